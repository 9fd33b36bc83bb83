/** One DNS record: what to publish, and what DNS has. */

import { announce, button, element, fill, pill, table } from "./dom.js";

/**
 * @typedef {object} DnsRecord
 * @property {string} name
 * @property {string} type
 * @property {string} value
 * @property {"active" | "pending"} role
 * @property {keyof typeof STATES} state
 */

/** @satisfies {Record<string, [string, import("./dom.js").Tone, string]>} */
const STATES = {
  local: [
    "Local name",
    "plain",
    "A name under .localhost needs no record, and can be checked only on this computer.",
  ],
  found: ["Found in DNS", "good", "Checkers can tie the site's description to your domain."],
  missing: [
    "Not in DNS yet",
    "waiting",
    "Add this record where you manage your domain. This page keeps looking for it.",
  ],
  different: [
    "DNS has another key",
    "bad",
    "The record holds another key, or has expired, so checks fail. Replace it with this one.",
  ],
  unknown: ["Could not ask DNS", "waiting", "The resolver failed. The record may not be there."],
};

const COPIED_MS = 2_000;

/** @param {DnsRecord} record */
export function isPublished({ state }) {
  return state === "found" || state === "local";
}

/** @param {DnsRecord} record */
export function recordCard({ name, type, value, role, state }) {
  const [word, tone, advice] = STATES[state] ?? STATES.unknown;
  const isNew = role === "pending";
  return element(
    "div",
    "record stack",
    element("div", "row", isNew && element("b", "", "New key"), pill(word, tone)),
    element("p", "", isNew && state === "found" ? "You can switch to this key now." : advice),
    table([
      ["Type", element("code", "", type)],
      ["Name", copyable(name, `the name ${name}`)],
      ["Value", copyable(value, `the value of ${name}`)],
    ]),
  );
}

/**
 * @param {string} text
 * @param {string} subject
 */
function copyable(text, subject) {
  const code = element("code", "", text);
  const copy = button(
    "Copy",
    async () => {
      try {
        await navigator.clipboard.writeText(text);
        fill(copy, "Copied");
        announce(`Copied ${subject}.`);
      } catch {
        getSelection()?.selectAllChildren(code);
        fill(copy, "Selected");
        announce("The browser would not copy it. It is selected, for you to copy.");
      }
      setTimeout(() => fill(copy, "Copy"), COPIED_MS);
    },
    subject,
  );
  return element("div", "copyable", code, copy);
}
