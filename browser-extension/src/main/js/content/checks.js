/** Has a frame's media checked, a few at a time, and keeps each result only while its source lasts. */

import { Finder } from "./finder.js";
import { asShown, readAhead } from "./shown.js";
import { isIcon, sourceOf } from "./sources.js";

/** @typedef {import("../messages.js").Job} Job */
/** @typedef {import("../messages.js").Result} Result */

/**
 * @typedef {object} Item
 * @property {number} id
 * @property {Element} element
 * @property {string} url The source that it is about.
 * @property {Job["asked"]} [asked]
 * @property {Result} [result]
 */

/**
 * @typedef {object} Listener
 * @property {(element: Element) => void} changed Its item has come, gone, or got a result.
 * @property {() => void} moved Something in the page did.
 * @property {() => void} waiting The first check is under way, so there is time to prepare.
 */

const AT_ONCE = 4;
export const HEAD_START_MS = 300;
/** Beyond this many, results that are far from view are dropped, and made again on return. */
const MAX_KEPT = 100;
const MAX_FOR_WHOLE_PAGE = 500;

export class Checks {
  /** @type {Map<Element, Item>} */
  items = new Map();
  finder;
  #scout;
  /** @type {Promise<unknown> | undefined} Ends when the first check no longer runs alone. */
  headStart;
  #listener;
  /** @type {Set<Item>} */
  #queue = new Set();
  /** @type {Map<string, Promise<{job?: Job, result: Result}>>} */
  #running = new Map();
  #busy = 0;
  /** The first check runs alone: its badge comes sooner, and it fetches the keys for the rest. */
  #room = 1;
  // Not from 1, so that a full view that is reloaded cannot meet another document's item.
  #lastId = Math.floor(Math.random() * 2 ** 48);

