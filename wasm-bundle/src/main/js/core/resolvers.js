/** Asks the caller's own functions, with the patience and the size limit of any download. */

import { download } from "./download.js";

/** @import { Options } from "./colophon.js" */
/** @import { Answer } from "./download.js" */
/** @typedef {Pick<Options, "resolveTxt" | "resolveReceipt" | "resolveAnchor" | "signal">} Resolvers */
/** @typedef {{json: string} | string} Records As JSON, or a word for why there is no answer. */

/**
 * @param {string} name
 * @param {Resolvers} resolvers
 */
export function askForTxt(name, { resolveTxt, signal }) {
  return askForRecords(async () => {
    try {
      return await resolveTxt?.(name);
    } catch (error) {
      if (["ENOTFOUND", "ENODATA"].includes(Object(error).code)) {
        return [];
      }
      throw error;
    }
  }, signal);
}

/**
 * @param {string} reference
 * @param {Resolvers} resolvers
 */
export function askForAnchor(reference, { resolveAnchor, signal }) {
  return askForRecords(async () => (await resolveAnchor?.(reference)) ?? null, signal);
}

/**
 * @param {string} reference
 * @param {number | undefined} patience
 * @param {Resolvers} resolvers
 */
export function askForReceipt(reference, patience, { resolveReceipt, signal }) {
  const open = async () => {
    const found = await resolveReceipt?.(reference);
    if (found === undefined || found === null) {
      return new Response(null, { status: 404 });
    }
    if (typeof found === "string") {
      return new Response(found);
    }
    // As JSON, bytes or a Response that hold a forged JWS would pass for a plain receipt.
    if (Object.prototype.toString.call(found) !== "[object Object]") {
      throw new TypeError("A receipt must be a string or a plain object.");
    }
    return Response.json(found);
  };
  return ask(open, signal, patience);
}

/**
 * @param {() => Promise<unknown>} find
 * @param {AbortSignal | undefined} signal
 * @returns {Promise<Records>}
 */
async function askForRecords(find, signal) {
  const answer = await ask(async () => Response.json(await find()), signal);
  return typeof answer === "string" ? answer : { json: new TextDecoder().decode(answer.body) };
}

/**
 * @param {() => Promise<Response>} open
 * @param {AbortSignal | undefined} signal
 * @param {number} [patience]
 * @returns {Promise<Answer | string>}
 */
async function ask(open, signal, patience) {
  const answer = await download("", false, undefined, { open, signal, patience });
  return answer === "network" ? "resolver" : answer;
}
