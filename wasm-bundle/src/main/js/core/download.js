/** Reads bodies within the limits. A failure is a word that the core explains. */

/** @typedef {{status: number, headers: Record<string, string>, body: ArrayBuffer, redirectedTo: string}} Answer */
/** @typedef {{body: Blob, headers?: Record<string, string>, redirectedTo?: string}} Held */
/** @typedef {"subject" | "document" | "service" | "dns"} Role A service is one that the caller named. */
/** @typedef {(url: string, init: RequestInit, role: Role) => Promise<Response>} Open */

/**
 * @typedef {object} Transport
 * @property {(url: string, init: RequestInit) => Promise<Response>} [fetch] Makes every request.
 * @property {Open} [open] Does so in its place, and may say why one failed by throwing a Failure.
 * @property {AbortSignal} [signal] Ends the check, which then rejects with the signal's reason.
 */

export const MAX_SUBJECT = 64 * 2 ** 20;
/** One more than the largest document, so that the core can tell when one is too large. */
const MAX_DOCUMENT = 2 ** 20 + 1;
const PATIENCE_MS = 5_000;
const DOCUMENT_MS = 30_000;

/** Its message is a word that the core explains. */
export class Failure extends Error {}

/**
 * Fetches without cookies, credentials or referrer.
 *
 * @param {string} url
 * @param {boolean} isSubject A subject is read whole; any other body is cut at its limit.
 * @param {RequestInit} [init] With this, even a subject must arrive within the deadline.
 * @param {Transport & {patience?: number, role?: Role}} [transport] `patience` is how many
 *   milliseconds may pass without progress.
 * @returns {Promise<Answer | string>}
 */
export async function download(url, isSubject, init, transport = {}) {
  const { patience = PATIENCE_MS, role = isSubject ? "subject" : "document" } = transport;
  const { fetch = globalThis.fetch, open = (to, how) => fetch(to, how), signal } = transport;
  const abort = new AbortController();
  /** @param {string} word */
  const giveUp = (word) => abort.abort(new Failure(word));
  const cancel = () => giveUp("network");
  const deadline =
    isSubject && !init
      ? undefined
      : setTimeout(giveUp, Math.max(DOCUMENT_MS, patience), "too-slow");
  /** @type {ReturnType<typeof setTimeout> | undefined} */
  let stalled;
  /** @type {<T>(step: Promise<T>) => Promise<T>} */
  const patiently = (step) => {
    clearTimeout(stalled);
    stalled = setTimeout(giveUp, patience, "timeout");
    return unlessAborted(step, abort.signal);
  };
  try {
    signal?.throwIfAborted();
    signal?.addEventListener("abort", cancel);
    /** @type {RequestInit} */
    const anonymous = { credentials: "omit", referrerPolicy: "no-referrer" };
    const response = await patiently(
      open(url, { ...anonymous, ...init, signal: abort.signal }, role),
    );
    return {
      status: response.status,
      headers: Object.fromEntries(response.headers),
      body: await readBody(response, isSubject, patiently),
      redirectedTo: response.redirected ? response.url : "",
    };
  } catch (error) {
    return error instanceof Failure ? error.message : "network";
  } finally {
    signal?.removeEventListener("abort", cancel);
    clearTimeout(stalled);
    clearTimeout(deadline);
    abort.abort();
  }
}

/**
 * Stops waiting when the signal says so, even for work that ignores it.
 *
 * @template T
 * @param {Promise<T>} work
 * @param {AbortSignal | undefined} signal
 * @returns {Promise<T>}
 */
export function unlessAborted(work, signal) {
  return new Promise((resolve, reject) => {
    const stop = () => reject(signal?.reason);
    signal?.addEventListener("abort", stop);
    Promise.resolve(work)
      .then(resolve, reject)
      .then(() => signal?.removeEventListener("abort", stop));
    signal?.throwIfAborted();
  });
}

/**
 * @param {Response} response
 * @param {boolean} isSubject
 * @param {<T>(step: Promise<T>) => Promise<T>} patiently
 */
async function readBody(response, isSubject, patiently) {
  const limit = isSubject ? MAX_SUBJECT + 1 : MAX_DOCUMENT;
  const isTooLarge = isSubject && Number(response.headers.get("content-length")) > MAX_SUBJECT;
  const reader = response.body?.getReader();
  const chunks = [];
  let length = 0;
  try {
    while (reader && response.ok && !isTooLarge && length < limit) {
      const { value } = await patiently(reader.read());
      if (!value) {
        break;
      }
      chunks.push(value.subarray(0, limit - length));
      length = Math.min(limit, length + value.length);
    }
  } finally {
    // Or the clone of a caller's Response would go on holding all that the caller reads.
    reader?.cancel().catch(() => {});
  }
  if (isTooLarge || length > MAX_SUBJECT) {
    throw new Failure("over-64-mib");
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
