/** Runs the checks. It keeps no state, so the browser may stop it at any time. */

import { check } from "../core/check.js";
import { IMAGE_ACCEPT, sampleOf } from "../view/sample.js";
import { thumbnailOf } from "./thumbnail.js";
import { showOnToolbar } from "./toolbar.js";

/** @typedef {import("../messages.js").Copy} Copy */
/** @typedef {import("../messages.js").Request} Request */
/** @typedef {import("../messages.js").Result} Result */

chrome.runtime.onMessage.addListener((/** @type {Request} */ request, sender, respond) => {
  if (!request.check || sender.tab?.id === undefined || !sender.url) {
    return false;
  }
  answer(request, sender.url, sender.tab.id, sender.documentId)
    .catch((error) => ({ failure: `The check could not run. ${error.message}` }))
    .then(respond);
  return true;
});

/**
 * @param {Request} request
 * @param {string} pageUrl From the browser, not from the page.
 * @param {number} tabId
 * @param {string | undefined} documentId
 * @returns {Promise<Result>}
 */
async function answer({ check: kind, url: address, copy }, pageUrl, tabId, documentId) {
  const page = new URL(pageUrl).origin;
  const url = new URL(address);
  url.hash = url.username = url.password = "";
  if (url.origin !== page && (copy || kind !== "image")) {
    throw new Error("A page may speak only for its own origin.");
  }
  const { doh } = await chrome.storage.local.get("doh");
  const settings = {
    page,
    scope: kind === "image" ? "resource" : kind === "page" ? "all" : "site",
    secondDownload: !copy,
  };
  const held = new Map(
    copy
      ? [
          [
            url.href,
            { body: await toBlob(copy), headers: copy.headers, redirectedTo: copy.redirectedTo },
          ],
        ]
      : [],
  );
  /** @type {ArrayBuffer | undefined} */
  let checked;
  const report = await check(
    { url: url.href, settings, doh: typeof doh === "string" ? doh : undefined },
    {
      held,
      subjectInit: { headers: { accept: kind === "image" ? IMAGE_ACCEPT : "text/html" } },
      onSubject: (body) => {
        checked = body;
      },
    },
  );
  if (kind !== "image") {
    await showOnToolbar(report, tabId, documentId);
    return { report };
  }
  if (!checked || report.claims.length === 0) {
    return { report };
  }
  const sample = await sampleOf(new Blob([checked])).catch(() => undefined);
  return { report, sample, thumbnail: await thumbnailOf(checked) };
}

/** @param {Copy} copy */
async function toBlob({ base64 }) {
  const response = await fetch(`data:application/octet-stream;base64,${base64}`);
  return response.blob();
}
