/** Asks the worker for a check, and hands it the browser's own copy of a same-origin resource. */

import { IMAGE_ACCEPT } from "../view/sample.js";

/** @typedef {import("../messages.js").Copy} Copy */
/** @typedef {import("../messages.js").Request} Request */
/** @typedef {import("../messages.js").Result} Result */

/** A message holds 64 MB, and base64 adds a third. The worker downloads anything larger. */
const MAX_COPY = 40 * 2 ** 20;
const READ_MS = 10_000;

/**
 * @param {Request["check"]} check
 * @param {string} url
 * @param {Request["check"]} [ifNotCached] The check to make instead, to avoid a download.
 * @returns {Promise<Result>}
 */
export async function ask(check, url, ifNotCached = check) {
  try {
    const isOwn = check !== "site" && new URL(url).origin === location.origin;
    const copy = isOwn ? await readCache(url, check === "image" ? IMAGE_ACCEPT : "*/*") : undefined;
    return await chrome.runtime.sendMessage(
      /** @satisfies {Request} */ ({ check: copy ? check : ifNotCached, url, copy }),
    );
  } catch {
    return { failure: "The extension was stopped or updated. Reload the page to check it." };
  }
}

/**
 * Never asks the server: a second request with cookies could change a CAPTCHA or spend a token.
 *
 * @param {string} url
 * @param {string} accept
 * @returns {Promise<Copy | undefined>}
 */
async function readCache(url, accept) {
  try {
    const response = await fetch(url, {
      cache: "only-if-cached",
      mode: "same-origin",
      headers: { accept },
      signal: AbortSignal.timeout(READ_MS),
    });
    if (!response.ok || Number(response.headers.get("content-length")) > MAX_COPY) {
      await response.body?.cancel();
      return undefined;
    }
    const body = await response.blob();
    return body.size > MAX_COPY
      ? undefined
      : {
          base64: await toBase64(body),
          headers: Object.fromEntries(response.headers),
          redirectedTo: response.redirected ? response.url : undefined,
        };
  } catch {
    return undefined;
  }
}

/**
 * FileReader encodes off the page's thread.
 *
 * @param {Blob} body
 * @returns {Promise<string>}
 */
function toBase64(body) {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result).replace(/^[^,]*,/, ""));
    reader.onerror = reject;
    reader.readAsDataURL(body.slice());
  });
}
