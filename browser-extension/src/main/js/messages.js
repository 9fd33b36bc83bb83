/** What the content script, the worker and the popup say to each other. */

/** @typedef {import("./core/report.js").Report} Report */

/**
 * Bytes that the content script read as the page does.
 *
 * @typedef {object} Copy
 * @property {string} base64
 * @property {string} type
 * @property {string} [redirectedTo]
 * @property {boolean} fromCache Whether they are the browser's own copy, and not a new download.
 */

/**
 * From the content script to the worker, which answers with a `Result`.
 *
 * @typedef {{check: "page" | "image", url: string, copy?: Copy}} Request
 * @typedef {{report?: Report, thumbnail?: string, failure?: string}} Result
 */

/**
 * From the content script to the popup, which asks with `{list: true}`.
 *
 * @typedef {object} Listing
 * @property {Result} page
 * @property {({url: string} & Result)[]} images
 * @property {number} notChecked
 */

export {};
