/** Decides how much may be checked for one frame of one tab, and runs its jobs. */

import { loadSettings, modeAt } from "../settings.js";
import { imageAccept } from "./accept.js";
import { inspect } from "./inspect.js";
import { memoryFor } from "./memory.js";

/** @typedef {import("../messages.js").Job} Job */
/** @typedef {import("../messages.js").Plan} Plan */
/** @typedef {import("../messages.js").Result} Result */

/** @type {ReturnType<typeof loadSettings> | undefined} Saves each check a trip to the browser. */
let settings;

export function forgetSettings() {
  settings = undefined;
}

export class Visit {
  #tabId;
  #isTop;
  #frame;
  #top;
  #isPrivate;
  #memory;
  #settings;

  /**
   * Takes every address from the browser, and none from the page.
   *
   * @param {number} tabId
   * @param {chrome.runtime.MessageSender} sender
   */
  constructor(tabId, { tab, frameId, origin, url }) {
    this.#tabId = tabId;
    this.#isTop = frameId === 0;
    this.#frame = origin ?? originOf(url);
    this.#top = this.#isTop && this.#frame !== "null" ? this.#frame : originOf(tab?.url);
    this.#isPrivate = Boolean(tab?.incognito);
    this.#memory = memoryFor(this.#isPrivate);
    settings ??= loadSettings();
    this.#settings = settings;
  }

  /**
   * @param {boolean} hasSigns Whether the frame's own markup or headers hint at claims.
   * @returns {Promise<Plan>}
   */
  async greet(hasSigns) {
    const checks = await this.#allowed();
    if (checks === "cached") {
      // A slow site must not hold up the frame, which is woken if there is a sign.
      this.probe(hasSigns).catch(() => undefined);
    }
    const isFirstPage =
      checks === "cached" && this.#isTop && !(await this.#memory.notes(this.#top)).hadHeadersRead;
    if (isFirstPage) {
      this.#memory.note(this.#top, { hadHeadersRead: true });
    }
    return { checks, isFirstPage, imageAccept: await imageAccept() };
  }

  /**
   * Looks for a sign in the site's two files, unless the frame has seen one.
   *
   * @param {boolean} hasSigns
   */
  async probe(hasSigns) {
    if (!(await this.#isStillQuiet())) {
      return;
    }
    if (hasSigns) {
      this.#noteSigns();
    } else if (this.#isTop) {
      await this.#look({ kind: "site", url: `${this.#top}/` });
    }
  }

  /**
   * Looks for an embedded claim, which is a sign.
   *
   * @param {Blob[]} files
   * @returns {Promise<number | undefined>} Which of them has one.
   */
  async peek(files) {
    for (const [index, body] of files.entries()) {
      /** @type {Job} */
      const job = { kind: "file", url: "file:///picture", copy: { body, headers: {} } };
      if (!(await this.#isStillQuiet())) {
        break;
      }
      if (!(await this.#look(job))) {
        return index;
      }
    }
    return undefined;
  }

  /**
   * @param {Job} job
   * @returns {Promise<Result>}
   */
  async check(job) {
    const speaksForIt = job.copy || job.kind === "page" || job.kind === "site";
    if (speaksForIt && !this.#isOwn(job.url)) {
      throw new Error("A page may speak only for its own origin.");
    }
    const allowed = job.asked ? "all" : await this.#allowed();
    if (allowed === "nothing" || (allowed === "cached" && !job.copy && job.kind !== "site")) {
      return { failure: "notAsked" };
    }
    if (job.asked === "page" && this.#isTop && (job.kind === "page" || job.kind === "site")) {
      await this.#memory.note(this.#top, { misses: 0 });
    }
    return (allowed === "cached" && (await this.#look(job))) || this.#inspect(job, true);
  }

  /** @returns {Promise<Plan["checks"]>} */
  async #allowed() {
    const mode = modeAt(await this.#settings, this.#top);
    if (mode === "demand" || !this.#top.startsWith("http")) {
      return "nothing";
    }
    if (mode === "everything" || (await this.#memory.notes(this.#top)).hasSigns) {
      return "all";
    }
    return this.#frame === this.#top ? "cached" : "nothing";
  }

  /** Wakes the tab if not, since the sign may have been found in another. */
  async #isStillQuiet() {
    const allowed = await this.#allowed();
    if (allowed === "all") {
      this.#wake();
    }
    return allowed === "cached";
  }

  /**
   * Checks behind a closed gate. That is enough to find a claim but not to judge it, so there is a
   * result only if there is no claim.
   *
   * @param {Job} job
   */
  async #look(job) {
    const result = await this.#inspect(job, false);
    if (!result.report?.claims.length) {
      return result;
    }
    this.#noteSigns();
    return undefined;
  }

  /**
   * @param {Job} job
   * @param {boolean} isOpen
   */
  async #inspect(job, isOpen) {
    const insists = job.asked === "this";
    const since = insists ? Date.now() : (job.loadedAt ?? 0);
    const leave = { top: this.#top, isPrivate: this.#isPrivate, isOpen, insists, since };
    return inspect(job, leave, await this.#settings);
  }

  #noteSigns() {
    // The note counts at once, so the frames need not wait for the disk.
    this.#memory.note(this.#top, { hasSigns: true });
    this.#wake();
  }

  #wake() {
    chrome.tabs.sendMessage(this.#tabId, { type: "wake" }).catch(() => undefined);
  }

  /** @param {string} url */
  #isOwn(url) {
    return url.startsWith("file:") || originOf(url) === this.#frame;
  }
}

/** @param {string | undefined} url */
function originOf(url) {
  return URL.parse(url ?? "")?.origin ?? "null";
}
