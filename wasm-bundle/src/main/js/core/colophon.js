/** The public API. colophon.d.ts describes it, and the type checker holds this file to that. */

import { check, replayEvidence } from "./check.js";
import { loadCore, nodeVersion } from "./core.js";
import { openInBrowser, openWith } from "./cors.js";
import { download, Failure, MAX_SUBJECT } from "./download.js";
import { withCopy } from "./spare.js";
// Named here, these are fetched along with the modules that import them, and not a round trip later.
import "./dns.js";
import "./loader.js";
import "./pixels.js";
import "./resolvers.js";

/** @import * as Api from "./colophon.js" */
/** @import { Bodies } from "./check.js" */
/** @import { Open } from "./download.js" */

/**
 * A Blob or bytes are a file without a site.
 *
 * @typedef {{url: string, response?: Response, blob?: Blob, bytes?: Int8Array}} Found
 */

/**
 * One caller's `fetch` must not decide what another learns from DNS.
 *
 * @type {WeakMap<object, import("./dns.js").Answers>}
 */
const answersByFetch = new WeakMap();

/** @type {typeof Api.verify} */
export async function verify(subject, options = {}) {
  // Making a Blob and reading it back would take longer than the rest of the check.
  return isBytes(subject) && options.url === undefined && subject.byteLength <= MAX_SUBJECT
    ? withCopy([viewOf(subject)], (bytes) => verifyFound({ url: fileUrl(subject), bytes }, options))
    : verifyFound(identify(subject, options.url), options);
}

/**
 * @param {Found} subject
 * @param {Api.Options} options
 */
async function verifyFound({ url, response, blob, bytes }, options) {
  const { at, doh, fetch, signal, resolveTxt, resolveReceipt, resolveAnchor, onEvidence } = options;
  const callbacks = { resolveTxt, resolveReceipt, resolveAnchor, onEvidence };
  for (const [name, value] of Object.entries({ fetch, ...callbacks })) {
    if (value !== undefined && typeof value !== "function") {
      throw new TypeError(`The options cannot be used: ${name} must be a function.`);
    }
  }

  const { keys, resolveChains, threshold, domain, peac, anchorServices, registry, raw } = options;
  const settings = {
    ...{ keys, resolveChains, threshold, domain, peac, anchorServices, registry, raw },
    resolveReceipts: resolveReceipt !== undefined,
    resolveAnchors: resolveAnchor !== undefined,
    // As on the JVM. A site may reserve its rights in this file alone.
    tdmFile: true,
    page: (blob ?? bytes) && globalThis.location?.origin,
  };
  const held = blob || bytes || response ? sidecarsOf(url, options.sidecars) : new Map();
  if (blob) {
    held.set(url, { body: blob });
  }
  const network = fetch ? openWith(fetch) : await ownNetwork(url);
  /** @type {Bodies} */
  const bodies = { held, bytes, signal, ...callbacks };
  bodies.open = response ? answering(response, network) : network;
  if (fetch) {
    bodies.answers = answersByFetch.get(fetch) ?? new Map();
    answersByFetch.set(fetch, bodies.answers);
  }
  return check({ url, at, doh, settings }, bodies);
}

/** @type {typeof Api.replay} */
export async function replay(evidence) {
  const isFile = typeof evidence === "string" || evidence instanceof Blob || isBytes(evidence);
  const file = toBlob(isFile ? evidence : JSON.stringify(evidence));
  if (file.size > 128 * 2 ** 20) {
    throw new TypeError("The evidence cannot be used: it is larger than the limit of 128 MiB.");
  }
  return replayEvidence(new Uint8Array(await file.arrayBuffer()));
}

