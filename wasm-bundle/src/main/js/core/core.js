/** Loads the Wasm module that lies beside this file, once. */

import { load } from "./loader.js";

/**
 * The functions of `dev.colophon.wasm.Bridge`.
 *
 * @typedef {object} Core
 * @property {(id: number, subject: string, at: string, options: string, doh: string) => string} begin
 * @property {(id: number, evidence: Uint8Array) => string} beginReplay
 * @property {(id: number) => string} needs
 * @property {(id: number, index: number) => Int8Array<ArrayBuffer>[]} pieces
 * @property {(id: number, index: number, status: number, headers: string, body: Int8Array, redirectedTo: string) => void} answerFetch
 * @property {(id: number, index: number, message: Uint8Array) => number} answerTxt
 * @property {(id: number, index: number, digest: Uint8Array) => void} answerDigest
 * @property {(id: number, index: number, width: number, height: number, rgba: Int8Array) => void} answerPixels
 * @property {(id: number, index: number, ascii: string) => void} answerName
 * @property {(id: number, index: number, text: string) => void} answerComposed
 * @property {(id: number, index: number, cause: string) => void} fail
 * @property {(id: number) => string} report
 * @property {(id: number) => string} evidence
 * @property {(id: number) => void} end
 */

/** @type {Promise<Core> | undefined} */
let loading;

/** @returns {Promise<Core>} */
export function loadCore() {
  loading ??= instantiate().catch((cause) => {
    loading = undefined;
    throw new Error(`Colophon's Wasm module did not load; it needs WasmGC. ${cause}`, { cause });
  });
  return loading;
}

/** Hands the loader bytes, so that it does not matter which type the server gives the file. */
async function instantiate() {
  const response = await fetch(new URL("./colophon.wasm", import.meta.url));
  if (!response.ok) {
    throw new Error(`${response.url} answered ${response.status}.`);
  }
  const module = await load(new Uint8Array(await response.arrayBuffer()));
  return /** @type {Core} */ (module.exports);
}
