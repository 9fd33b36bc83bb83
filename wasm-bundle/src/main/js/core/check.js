/** The JavaScript host: it gets what the core asks for, and decides nothing. */

import { loadCore } from "./core.js";
import { askResolver, remember } from "./dns.js";
import { download, readHeld, unlessAborted } from "./download.js";
import { decode } from "./pixels.js";
import { askForAnchor, askForReceipt, askForTxt } from "./resolvers.js";
import { withCopy } from "./spare.js";

/** @typedef {import("./core.js").Core} Core */
/** @typedef {import("./report.js").Report} Report */
/** @typedef {{kind: string, argument: string, name?: string, patience?: number}} Need */
/** @typedef {import("./dns.js").Resolving & import("./resolvers.js").Resolvers & Own} Bodies */

/**
 * @typedef {object} Own
 * @property {Map<string, import("./download.js").Held>} [held] What the caller already has, by URL.
 * @property {Int8Array} [bytes] The subject itself, if it is a local file that is in memory.
 * @property {RequestInit} [subjectInit] How to ask for the subject, which then has a deadline too.
 * @property {(body: ArrayBuffer) => void} [onSubject] Is shown the bytes that are checked.
 * @property {(evidence: string) => void} [onEvidence] Is given the finished check's evidence file.
 */

const DEFAULT_DOH = "https://cloudflare-dns.com/dns-query";

let lastId = 0;

/**
 * @param {object} request
 * @param {string} request.url
 * @param {object} request.settings The `options` of an evidence file.
 * @param {Date | string} [request.at]
 * @param {string | URL} [request.doh]
 * @param {Bodies} [bodies]
 */
export function check({ url, settings, at = new Date(), doh = DEFAULT_DOH }, bodies = {}) {
  const instant = at instanceof Date ? (at.toJSON() ?? "") : String(at);
  return run(
    (core, id) => core.begin(id, url, instant, JSON.stringify(settings), String(doh)),
    "The options",
    bodies,
  );
}

/** @param {Uint8Array} evidence */
export function replayEvidence(evidence) {
  return run((core, id) => core.beginReplay(id, evidence), "The evidence", {});
}

/**
 * @param {(core: Core, id: number) => string} begin
 * @param {string} input What to blame if the check cannot begin.
 * @param {Bodies} bodies
 * @returns {Promise<Report>}
 */
async function run(begin, input, bodies) {
  const core = await unlessAborted(loadCore(), bodies.signal);
  const id = ++lastId;
  try {
    const fault = begin(core, id);
    if (fault) {
      throw new TypeError(`${input} cannot be used: ${fault}.`);
    }
    for (;;) {
      /** @type {Need[]} */
      const needs = JSON.parse(core.needs(id));
      if (needs.length === 0) {
        bodies.onEvidence?.(core.evidence(id));
        return JSON.parse(core.report(id));
      }
      const answers = await unlessAborted(
        Promise.all(needs.map((need, i) => obtain(core, id, i, need, bodies))),
        bodies.signal,
      );
      bodies.signal?.throwIfAborted();
      for (const answer of answers) {
        answer();
      }
    }
  } finally {
    core.end(id);
  }
}

/**
 * Does the work, and returns the step that hands its result to the core.
 *
 * @param {Core} core
 * @param {number} id
 * @param {number} index
 * @param {Need} need
 * @param {Bodies} bodies
 * @returns {Promise<() => void>}
 */
async function obtain(core, id, index, { kind, argument, name, patience }, bodies) {
  /** @param {string} cause */
  const fail = (cause) => () => core.fail(id, index, cause);
  /** @param {import("./download.js").Answer | string} got */
  const respond = (got) =>
    typeof got === "string"
      ? fail(got)
      : () =>
          core.answerFetch(
            id,
            index,
            got.status,
            JSON.stringify(got.headers),
            new Int8Array(got.body),
            got.redirectedTo,
          );
  /** @param {import("./resolvers.js").Records} got */
  const record = (got) =>
    typeof got === "string" ? fail(got) : () => core.answerRecords(id, index, got.json);
  switch (kind) {
    case "subject":
    case "document":
    case "service": {
      const isSubject = kind === "subject";
      const { bytes } = bodies;
      if (isSubject && bytes) {
        return () => core.answerFetch(id, index, 200, "{}", bytes, "");
      }
      const held = bodies.held?.get(argument);
      const init = isSubject ? bodies.subjectInit : undefined;
      const got =
        held || argument.startsWith("file:")
          ? await readHeld(held, isSubject)
          : await download(argument, isSubject, init, { ...bodies, patience, role: kind });
      if (isSubject && typeof got !== "string") {
        bodies.onSubject?.(got.body);
      }
      return respond(got);
    }
    case "receipt":
      return respond(await askForReceipt(argument, patience, bodies));
    case "anchor":
      return record(await askForAnchor(argument, bodies));
    case "txt": {
      if (name && bodies.resolveTxt) {
        return record(await askForTxt(name, bodies));
      }
      const message = await askResolver(argument, bodies);
      return typeof message === "string"
        ? fail(message)
        : () => remember(argument, message, core.answerTxt(id, index, message), bodies);
    }
    case "digest": {
      const value = await digest(argument, core.pieces(id, index));
      return () => core.answerDigest(id, index, value);
    }
    case "decode": {
      const picture = await decode(new Blob(core.pieces(id, index)));
      return typeof picture === "string"
        ? fail(picture)
        : () =>
            core.answerPixels(
              id,
              index,
              picture.width,
              picture.height,
              new Int8Array(picture.rgba),
            );
    }
    case "nfc":
      return () => core.answerComposed(id, index, argument.normalize("NFC"));
    default:
      return () => core.answerName(id, index, asciiName(argument));
  }
}

/**
 * Gives no bytes where WebCrypto cannot help: for SHA-3, and on a page that is not secure.
 *
 * @param {string} algorithm
 * @param {Int8Array<ArrayBuffer>[]} pieces
 */
async function digest(algorithm, pieces) {
  if (!globalThis.crypto?.subtle || algorithm.startsWith("SHA3")) {
    return new Uint8Array();
  }
  return new Uint8Array(await withCopy(pieces, (whole) => crypto.subtle.digest(algorithm, whole)));
}

/** @param {string} name */
function asciiName(name) {
  try {
    // The URL parser would read a host out of text that is more than a name.
    return /[\s/\\?#@:%]/.test(name) ? "" : new URL(`https://${name}`).hostname;
  } catch {
    return "";
  }
}
