/** Asks the worker for a check, and hands it the page's own copy of a same-origin resource. */

/** @typedef {import("../messages.js").Copy} Copy */
/** @typedef {import("../messages.js").Request} Request */
/** @typedef {import("../messages.js").Result} Result */

/** A message holds 64 MB, and base64 adds a third. The worker downloads anything larger. */
const MAX_COPY = 40 * 2 ** 20;
const READ_MS = 30_000;

/**
 * @param {Request["check"]} check
 * @param {string} url
 * @param {"none" | "cached" | "any"} reading Where a copy may come from.
 * @returns {Promise<Result>}
 */
export async function ask(check, url, reading) {
  try {
    const isOwn = reading !== "none" && new URL(url).origin === location.origin;
    const cached = isOwn ? await read(url, "only-if-cached") : undefined;
    const copy = cached ?? (isOwn && reading === "any" ? await read(url, "default") : undefined);
    return await chrome.runtime.sendMessage(/** @satisfies {Request} */ ({ check, url, copy }));
  } catch {
    return { failure: "The extension was stopped or updated. Reload the page to check it." };
  }
}

/**
 * @param {string} url
 * @param {RequestCache} cache
 * @returns {Promise<Copy | undefined>}
 */
async function read(url, cache) {
  try {
    const response = await fetch(url, {
      cache,
      mode: "same-origin",
      priority: "low",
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
          type: body.type,
          redirectedTo: response.redirected ? response.url : undefined,
          fromCache: cache === "only-if-cached",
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
