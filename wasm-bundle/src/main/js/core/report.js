/** The shape of a report. docs/formats.md explains each member. */

/**
 * @typedef {"valid" | "unsigned" | "unverified" | "expired" | "altered" | "revoked" | "invalid"} Status
 * @typedef {"verified" | "signed" | "site" | "similar" | "unbound" | Exclude<Status, "valid">} Badge
 */

/**
 * @typedef {object} Claim
 * @property {string} protocol
 * @property {string} source
 * @property {Status} status
 * @property {"exact" | "similar" | "unbound" | "mismatch" | "site"} binding
 * @property {{level: "none" | "key" | "site" | "dns" | "pinned", name?: string, key?: string}} signer
 * @property {string} [code]
 * @property {Badge} badge
 * @property {string} headline
 * @property {string} summary
 * @property {{name: string, outcome: "passed" | "failed" | "skipped", detail: string}[]} checks
 * @property {string[]} warnings
 * @property {Record<string, string>} statements
 * @property {Record<string, unknown>} details
 */

/**
 * @typedef {object} Report
 * @property {string} subject
 * @property {string} checkedAt
 * @property {"allowed" | "conditional" | "disallowed" | "unstated"} aiTraining
 * @property {Claim[]} claims
 * @property {"page" | "file"} kind
 * @property {boolean} proved
 * @property {{resource: number | null, site: number | null}} lead
 * @property {string[]} warnings
 * @property {string} [error]
 */

export {};
