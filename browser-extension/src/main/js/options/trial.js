/** Lets the core judge a setting, by a check of an empty file that needs no network. */

import { check } from "../core/check.js";
import { loadCore } from "../core/core.js";

const SUBJECT = "file:///trial";

/**
 * Rejects with the core's reason if it cannot use the resolver, the registry or a key.
 *
 * @param {{doh?: string, registry?: string, keys?: string[]}} settings
 * @returns {Promise<string[]>} The keys as the core writes them: raw, in base64.
 */
export async function trial({ doh, registry, keys = [] }) {
  let evidence = "";
  await check(
    { url: SUBJECT, doh: doh || undefined, settings: { keys, registry: registry || undefined } },
    {
      held: new Map([[SUBJECT, { body: new Blob() }]]),
      fetch: async () => new Response(null, { status: 404 }),
      onEvidence: (text) => {
        evidence = text;
      },
    },
  );
  return JSON.parse(evidence).options.keys;
}

/**
 * @param {string} name
 * @param {string} text A public key in any form that the core reads.
 * @returns {Promise<import("../settings.js").PinnedKey>}
 */
export async function pinnedKey(name, text) {
  const [key = ""] = await trial({ keys: [text] });
  return { name, key, fingerprint: (await loadCore()).fingerprint(key) };
}
