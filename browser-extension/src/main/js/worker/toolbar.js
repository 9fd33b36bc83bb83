import { accessibleName, LOOKS, leadClaim } from "../core/looks.js";

/**
 * Marks the toolbar icon with the site's state, or the page's if the site makes no claim.
 *
 * @param {import("../core/report.js").Report} report
 * @param {number} tabId
 * @param {string | undefined} documentId
 */
export async function showOnToolbar(report, tabId, documentId) {
  const claim =
    leadClaim(report, "site") ??
    (report.kind === "page" ? leadClaim(report, "resource") : undefined);
  // A slow check must not mark the next site that the tab shows.
  if (
    !(await chrome.tabs.sendMessage(tabId, { isShown: true }, { documentId }).catch(() => false))
  ) {
    return;
  }
  const look = LOOKS[claim?.badge ?? "unsigned"];
  await Promise.all([
    chrome.action.setBadgeBackgroundColor({ tabId, color: look.colour }),
    chrome.action.setBadgeTextColor({ tabId, color: "#fff" }),
    chrome.action.setBadgeText({ tabId, text: claim ? look.mark : "" }),
    chrome.action.setTitle({ tabId, title: claim ? accessibleName(claim) : "Colophon" }),
  ]);
}
