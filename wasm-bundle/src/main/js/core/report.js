/** The types of a report, for code that does not use the public API. */

/**
 * @typedef {import("./colophon.js").Badge} Badge
 * @typedef {import("./colophon.js").Claim} Claim
 * @typedef {import("./colophon.js").Report} Report
 */

export {};
