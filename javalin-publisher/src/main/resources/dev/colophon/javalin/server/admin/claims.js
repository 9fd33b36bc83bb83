/** The list of claims, a page at a time. */

import { messageOf } from "./api.js";
import { claimRow } from "./claim-row.js";
import { alertBox, announce, button, element, fill, having } from "./dom.js";
import { counted } from "./words.js";

const PER_PAGE = 10;

/**
 * @param {import("./session.js").Session} session
 * @returns {import("./main.js").View}
 */
export function claimsView(session) {
  const list = having(element("ul", "card claims"), { "aria-label": "Claims", tabindex: "-1" });
  const none = element(
    "p",
    "card quiet",
    "Nothing is signed yet. ",
    having(element("a", "", "Upload a file"), { href: "#upload" }),
    ", and its claim will be here.",
  );
  const problem = alertBox();
  const place = element("span", "quiet");
  const newer = button("Newer", () => turnTo(page - 1), "claims");
  const older = button("Older", () => turnTo(page + 1), "claims");
  const pager = element("div", "row apart", place, element("div", "row", newer, older));
  let page = 1;

  /** @param {number} wanted */
  async function load(wanted) {
    const route = `/colophon/v1/claims?per_page=${PER_PAGE}&page=${wanted}`;
    const { body, headers } = await session.call("GET", route);
    /** @type {import("./claim-row.js").Claim[]} */
    const claims = body;
    const pages = Number(headers.get("X-WP-TotalPages"));
    const total = counted(Number(headers.get("X-WP-Total")), "claim");
    page = wanted;
    fill(problem);
    fill(list, ...claims.map((claim) => claimRow(session, claim)));
    fill(place, pages > 1 ? `Page ${page} of ${pages}, ${total}` : total);
    none.hidden = claims.length > 0;
    list.hidden = pager.hidden = claims.length === 0;
    newer.hidden = older.hidden = pages <= 1;
    newer.disabled = page <= 1;
    older.disabled = page >= pages;
  }

  /** @param {number} wanted */
  async function turnTo(wanted) {
    try {
      await load(wanted);
      list.focus();
      announce(place.textContent ?? "");
    } catch (error) {
      fill(problem, messageOf(error));
    }
  }

  return {
    title: "Claims",
    lead:
      session.user.role === "administrator"
        ? "Every upload that the site has signed, the newest first."
        : "The uploads that you have signed, the newest first.",
    node: element("div", "stack", none, list, problem, pager),
    load: () => load(1),
  };
}
