/** Loads the Wasm module that lies beside this file, once. */

import { load } from "./loader.js";

/**
 * The functions of `dev.colophon.wasm.Bridge`.
 *
 * @typedef {object} Core
 * @property {(id: number, subject: string, at: string, options: string, doh: string) => string} begin
 * @property {(id: number, evidence: Uint8Array) => string} beginReplay
 * @property {(key: string) => string} fingerprint
 * @property {(id: number) => string} needs
 * @property {(id: number, index: number) => Int8Array<ArrayBuffer>[]} pieces
 * @property {(id: number, index: number, status: number, headers: string, body: Int8Array, redirectedTo: string) => void} answerFetch
 * @property {(id: number, index: number, message: Uint8Array) => number} answerTxt
 * @property {(id: number, index: number, json: string) => void} answerRecords
 * @property {(id: number, index: number, digest: Uint8Array) => void} answerDigest
 * @property {(id: number, index: number, width: number, height: number, rgba: Int8Array) => void} answerPixels
 * @property {(id: number, index: number, ascii: string) => void} answerName
 * @property {(id: number, index: number, text: string) => void} answerComposed
 * @property {(id: number, index: number, cause: string) => void} fail
 * @property {(id: number) => string} report
 * @property {(id: number) => string} evidence
 * @property {(status: number, body: Int8Array, failure: string, options: string) => string} checkProof
 * @property {(host: string) => boolean} isPrivate
 * @property {(id: number) => void} end
 */

/**
 * What we use of Node's `process`, which browsers lack.
 *
 * @typedef {object} Process
 * @property {Record<string, string | undefined>} [versions]
 * @property {(name: "node:fs") => {readFileSync(file: URL): Uint8Array<ArrayBuffer>}} [getBuiltinModule]
 */

const OLDEST_NODE = 24;
const WASM = "application/wasm";
/** What TeaVM's loader would ask for. */
const BUILTINS = { builtins: ["js-string"] };
/** A module that only declares a struct. */
const NEEDS_GC = new Uint8Array([0, 0x61, 0x73, 0x6d, 1, 0, 0, 0, 1, 3, 1, 0x5f, 0]);

/** @type {Process | undefined} */
const host = Reflect.get(globalThis, "process");

/** @type {Promise<Core> | undefined} */
let loading;

/** @returns {Promise<Core>} */
export function loadCore() {
  loading ??= instantiate().catch((error) => {
    loading = undefined;
    throw error;
  });
  return loading;
}

/** Nothing in a browser, or in a runtime that only gives a version of Node for compatibility. */
export function nodeVersion() {
  const { node, bun, deno, electron } = host?.versions ?? {};
  return (bun ?? deno ?? electron) ? undefined : node;
}

async function instantiate() {
  const node = nodeVersion();
  // Node 22 passes the test below and gives right answers, but then spins and grows without end.
  if (node && Number.parseInt(node, 10) < OLDEST_NODE) {
    throw new Error(`Colophon needs Node ${OLDEST_NODE} or later, and this is Node ${node}.`);
  }
  if (!globalThis.WebAssembly?.validate(NEEDS_GC)) {
    throw new Error(
      "Colophon needs WebAssembly with garbage collection (WasmGC), which this browser lacks or" +
        " has turned off. Use a current browser.",
    );
  }
  /** @type {WebAssembly.Module | undefined} */
  let module;
  try {
    module = await compile();
    return /** @type {Core} */ ((await load(module)).exports);
  } catch (cause) {
    throw new Error(await explain(cause, module !== undefined), { cause });
  }
}

/**
 * @param {unknown} cause
 * @param {boolean} isCompiled
 */
async function explain(cause, isCompiled) {
  const failed = "Colophon's Wasm module did not load.";
  if (!(await WebAssembly.compile(NEEDS_GC).catch(() => undefined))) {
    return `${failed} A Content-Security-Policy must allow 'wasm-unsafe-eval' in script-src.`;
  }
  return isCompiled || cause instanceof WebAssembly.CompileError
    ? `${failed} This browser is too old for it, or colophon.wasm is damaged.`
    : `Colophon could not read colophon.wasm beside its scripts. ${cause}`;
}

/** A response is compiled as it arrives, whichever type the server gives the file. */
async function compile() {
  const url = new URL("./colophon.wasm", import.meta.url);
  if (url.protocol === "file:" && host?.getBuiltinModule) {
    return WebAssembly.compile(host.getBuiltinModule("node:fs").readFileSync(url), BUILTINS);
  }
  const response = await fetch(url);
  if (!response.ok) {
    throw new Error(`${response.url} answered ${response.status}.`);
  }
  const typed =
    response.headers.get("content-type") === WASM
      ? response
      : new Response(response.body, { headers: { "content-type": WASM } });
  return WebAssembly.compileStreaming(typed, BUILTINS);
}
