/** Tells a CORS refusal from a failure of the network, which a browser reports alike. */

import { Failure } from "./download.js";

/** @import { Open, Transport } from "./download.js" */

/**
 * After a failure, asks again without CORS. An answer that we may not read shows that the server is
 * there, so it was the header that was missing.
 *
 * @type {Open}
 */
export async function openInBrowser(url, init, role) {
  try {
    return await fetch(url, init);
  } catch (error) {
    if (role === "dns" || !globalThis.location) {
      throw error;
    }
    /** @type {RequestInit} */
    const probe = { ...init, method: "HEAD", mode: "no-cors", credentials: "omit" };
    const answer = await fetch(url, { ...probe, cache: "no-store" }).catch(() => undefined);
    if (answer) {
      throw new Failure(answer.type === "opaque" ? "cors" : "network");
    }
    // Cross-Origin-Resource-Policy refuses the second request too.
    throw unexplained(url);
  }
}

/**
 * A caller's `fetch` may count or pay for its requests, so it is asked for nothing more.
 *
 * @param {NonNullable<Transport["fetch"]>} fetch
 * @returns {Open}
 */
export function openWith(fetch) {
  return async (url, init) => {
    try {
      return await fetch(url, init);
    } catch {
      throw unexplained(url);
    }
  };
}

/** @param {string} url */
function unexplained(url) {
  const origin = globalThis.location?.origin;
  return new Failure(origin && origin !== new URL(url).origin ? "network-or-cors" : "network");
}