/** @type {typeof Api.checkProof} */
export async function checkProof(document, { key, since } = {}) {
  const isText = typeof document === "string" || document instanceof Blob || isBytes(document);
  if (!isText && !isResponse(document)) {
    // JavaScript reads 1.0 as 1, so what it has parsed may no longer be what was signed.
    throw new TypeError("The document must be text, a Response, a Blob or bytes; not parsed JSON.");
  }
  const response = isText ? new Response(toBlob(document)) : unread(document);
  const [core, got] = await Promise.all([
    loadCore(),
    download(response.url, true, undefined, { open: answering(response, openInBrowser) }),
  ]);
  const options = JSON.stringify({ key, since });
  const result = JSON.parse(
    typeof got === "string"
      ? core.checkProof(0, new Int8Array(), got, options)
      : core.checkProof(got.status, new Int8Array(got.body), "", options),
  );
  if (typeof result === "string") {
    throw new TypeError(`The options cannot be used: ${result}.`);
  }
  return result;
}

/** @param {Response} response */
function unread(response) {
  if (response.bodyUsed || response.body?.locked) {
    throw new TypeError("The Response has been read. Check it first, or pass a clone.");
  }
  return response.clone();
}

/**
 * Takes its copy at once, so the caller may go on to read or reuse what it passed.
 *
 * @param {Api.Subject} subject
 * @param {string | URL | undefined} from
 * @returns {Found}
 */
function identify(subject, from) {
  if (typeof subject === "string" || subject instanceof URL) {
    return { url: absolute(subject) };
  }
  if (isResponse(subject)) {
    if (!from && !subject.url) {
      throw new TypeError("The Response does not say where it came from. Give the option url.");
    }
    return { url: webAddress(from ?? subject.url), response: unread(subject) };
  }
  if (!(subject instanceof Blob) && !isBytes(subject)) {
    throw new TypeError("The subject must be a URL, a Response, a Blob or bytes.");
  }
  const blob = toBlob(subject);
  return from === undefined
    ? { url: fileUrl(subject), blob }
    : { url: webAddress(from), response: new Response(blob) };
}

/** @param {object} file */
function fileUrl(file) {
  return `file:///${encodeURIComponent(("name" in file && String(file.name)) || "blob")}`;
}

/** @param {ArrayBuffer | ArrayBufferView} bytes */
function viewOf(bytes) {
  return ArrayBuffer.isView(bytes)
    ? new Int8Array(bytes.buffer, bytes.byteOffset, bytes.byteLength)
    : new Int8Array(bytes);
}

/**
 * @param {string} url
 * @param {Api.Options["sidecars"]} sidecars
 * @returns {Map<string, import("./download.js").Held>}
 */
function sidecarsOf(url, sidecars) {
  const path = url.replace(/[?#].*/, "");
  return new Map(
    Object.entries(sidecars ?? {}).map(([suffix, body]) => [path + suffix, { body: toBlob(body) }]),
  );
}

/** @param {string} subject */
async function ownNetwork(subject) {
  return nodeVersion() ? (await import("./node.js")).openInNode(subject) : openInBrowser;
}

/**
 * @param {Response} response The subject.
 * @param {Open} network For all else.
 * @returns {Open}
 */
function answering(response, network) {
  return async (url, init, role) => {
    if (role !== "subject") {
      return network(url, init, role);
    }
    if (response.status === 0) {
      throw new Failure(response.type === "opaque" ? "cors" : "network");
    }
    return response;
  };
}

/**
 * By its tag, since it may come from another frame or a library.
 *
 * @param {unknown} value
 * @returns {value is Response}
 */
function isResponse(value) {
  return Object.prototype.toString.call(value) === "[object Response]";
}

/**
 * @param {unknown} value
 * @returns {value is ArrayBuffer | ArrayBufferView}
 */
function isBytes(value) {
  return (
    ArrayBuffer.isView(value) || Object.prototype.toString.call(value) === "[object ArrayBuffer]"
  );
}

/** @param {string | Blob | ArrayBuffer | ArrayBufferView} content */
function toBlob(content) {
  return content instanceof Blob ? content : new Blob([/** @type {BlobPart} */ (content)]);
}

/** @param {string | URL} address */
function webAddress(address) {
  const url = absolute(address);
  if (!/^https?:\/\//.test(url)) {
    throw new TypeError("The options cannot be used: url must be an http or https URL.");
  }
  return url;
}

/** @param {string | URL} address */
function absolute(address) {
  try {
    const url = new URL(address, globalThis.location?.href);
    url.password = "";
    return url.href;
  } catch {
    return String(address);
  }
}
