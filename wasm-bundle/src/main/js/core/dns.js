/** Carries DNS messages over HTTPS, and keeps answers for their TTL. The core reads them. */

import { download } from "./download.js";

const MAX_TTL_SECONDS = 3600;
const MAX_KEPT = 256;

/** @type {Map<string, {message: Uint8Array, until: number}>} */
const kept = new Map();

/**
 * @param {string} url The endpoint, with the query in it.
 * @param {import("./download.js").Transport} transport
 * @returns {Promise<Uint8Array | string>} The answer, or a word for why there is none.
 */
export async function askResolver(url, transport) {
  const earlier = kept.get(url);
  if (earlier && earlier.until > Date.now()) {
    return earlier.message;
  }
  const answer = await download(
    url,
    false,
    {
      headers: { accept: "application/dns-message" },
      redirect: "error",
    },
    transport,
  );
  if (typeof answer === "string" || answer.status !== 200) {
    return answer === "timeout" ? answer : "no-resolver";
  }
  return new Uint8Array(answer.body);
}

/**
 * @param {string} url
 * @param {Uint8Array} message
 * @param {number} ttl In seconds.
 */
export function remember(url, message, ttl) {
  if (kept.get(url)?.message === message) {
    return;
  }
  if (kept.size >= MAX_KEPT) {
    kept.clear();
  }
  kept.set(url, { message, until: Date.now() + 1000 * Math.min(ttl, MAX_TTL_SECONDS) });
}
