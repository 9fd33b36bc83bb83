/** Lists every claim of the tab's site, page and pictures, with its checks. */

import { leadClaim } from "../core/looks.js";
import { claimsView, verdictView } from "../view/claim.js";
import { element, fileName, styleSheet } from "../view/dom.js";
import { CLAIM_STYLES } from "../view/styles.js";

/** @typedef {import("../messages.js").Listing} Listing */
/** @typedef {import("../messages.js").Result} Result */

document.adoptedStyleSheets = [styleSheet(CLAIM_STYLES)];
const tab = await chooseTab();
document.querySelector("#site")?.append(tab?.url?.startsWith("http") ? new URL(tab.url).host : "");
await refresh();

async function refresh() {
  const views = await contents(tab);
  const main = document.querySelector("main");
  // Replacing an unchanged list would close what the reader has opened.
  if (main && main.textContent !== views.map((view) => view.textContent).join("")) {
    main.replaceChildren(...views);
  }
}

/** When this page is opened as a tab of its own, it reports on the web page that was used last. */
async function chooseTab() {
  if (!(await chrome.tabs.getCurrent())) {
    return (await chrome.tabs.query({ active: true, currentWindow: true }))[0];
  }
  const tabs = await chrome.tabs.query({ url: ["http://*/*", "https://*/*"] });
  return tabs.sort((a, b) => (b.lastAccessed ?? 0) - (a.lastAccessed ?? 0))[0];
}

/** @param {chrome.tabs.Tab | undefined} tab */
async function contents(tab) {
  if (tab?.id === undefined || !tab.url?.startsWith("http")) {
    return [quiet("Colophon checks web pages. Open one to see its claims.")];
  }
  /** @type {Listing | undefined} */
  const listing = await chrome.tabs.sendMessage(tab.id, { list: true }).catch(() => undefined);
  if (!listing) {
    return [quiet("Colophon is not running in this page. Reload it and try again.")];
  }
  if (listing.waiting > 0) {
    setTimeout(refresh, 1000);
  }
  const { page } = listing;
  const ownClaims = page.report?.kind === "page" ? entry(page, "resource") : undefined;
  const doubts = troubles(page);
  const noSiteClaim =
    doubts.length > 0 ? "No claim was found." : "This site publishes no statement about itself.";
  return [
    section("Site", entry(page, "site") ?? quiet(noSiteClaim), ...training(page), ...doubts),
    ...(ownClaims ? [section("Page", ownClaims)] : []),
    picturesSection(listing),
  ];
}

/**
 * Only a page that was read can be answered for, since its headers override robots.txt.
 *
 * @param {Result} result
 */
function training({ report }) {
  return report?.kind === "page" && report.aiTraining !== "unstated"
    ? [element("p", "training", "AI training on this page: ", element("b", "", report.aiTraining))]
    : [];
}

/** @param {Listing} listing */
function picturesSection({ images, waiting, notChecked }) {
  const entries = images.flatMap((image) => entry(image, "resource", heading(image)) ?? []);
  const without = images.filter((image) => !leadClaim(image.report, "resource"));
  const unread = without.filter((image) => troubles(image).length > 0).length + notChecked;
  const plain = without.length + notChecked - unread;
  const notes = [
    images.length + waiting === 0 && "There are no pictures to check.",
    waiting > 0 && `${count(waiting)} yet to be checked.`,
    plain > 0 && `${count(plain)} no claim, like most on the web.`,
    unread > 0 && `${count(unread)} not been fully checked.`,
  ];
  return section("Pictures", ...entries, ...notes.flatMap((note) => (note ? quiet(note) : [])));
}

/**
 * @param {Result} result
 * @param {"resource" | "site"} of
 * @param {HTMLElement} [title]
 */
function entry({ report }, of, title) {
  const lead = leadClaim(report, of);
  const claims =
    report?.claims.filter((claim) => (claim.binding === "site") === (of === "site")) ?? [];
  return lead && element("article", "", title, verdictView(lead), claimsView(claims));
}

/** @param {Listing["images"][number]} image */
function heading({ url, thumbnail }) {
  const picture = thumbnail
    ? Object.assign(element("img", ""), { src: thumbnail, alt: "" })
    : undefined;
  return element("h3", "", picture, element("bdi", "", fileName(url)));
}

/** @param {Result} result */
function troubles({ report, failure }) {
  return [failure, report?.error, ...(report?.warnings ?? [])].flatMap((text) =>
    text ? element("p", "warning", text) : [],
  );
}

/**
 * @param {string} title
 * @param {HTMLElement[]} children
 */
function section(title, ...children) {
  return element("section", "", element("h2", "", title), ...children);
}

/** @param {string} text */
function quiet(text) {
  return element("p", "quiet", text);
}

/** @param {number} pictures */
function count(pictures) {
  return pictures === 1 ? "1 picture has" : `${pictures} pictures have`;
}