  /**
   * @param {Scout} scout
   * @param {Listener} listener
   */
  constructor(scout, listener) {
    this.#scout = scout;
    this.#listener = listener;
    if (scout.early) {
      const { job, result } = scout.early;
      this.#running.set(
        nameOf(job),
        result.then((found) => ({ job, result: found })),
      );
      scout.early = undefined;
    }
    this.finder = new Finder(scout, {
      changed: (element) => this.refresh(element),
      reloaded: (element) => {
        this.#drop(element);
        this.refresh(element);
      },
      moved: listener.moved,
    });
  }

  /**
   * Drops a result whose source has gone, and starts a check if one is due.
   *
   * @param {Element} element
   */
  refresh(element) {
    const url = element.isConnected ? sourceOf(element) : undefined;
    const isNear = this.finder.near.has(element);
    const item = this.items.get(element);
    if (item && (item.url !== url || (!isNear && !item.asked && this.#queue.has(item)))) {
      this.#drop(element);
    }
    const isAutomatic =
      this.#scout.plan.checks !== "nothing" && !(element instanceof HTMLMediaElement);
    if (url && isNear && isAutomatic && !this.items.has(element) && !isIcon(element)) {
      this.#start(element, url);
    } else if (this.items.has(element)) {
      this.#listener.changed(element);
    }
  }

  /**
   * Checks again, after a change to what is allowed or trusted.
   *
   * @param {(item: Item) => boolean} isStale
   */
  restart(isStale) {
    this.#running.clear();
    for (const item of [...this.items.values()].filter(isStale)) {
      this.#drop(item.element);
    }
    for (const element of this.finder.near) {
      this.refresh(element);
    }
  }

  /** @param {Element} element */
  checkThis(element) {
    const url = sourceOf(element);
    this.finder.add(element);
    return url ? this.#start(element, url, "this") : undefined;
  }

  async checkAll() {
    await this.finder.search();
    const due = this.candidates().filter(({ element }) => {
      const item = this.items.get(element);
      return !item?.asked || item.result?.failure || item.result?.report?.error;
    });
    for (const { element, url } of due.slice(0, MAX_FOR_WHOLE_PAGE)) {
      this.#start(element, url, "page");
    }
  }

  /** Everything that could be checked. */
  candidates() {
    return [...this.finder.all].flatMap((element) => {
      const url = element.isConnected ? sourceOf(element) : undefined;
      return url && (this.items.has(element) || !isIcon(element)) ? { element, url } : [];
    });
  }

  /**
   * @param {Item} item
   * @returns {Promise<Job | undefined>} Nothing if only the page had the bytes, and they are gone.
   */
  async jobFor({ element, url, asked }) {
    const isRecording = element instanceof HTMLMediaElement;
    const isLocal = !url.startsWith("http");
    const accept = isRecording ? "*/*" : this.#scout.plan.imageAccept;
    const copy = await this.#scout.readCopy(url, accept);
    if (isLocal && !copy) {
      return undefined;
    }
    return {
      kind: isRecording ? "file" : "picture",
      url: isLocal ? `file:///${element.localName}` : url,
      copy,
      asked,
      isReadable:
        element instanceof HTMLImageElement &&
        (isLocal || url.startsWith(`${origin}/`) || element.crossOrigin !== null),
    };
  }

  /**
   * @param {Element} element
   * @param {string} url
   * @param {Job["asked"]} [asked]
   */
  #start(element, url, asked) {
    this.#drop(element);
    const item = { id: ++this.#lastId, element, url, asked };
    this.items.set(element, item);
    this.#queue.add(item);
    for (const old of this.items.values()) {
      if (this.items.size <= MAX_KEPT) {
        break;
      }
      if (!old.asked && !this.finder.near.has(old.element)) {
        this.#drop(old.element);
      }
    }
    this.#listener.changed(element);
    queueMicrotask(() => this.#runNext());
    return item;
  }

  /** @param {Element} element */
  #drop(element) {
    const item = this.items.get(element);
    if (item) {
      this.items.delete(element);
      this.#queue.delete(item);
      this.#listener.changed(element);
    }
  }

  #runNext() {
    while (this.#queue.size > 0) {
      const waiting = [...this.#queue];
      const asked = waiting.find((item) => item.asked === "this");
      const item = asked ?? (this.#busy < this.#room && this.#mostUrgent(waiting));
      if (!item) {
        return;
      }
      this.#queue.delete(item);
      this.#busy++;
      const running = this.#run(item).finally(() => {
        this.#busy--;
        this.#runNext();
      });
      this.headStart ??= this.#holdOthersFor(running);
    }
  }

  /** @param {Promise<void>} first */
  async #holdOthersFor(first) {
    this.#room = 0;
    setTimeout(this.#listener.waiting);
    const drawn = Promise.allSettled([first]).then(
      () => new Promise((resume) => requestAnimationFrame(resume)),
    );
    await Promise.race([drawn, pause(HEAD_START_MS)]);
    await pause(0);
    this.#room = AT_ONCE;
    this.#runNext();
  }

  /** @param {Item[]} items */
  #mostUrgent(items) {
    return (
      items.find((item) => this.#running.has(nameOf(item))) ??
      items.find(({ element }) => this.finder.near.has(element) && this.#scout.isInView(element)) ??
      items[0]
    );
  }

  /** @param {Item} item */
  async #run(item) {
    const name = nameOf(item);
    const asking = this.#running.get(name) ?? this.#ask(item);
    this.#running.set(name, asking);
    const ahead = this.headStart ? undefined : readAhead(item.element);
    const { job, result } = await asking;
    this.#running.delete(name);
    const isCurrent = () => this.items.get(item.element) === item;
    if (isCurrent()) {
      item.result = job ? await asShown(item.element, job, result, ahead) : result;
      this.refresh(item.element);
    }
  }

  /**
   * @param {Item} item
   * @returns {Promise<{job?: Job, result: Result}>}
   */
  async #ask(item) {
    const job = await this.jobFor(item);
    if (!job) {
      const isRecording = item.element instanceof HTMLMediaElement;
      return { result: { failure: isRecording ? "stream" : "unreadable" } };
    }
    return { job, result: await this.#scout.check(job) };
  }
}

/** @param {Pick<Job, "asked" | "url">} subject */
function nameOf({ asked, url }) {
  return `${asked} ${url}`;
}

/** @param {number} milliseconds */
function pause(milliseconds) {
  return new Promise((resume) => setTimeout(resume, milliseconds));
}
