/** What the content script, the worker and the extension's pages say to each other. */

/** @typedef {import("./core/report.js").Report} Report */

/**
 * A resource as the page itself holds it: in the browser's cache, or behind a data: or blob: URL.
 *
 * @typedef {object} Copy
 * @property {Blob} body
 * @property {Record<string, string>} headers
 * @property {string} [redirectedTo]
 */

/**
 * The worker's answer to a frame's `hello`.
 *
 * @typedef {object} Plan
 * @property {"all" | "cached" | "nothing"} checks What the frame may check without being asked.
 * @property {boolean} [isFirstPage] Whether it is the site's first of the day. Only that page pays
 *   for looking at its headers, and at a picture that may not be in view.
 * @property {string} imageAccept The browser's Accept header for pictures, which caches key on.
 */

/**
 * One check.
 *
 * @typedef {object} Job
 * @property {"picture" | "file" | "page" | "site"} kind
 * @property {string} url A file: URL stands for bytes that no server sent.
 * @property {Copy} [copy] Without one, the subject is downloaded, if that is allowed.
 * @property {"page" | "this"} [asked] What the reader asked to have checked.
 * @property {boolean} [withSite] Also read what the file's site says, as the card does.
 * @property {boolean} [isReadable] Whether the frame may be able to read the pixels that it shows.
 * @property {string[]} [liveScripts]
 * @property {number} [loadedAt] When the frame's document began.
 * @property {number} [visit] Names the top frame's present state, for the toolbar.
 */

/**
 * @typedef {object} Result
 * @property {Report} [report]
 * @property {"notAsked" | "unreadable" | "stream" | "replaced" | "stopped" | "broken"} [failure]
 * @property {string} [cause] Of a `broken` check.
 * @property {"cache" | "page" | "download" | "pixels"} [bytesFrom] `pixels` is a download that was
 *   found to equal the picture on the page.
 * @property {string} [digest] The SHA-256 of the bytes that were checked.
 * @property {string} [thumbnail] A data URL, made from those bytes.
 * @property {import("./view/sample.js").Sample} [sample]
 * @property {{pixels: string, report: Report}} [ifShown] The report that stands instead if the
 *   page shows exactly the pixels with this digest.
 * @property {Record<string, string>} [keyNames] The reader's names for signers, by fingerprint.
 */

/**
 * To the worker, from a frame. `hello` starts a look at the site's two files, and `probe` waits for
 * its end, so that it is made again if the worker is stopped. `peek` is answered with the index of a
 * file that holds a claim.
 *
 * @typedef {{type: "hello" | "probe", hasSigns: boolean}
 *   | {type: "peek", files: Blob[]}
 *   | {type: "check", job: Job}
 *   | {type: "openFull", item: number}} ToWorker
 */

/**
 * To a frame, from the worker or one of the extension's pages. Item 0 is the document itself.
 *
 * @typedef {{type: "wake" | "list" | "checkAll" | "nextCard"}
 *   | {type: "checkThis", srcUrl?: string}
 *   | {type: "isShown", visit: number}
 *   | {type: "describe", item: number}} ToFrame
 */

/**
 * A frame's answer to `describe`: how to repeat a check, and what it gave the first time.
 *
 * @typedef {{job?: Job, earlier?: Result}} Description
 */

/**
 * What a frame tells the popup, over a port, whenever it changes.
 *
 * @typedef {object} Listing
 * @property {Result} [page] From the top frame.
 * @property {{item: number, name: string, result: Result}[]} found Media with something to show.
 * @property {number} plain How many pictures were checked and have no claim.
 * @property {number} silent The same for recordings.
 * @property {number} pending
 * @property {number} unchecked
 */

export {};
