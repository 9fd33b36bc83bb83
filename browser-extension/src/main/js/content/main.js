/** Runs in each page: has its site and pictures checked, and tells the popup what was found. */

import { leadClaim } from "../core/looks.js";
import { ask } from "./ask.js";
import { Images } from "./images.js";
import { Overlay } from "./overlay.js";

/** @typedef {import("../messages.js").Listing} Listing */

/** The address that the document was loaded from, which history.pushState does not change. */
const address = performance.getEntriesByType("navigation")[0]?.name || location.href;

const overlay = new Overlay();
const images = new Images((image, url, result) => {
  if (result?.report && leadClaim(result.report, "resource")) {
    overlay.show(image, url, result.report);
  } else {
    overlay.hide(image);
  }
});

/** Reading a page again is worth it only if it seems to hold a claim, or the reader asks. */
function checkPage(asked = false) {
  const scripts = [...document.querySelectorAll('script[type="application/ld+json"]')];
  const hasSigns =
    scripts.some((script) => /hash_original|aiTrainingPermission/.test(script.textContent ?? "")) ||
    document.querySelector('meta[name^="ai-training" i]') !== null;
  if (document.contentType !== "text/html" || !isAsLoaded()) {
    return ask("site", location.href);
  }
  return hasSigns ? ask("page", address) : ask(asked ? "page" : "site", address, "site");
}

/** A single-page application shows other pages than the one that its server sent. */
function isAsLoaded() {
  return new URL(address).pathname === location.pathname;
}

chrome.runtime.onMessage.addListener((message, _sender, respond) => {
  if (!message.list) {
    // The worker asks whether this document is the one that its tab shows.
    respond(!("prerendering" in document && document.prerendering));
    return false;
  }
  Promise.all([checkPage(true), images.all()]).then(([page, found]) =>
    respond(/** @satisfies {Listing} */ ({ page, ...found })),
  );
  return true;
});

checkPage().then(({ report }) => {
  if (leadClaim(report, "resource")) {
    navigation.addEventListener("currententrychange", () => checkPage());
  }
});
addEventListener("pageshow", (event) => event.persisted && checkPage());
document.addEventListener("prerenderingchange", () => checkPage());
