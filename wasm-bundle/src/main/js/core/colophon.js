/** Checks provenance claims in a page, a worker or an extension. This file is the public API. */

import { check, replayEvidence } from "./check.js";

/** @typedef {import("./report.js").Report} Report */

/**
 * @typedef {object} Options
 * @property {(string | JsonWebKey)[]} [keys] Ed25519 public keys to trust: PEM, JWK, base64 or hex.
 * @property {Date | string} [at] The instant to check at. Default: now.
 * @property {string} [doh] The DNS-over-HTTPS endpoint. Default: Cloudflare's.
 * @property {boolean} [resolveChains] Also look up the claims that a claim builds on.
 * @property {number} [threshold] The most bits, 0 to 10, by which a similar picture may differ.
 * @property {string} [domain] For a Blob: check a reasoning.json as if this domain had served it.
 * @property {Record<string, Blob | string>} [sidecars] For a Blob: its sidecars, by suffix.
 */

/**
 * Checks a resource and its site, or a file. A subject that cannot be read gives a report with an
 * `error`; only a wrong option rejects the promise.
 *
 * @param {string | URL | Blob} subject
 * @param {Options} [options]
 * @returns {Promise<Report>}
 */
export async function verify(subject, options = {}) {
  const { keys, at, doh, resolveChains, threshold, domain, sidecars } = options;
  const settings = { keys, resolveChains, threshold, domain };
  if (!(subject instanceof Blob)) {
    return check({ url: absolute(subject), at, doh, settings });
  }
  const url = `file:///${encodeURIComponent((subject instanceof File && subject.name) || "blob")}`;
  const held = new Map([[url, { body: subject }]]);
  for (const [suffix, sidecar] of Object.entries(sidecars ?? {})) {
    held.set(url + suffix, { body: new Blob([sidecar]) });
  }
  return check(
    { url, at, doh, settings: { ...settings, page: globalThis.location?.origin } },
    { held },
  );
}

/**
 * Repeats a saved check, without any network. Rejects if it is not an evidence file.
 *
 * @param {string | Blob | object} evidence
 * @returns {Promise<Report>}
 */
export async function replay(evidence) {
  const isFile = typeof evidence === "string" || evidence instanceof Blob;
  const file = new Blob([isFile ? evidence : JSON.stringify(evidence)]);
  if (file.size > 128 * 2 ** 20) {
    throw new TypeError("The evidence cannot be used: it is larger than the limit of 128 MiB.");
  }
  return replayEvidence(new Uint8Array(await file.arrayBuffer()));
}

/** @param {string | URL} address */
function absolute(address) {
  if (typeof address !== "string" && !(address instanceof URL)) {
    throw new TypeError("The subject must be a URL or a Blob.");
  }
  try {
    const url = new URL(address, globalThis.location?.href);
    url.password = "";
    return url.href;
  } catch {
    return String(address);
  }
}
