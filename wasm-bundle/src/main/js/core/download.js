/** Reads bodies within the limits. A failure is a word that the core explains. */

/** @typedef {{status: number, headers: Record<string, string>, body: ArrayBuffer, redirectedTo: string}} Answer */
/** @typedef {{body: Blob, headers?: Record<string, string>, redirectedTo?: string}} Held */

/** @typedef {{fetch?: (url: string, init: RequestInit) => Promise<Response>, signal?: AbortSignal}} Transport */

const MAX_SUBJECT = 64 * 2 ** 20;
/** One more than the largest document, so that the core can tell when one is too large. */
const MAX_DOCUMENT = 2 ** 20 + 1;
const PATIENCE_MS = 5_000;
const DOCUMENT_MS = 30_000;

/**
 * Fetches without cookies, credentials or referrer.
 *
 * @param {string} url
 * @param {boolean} isSubject A subject is read whole; any other body is cut at its limit.
 * @param {RequestInit} [init] With this, even a subject must arrive within the deadline.
 * @param {Transport} [transport]
 * @returns {Promise<Answer | string>}
 */
export async function download(url, isSubject, init, transport = {}) {
  const { fetch = globalThis.fetch, signal } = transport;
  const abort = new AbortController();
  const deadline =
    isSubject && !init ? undefined : setTimeout(() => abort.abort("too-slow"), DOCUMENT_MS);
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  let stalled;
  const progress = () => {
    clearTimeout(stalled);
    stalled = setTimeout(() => abort.abort("timeout"), PATIENCE_MS);
  };
  try {
    progress();
    const response = await fetch(url, {
      credentials: "omit",
      referrerPolicy: "no-referrer",
      ...init,
      signal: signal ? AbortSignal.any([abort.signal, signal]) : abort.signal,
    });
    if (isSubject && Number(response.headers.get("content-length")) > MAX_SUBJECT) {
      return "over-64-mib";
    }
    const body = await readUpTo(response, isSubject ? MAX_SUBJECT + 1 : MAX_DOCUMENT, progress);
    if (body.byteLength > MAX_SUBJECT) {
      return "over-64-mib";
    }
    const headers = Object.fromEntries(response.headers);
    return {
      status: response.status,
      headers,
      body,
      redirectedTo: response.redirected ? response.url : "",
    };
  } catch {
    return abort.signal.aborted ? abort.signal.reason : "network-or-cors";
  } finally {
    clearTimeout(stalled);
    clearTimeout(deadline);
    abort.abort();
  }
}

/**
 * @param {Response} response
 * @param {number} limit
 * @param {() => void} progress
 */
async function readUpTo(response, limit, progress) {
  const reader = response.ok ? response.body?.getReader() : undefined;
  const chunks = [];
  let length = 0;
  while (reader && length < limit) {
    progress();
    const { value } = await reader.read();
    if (!value) {
      break;
    }
    chunks.push(value.subarray(0, limit - length));
    length = Math.min(limit, length + value.length);
  }
  const body = new Uint8Array(length);
  let at = 0;
  for (const chunk of chunks) {
    body.set(chunk, at);
    at += chunk.length;
  }
  return body.buffer;
}

/**
 * Answers for a file that the caller holds, as if a server had served it.
 *
 * @param {Held | undefined} held
 * @param {boolean} isSubject
 * @returns {Promise<Answer | string>}
 */
export async function readHeld(held, isSubject) {
  if (!held) {
    return { status: 404, headers: {}, body: new ArrayBuffer(0), redirectedTo: "" };
  }
  if (isSubject && held.body.size > MAX_SUBJECT) {
    return "over-64-mib";
  }
  try {
    const body = await (isSubject ? held.body : held.body.slice(0, MAX_DOCUMENT)).arrayBuffer();
    return {
      status: 200,
      headers: held.headers ?? { "content-type": held.body.type },
      body,
      redirectedTo: held.redirectedTo ?? "",
    };
  } catch {
    return "unreadable";
  }
}
