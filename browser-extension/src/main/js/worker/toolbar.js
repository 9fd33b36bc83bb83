import { LOOKS, leadClaim } from "../core/looks.js";

/** A failing claim of the site or the page is not hidden by the other's passing one. */
const FAILING = ["invalid", "revoked", "altered", "expired"];

/**
 * Marks the toolbar icon with the state of the site, or of the page or file that the tab shows.
 *
 * @param {import("../core/report.js").Report | undefined} report
 * @param {number} tabId
 * @param {number} visit
 */
export async function showOnToolbar(report, tabId, visit) {
  const site = leadClaim(report, "site");
  const own = leadClaim(report, "resource");
  const claims = report?.kind === "page" ? [site, own] : [own, site];
  const failing = FAILING.map((badge) => claims.find((claim) => claim?.badge === badge));
  const claim = [...failing, ...claims].find(Boolean);
  // A slow check must not mark whatever the tab shows next.
  const isShown = await chrome.tabs
    .sendMessage(tabId, { type: "isShown", visit }, { frameId: 0 })
    .catch(() => false);
  if (!isShown) {
    return;
  }
  const look = LOOKS[claim?.badge ?? "unsigned"];
  const title = claim && chrome.i18n.getMessage("badgeName", [claim.status, claim.headline]);
  await Promise.all([
    chrome.action.setBadgeBackgroundColor({ tabId, color: look.colour }),
    chrome.action.setBadgeTextColor({ tabId, color: "#fff" }),
    chrome.action.setBadgeText({ tabId, text: claim ? look.mark : "" }),
    chrome.action.setTitle({ tabId, title: title ?? "Colophon" }),
  ]);
}
