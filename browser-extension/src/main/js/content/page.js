/** Has the document and its site checked, and again whenever it becomes another page. */

import { leadClaim } from "../core/looks.js";

/** @typedef {import("../messages.js").Job} Job */

export class Page {
  /** @type {import("../messages.js").Result | undefined} */
  result;
  /** Names the state that the latest check is about. */
  visit = 0;
  #scout;
  #onChange;
  #place = "";
  #scripts = "";
  /** @type {Job["asked"]} */
  #asked;

  /**
   * @param {Scout} scout
   * @param {() => void} onChange
   */
  constructor(scout, onChange) {
    this.#scout = scout;
    this.#onChange = onChange;
  }

  /** @param {Job["asked"]} [asked] */
  async check(asked = this.#asked) {
    const visit = Math.random();
    this.visit = visit;
    this.#asked = asked;
    this.#place = placeOf(location.href);
    this.result = undefined;
    this.#onChange();
    await this.#scout.parsed();
    this.#scripts = this.#scout.liveScripts().join();
    const result = await this.#scout.check({ ...(await this.job(asked)), visit });
    if (this.visit === visit) {
      this.result = result;
      this.#onChange();
    }
  }

  /** Checks again if the application has moved on, or has rewritten a claim of the page. */
  follow() {
    const isRewritten =
      leadClaim(this.result?.report, "resource") &&
      this.#scripts !== this.#scout.liveScripts().join();
    if (this.#place !== placeOf(location.href) || isRewritten) {
      this.check();
    }
  }

  /**
   * @param {Job["asked"]} asked
   * @returns {Promise<Job>}
   */
  async job(asked) {
    const { plan } = this.#scout;
    // Where the document was loaded from, which history.pushState does not change.
    const address = performance.getEntriesByType("navigation")[0]?.name || location.href;
    // A single-page application shows other pages than the one that its server sent.
    if (placeOf(address) !== placeOf(location.href) || !address.startsWith("http")) {
      return {
        kind: "site",
        url: address.startsWith("http") ? location.href : `${origin}/`,
        asked,
      };
    }
    const isRecording = /^(audio|video)\/|\/ogg$/.test(document.contentType);
    const isLeft = !asked && (isRecording || plan.checks === "nothing");
    const copy = isLeft ? undefined : await this.#scout.readCopy(address);
    // Downloading a page again is worth it only if it seems to hold a claim, or the reader asks.
    if (!copy && !asked && !this.#scout.hasSignsInMarkup()) {
      return { kind: "site", url: address };
    }
    return /html$/.test(document.contentType)
      ? { kind: "page", url: address, copy, asked, liveScripts: this.#scout.liveScripts() }
      : { kind: "file", url: address, copy, asked, withSite: true };
  }
}

/** @param {string} url */
function placeOf(url) {
  // Some applications keep their route in the fragment.
  return url.replace(/#(?![/!].).*/, "");
}
