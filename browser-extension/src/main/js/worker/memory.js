/** What is remembered about sites. It lasts until the day ends, in UTC. */

/** @typedef {import("../core/download.js").Answer} Answer */
/** @typedef {{at: number, answer: Answer | string}} Fetched */

/**
 * @typedef {object} Notes
 * @property {boolean} [hasSigns]
 * @property {boolean} [hadHeadersRead]
 * @property {number} [misses] Sidecar requests since the last that found something.
 * @property {boolean} [hasSidecars]
 */

const DAY_MS = 86_400_000;
const MAX_IN_MEMORY = 128;

class Memory {
  #isStored;
  #day = 0;
  /** @type {Promise<Cache | undefined>} */
  #store = Promise.resolve(undefined);
  /** @type {Map<string, Promise<Notes>>} */
  #notes = new Map();
  /** @type {Map<string, Promise<Fetched>>} */
  #documents = new Map();

  /** @param {boolean} isStored */
  constructor(isStored) {
    this.#isStored = isStored;
  }

  /**
   * Checks that run side by side get the same object, and so count together.
   *
   * @param {string} origin
   * @returns {Promise<Notes>}
   */
  notes(origin) {
    const store = this.#today();
    const notes =
      this.#notes.get(origin) ??
      store
        .then(async (cache) => (await cache?.match(key(origin)))?.json() ?? {})
        .catch(() => ({}));
    return keep(this.#notes, origin, notes);
  }

  /**
   * @param {string} origin
   * @param {Notes} change
   */
  async note(origin, change) {
    await this.#put(origin, Response.json(Object.assign(await this.notes(origin), change)));
  }

  /**
   * An earlier answer that is good enough, or else a new one.
   *
   * @param {string} url
   * @param {object} how
   * @param {(earlier: Fetched) => boolean} how.accepts
   * @param {() => Promise<Answer | string>} how.get
   * @param {boolean} how.lasts Whether the answer should outlive the worker.
   */
  async document(url, { accepts, get, lasts }) {
    this.#today();
    const asked = Date.now();
    const known = this.#documents.get(url) ?? (lasts ? this.#stored(url) : undefined);
    const next = Promise.resolve(known).then(async (earlier) => {
      // Whoever waited for a request that failed shares the failure, and does not queue to retry.
      if (earlier && (accepts(earlier) || (!lasts && earlier.at > asked))) {
        return earlier;
      }
      const answer = await get();
      const fetched = { at: Date.now(), answer };
      if (lasts) {
        await this.#put(url, pack(fetched));
      }
      return fetched;
    });
    return (await keep(this.#documents, url, next)).answer;
  }

  /** Drops what is held in memory. */
  clear() {
    this.#day = 0;
    this.#notes.clear();
    this.#documents.clear();
  }

  /** Deletes what is stored for earlier days. */
  prune() {
    return this.#today();
  }

  #today() {
    const day = Math.floor(Date.now() / DAY_MS);
    if (day !== this.#day) {
      this.clear();
      this.#day = day;
      if (this.#isStored) {
        this.#store = openOnly(`sites-${day}`).catch(() => undefined);
      }
    }
    return this.#store;
  }

  /** @param {string} url */
  #stored(url) {
    return this.#store
      .then((cache) => cache?.match(key(url)))
      .then((response) => response && unpack(response))
      .catch(() => undefined);
  }

  /**
   * @param {string} name
   * @param {Response} response
   */
  async #put(name, response) {
    // A full disk costs only a repeated request.
    await (await this.#store)?.put(key(name), response).catch(() => undefined);
  }
}

const stored = new Memory(true);
const fleeting = new Memory(false);

/**
 * Chromium gives private windows a worker of their own, whose storage is in memory and ends with
 * them. Firefox shares one between all windows, so there nothing private may be stored.
 *
 * @param {boolean} isPrivate
 */
export function memoryFor(isPrivate) {
  return isPrivate && !chrome.extension.inIncognitoContext ? fleeting : stored;
}

export async function forgetSites() {
  await Promise.all((await caches.keys()).map((name) => caches.delete(name)));
  stored.clear();
  fleeting.clear();
}

/** @param {string} name */
async function openOnly(name) {
  const others = (await caches.keys()).filter((other) => other !== name);
  await Promise.all(others.map((other) => caches.delete(other)));
  return caches.open(name);
}

/**
 * A cache takes only web addresses as keys. Nothing is ever fetched from this one.
 *
 * @param {string} name
 */
function key(name) {
  return `https://colophon.invalid/${encodeURIComponent(name)}`;
}

/**
 * @template T
 * @param {Map<string, T>} recent
 * @param {string} name
 * @param {T} value
 */
function keep(recent, name, value) {
  recent.delete(name);
  recent.set(name, value);
  if (recent.size > MAX_IN_MEMORY) {
    recent.delete(recent.keys().next().value ?? "");
  }
  return value;
}

/** @param {Fetched} fetched */
function pack(fetched) {
  const headers = { about: encodeURIComponent(JSON.stringify(fetched)) };
  return new Response(typeof fetched.answer === "string" ? "" : fetched.answer.body, { headers });
}

/**
 * @param {Response} response
 * @returns {Promise<Fetched>}
 */
async function unpack(response) {
  const { at, answer } = JSON.parse(decodeURIComponent(response.headers.get("about") ?? ""));
  const body = await response.arrayBuffer();
  return { at, answer: typeof answer === "string" ? answer : { ...answer, body } };
}
