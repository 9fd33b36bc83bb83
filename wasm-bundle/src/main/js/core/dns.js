/** Carries DNS messages over HTTPS, and keeps answers for their TTL. The core reads them. */

import { download } from "./download.js";

/** @typedef {Map<string, {message: Uint8Array, until: number}>} Answers By the query's URL. */
/** @typedef {import("./download.js").Transport & {answers?: Answers}} Resolving */

const MAX_TTL_SECONDS = 3600;
const MAX_KEPT = 256;

/** @type {Answers} */
const shared = new Map();

/**
 * @param {string} url The endpoint, with the query in it.
 * @param {Resolving} transport
 * @returns {Promise<Uint8Array | string>} The answer, or a word for why there is none.
 */
export async function askResolver(url, transport) {
  const earlier = (transport.answers ?? shared).get(url);
  if (earlier && earlier.until > Date.now()) {
    return earlier.message;
  }
  /** @type {RequestInit} */
  const init = { headers: { accept: "application/dns-message" }, redirect: "error" };
  const answer = await download(url, false, init, { ...transport, role: "dns" });
  if (typeof answer === "string" || answer.status !== 200) {
    return answer === "timeout" ? answer : "no-resolver";
  }
  return new Uint8Array(answer.body);
}

/**
 * @param {string} url
 * @param {Uint8Array} message
 * @param {number} ttl In seconds.
 * @param {Resolving} transport
 */
export function remember(url, message, ttl, { answers = shared }) {
  if (answers.get(url)?.message === message) {
    return;
  }
  if (answers.size >= MAX_KEPT) {
    answers.clear();
  }
  answers.set(url, { message, until: Date.now() + 1000 * Math.min(ttl, MAX_TTL_SECONDS) });
}
