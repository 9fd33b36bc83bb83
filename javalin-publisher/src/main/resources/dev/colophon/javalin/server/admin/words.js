/** The words for values that several views show. */

/** @type {Record<string, string>} */
export const PERMISSIONS = {
  disallowed: "Not allowed",
  conditional: "Allowed on conditions",
  allowed: "Allowed",
};

/** @type {Record<string, [string, import("./dom.js").Tone]>} */
const STATES = {
  current: ["Current", "good"],
  replaced: ["Replaced", "plain"],
  expired: ["Expired", "waiting"],
  revoked: ["Revoked", "bad"],
};

/**
 * @param {string} state
 * @returns {[string, import("./dom.js").Tone]}
 */
export function claimState(state) {
  return STATES[state] ?? [state, "plain"];
}

/** Claims end on a day in UTC, so the reader's time zone must not move it. */
const DAY = new Intl.DateTimeFormat("en-GB", { dateStyle: "medium", timeZone: "UTC" });

/** @param {string} date A day or an instant, in ISO 8601. */
export function day(date) {
  const parsed = new Date(date);
  return Number.isNaN(parsed.getTime()) ? date : DAY.format(parsed);
}

/**
 * @param {number} count
 * @param {string} noun One whose plural ends in s.
 */
export function counted(count, noun) {
  return `${count.toLocaleString("en-GB")} ${noun}${count === 1 ? "" : "s"}`;
}
