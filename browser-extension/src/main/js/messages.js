/** What the content script, the worker and the popup say to each other. */

/** @typedef {import("./core/report.js").Report} Report */

/**
 * A resource as the content script found it in the browser's cache.
 *
 * @typedef {object} Copy
 * @property {string} base64
 * @property {Record<string, string>} headers
 * @property {string} [redirectedTo]
 */

/**
 * From the content script to the worker, which answers with a `Result`.
 *
 * @typedef {{check: "site" | "page" | "image", url: string, copy?: Copy}} Request
 * @typedef {{report?: Report, thumbnail?: string, sample?: Sample, failure?: string}} Result
 * @typedef {import("./view/sample.js").Sample} Sample
 */

/**
 * From the content script to the popup, which asks with `{list: true}`.
 *
 * @typedef {object} Listing
 * @property {Result} page
 * @property {({url: string} & Result)[]} images
 * @property {number} waiting How many pictures are still being checked.
 * @property {number} notChecked
 */

export {};
