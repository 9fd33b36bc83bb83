/** Tells an open popup what this frame has found, and keeps it told. */

import { leadClaim } from "../core/looks.js";
import { fileName } from "../view/dom.js";

/** @typedef {import("../messages.js").Listing} Listing */

const EVERY_MS = 250;

export class Reporter {
  /** @type {chrome.runtime.Port | undefined} */
  #port;
  #isScheduled = false;
  #checks;
  #page;

  /**
   * @param {import("./checks.js").Checks} checks
   * @param {import("./page.js").Page | undefined} page
   */
  constructor(checks, page) {
    this.#checks = checks;
    this.#page = page;
  }

  /** The port ends when the popup closes, or when this frame goes. */
  connect() {
    this.#port?.disconnect();
    const port = chrome.runtime.connect({ name: "listing" });
    port.onDisconnect.addListener(() => {
      // Reading the error marks it as handled: the popup may have closed already.
      void chrome.runtime.lastError;
      this.#port = this.#port === port ? undefined : this.#port;
    });
    this.#port = port;
    port.postMessage(this.#listing());
  }

  changed() {
    if (this.#port && !this.#isScheduled) {
      this.#isScheduled = true;
      setTimeout(() => {
        this.#isScheduled = false;
        this.#port?.postMessage(this.#listing());
      }, EVERY_MS);
    }
  }

  /** @returns {Listing} */
  #listing() {
    /** @type {Listing} */
    const listing = {
      page: this.#page?.result,
      found: [],
      plain: 0,
      silent: 0,
      pending: 0,
      unchecked: 0,
    };
    const listed = new Set();
    const candidates = this.#checks
      .candidates()
      .sort((a, b) =>
        a.element.compareDocumentPosition(b.element) & Node.DOCUMENT_POSITION_FOLLOWING ? -1 : 1,
      );
    for (const { element, url } of candidates) {
      const item = this.#checks.items.get(element);
      const result = item?.result;
      if (item?.url !== url || result?.failure === "notAsked") {
        listing.unchecked++;
      } else if (!result) {
        listing.pending++;
      } else if (isPlain(result)) {
        listing[element instanceof HTMLMediaElement ? "silent" : "plain"]++;
      } else {
        const name = url.startsWith("http") ? fileName(url) : "";
        const identity = `${name} ${result.digest ?? url} ${result.bytesFrom}`;
        if (!listed.has(identity)) {
          listed.add(identity);
          listing.found.push({ item: item.id, name, result });
        }
      }
    }
    return listing;
  }
}

/** @param {import("../messages.js").Result} result */
function isPlain({ report }) {
  return (
    report &&
    !report.error &&
    report.warnings.length === 0 &&
    !report.contentCredentials &&
    !report.registry &&
    !leadClaim(report, "resource")
  );
}
