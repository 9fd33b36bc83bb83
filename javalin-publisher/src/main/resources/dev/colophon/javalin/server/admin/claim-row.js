/** One claim in the list, with its renewal and its revocation. */

import { askFirst } from "./dialog.js";
import { announce, button, element, fill, outLink, pill } from "./dom.js";
import { lineField } from "./fields.js";
import { claimState, day } from "./words.js";

/**
 * @typedef {object} Claim
 * @property {string} id
 * @property {string} title
 * @property {number | null} media Null if the file was deleted.
 * @property {string | null} url
 * @property {boolean} public
 * @property {string} created
 * @property {string} expires
 * @property {string} state
 */

/**
 * @param {import("./session.js").Session} session
 * @param {Claim} first
 */
export function claimRow(session, first) {
  const node = element("li", "claim");
  const title = first.title.trim() || "Untitled";
  const route = `/colophon/v1/claims/${encodeURIComponent(first.id)}`;
  node.tabIndex = -1;

  /** @param {Claim} claim */
  function draw(claim) {
    const isRevoked = claim.state === "revoked";
    const ends = `${claim.state === "expired" ? "Expired" : "Expires"} ${day(claim.expires)}`;
    const facts = [`Signed ${day(claim.created)}`, !isRevoked && ends, remark(claim)];
    const revoker = button("Revoke", revoke, title);
    revoker.className = "danger";
    fill(
      node,
      element(
        "div",
        "about",
        element("h2", "", outLink(claim.public ? (claim.url ?? "") : "", title)),
        element("p", "quiet", facts.filter(Boolean).join(" · ")),
        element("code", "quiet", claim.id),
      ),
      pill(...claimState(claim.state)),
      element(
        "div",
        "row end",
        !isRevoked && button("Renew", () => renew(claim), title),
        !isRevoked && revoker,
      ),
    );
  }

  /** @param {{body: Claim}} answer */
  function done({ body }) {
    draw(body);
    node.focus();
    const outcome = body.state === "revoked" ? "is revoked" : `lasts until ${day(body.expires)}`;
    announce(`The claim on ${title} ${outcome}.`);
  }

  /** @param {Claim} claim */
  function renew({ expires }) {
    const end = Date.parse(expires);
    const until = lineField("New expiry", "", {
      type: "date",
      required: "",
      min: later(Math.max(end, Date.now()), 0, 1),
      value: [later(Date.now(), 5, 0), later(end, 1, 0)].sort()[1] ?? "",
    });
    askFirst({
      title: ["Renew the claim on ", element("bdi", "", title), "?"],
      text: `Its expiry moves from ${day(expires)} to the day below. The file and its link stay the same.`,
      field: until,
      verb: "Renew",
      action: () =>
        session.call("POST", `${route}/renew`, { expires: `${until.control.value}T00:00:00Z` }),
      done,
    });
  }

  function revoke() {
    const reason = lineField("Reason", "Optional. Anyone can read it.", { maxlength: "200" });
    askFirst({
      title: ["Revoke the claim on ", element("bdi", "", title), "?"],
      text:
        "Checkers will show it as withdrawn, in every size and every copy. The file is not" +
        " deleted. This cannot be undone.",
      field: reason,
      verb: "Revoke",
      isFinal: true,
      action: () => session.call("POST", `${route}/revoke`, { reason: reason.control.value }),
      done,
    });
  }

  draw(first);
  return node;
}

/** @param {Claim} claim */
function remark(claim) {
  if (claim.media === null) {
    return "The file was deleted, but copies still carry the claim";
  }
  if (claim.state === "replaced") {
    return "Signed again since, but older copies still carry this claim";
  }
  return claim.public ? "" : "Not public";
}

/**
 * A later day in UTC, as a date field writes it.
 *
 * @param {number} from
 * @param {number} years
 * @param {number} days
 */
function later(from, years, days) {
  const date = new Date(from);
  date.setUTCFullYear(date.getUTCFullYear() + years, date.getUTCMonth(), date.getUTCDate() + days);
  return date.toISOString().slice(0, 10);
}
