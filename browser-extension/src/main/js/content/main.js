/** Ties a frame's parts together, once there is a sign of claims or the reader has asked. */

import { leadClaim } from "../core/looks.js";
import { Checks, HEAD_START_MS } from "./checks.js";
import { Reporter } from "./listing.js";
import { Overlay } from "./overlay.js";
import { Page } from "./page.js";
import { isIcon, sourceOf } from "./sources.js";
import { stackAt } from "./tree.js";

/** @typedef {import("./checks.js").Item} Item */

/** A page can change its address, its styles and its layout without any event that we hear. */
const FOLLOW_MS = 500;

export class Frame {
  #scout;
  #checks;
  #page;
  #overlay;
  #reporter;
  #allowed;

  /** @param {Scout} scout */
  constructor(scout) {
    this.#scout = scout;
    this.#allowed = scout.plan.checks;
    this.#checks = new Checks(scout, {
      changed: (element) => this.#show(element),
      moved: () => this.#overlay.schedule(),
      waiting: () => this.#overlay.prepare(),
    });
    this.#overlay = new Overlay(this.#checks.finder.near, {
      openFull: ({ id }) => scout.send({ type: "openFull", item: id }).catch(() => undefined),
      withSite: (item) => this.#withSite(item),
    });
    this.#page = new Page(scout, () => this.#reporter.changed());
    this.#reporter = new Reporter(this.#checks, window === top ? this.#page : undefined);
    const timer = setInterval(() => this.#follow(timer), FOLLOW_MS);
    chrome.storage.onChanged.addListener(() => this.#replan(true));
    if (window === top) {
      // The worker has one thread, and a badge is awaited more than the toolbar's mark.
      setTimeout(async () => {
        await this.#checks.headStart;
        if (this.#page.visit === 0) {
          this.#page.check();
        }
      }, HEAD_START_MS);
      globalThis.navigation?.addEventListener("currententrychange", () => this.#page.follow());
      addEventListener("pageshow", ({ persisted }) => persisted && this.#page.check());
    }
  }

  /** @param {import("../messages.js").ToFrame} message */
  async hear(message) {
    switch (message.type) {
      case "wake":
        return this.#replan(false);
      case "isShown":
        return message.visit === this.#page.visit;
      case "list":
        await this.#checks.finder.search();
        return this.#reporter.connect();
      case "checkAll":
        if (window === top) {
          this.#page.check("page");
        }
        return this.#checks.checkAll();
      case "checkThis":
        return this.#checkThis(message.srcUrl);
      case "nextCard":
        return this.#overlay.openNext();
      case "describe":
        return this.#describe(message.item);
    }
  }

  /** @param {Element} element */
  #show(element) {
    const item = this.#checks.items.get(element);
    const isWanted =
      item?.asked === "this" ||
      (leadClaim(item?.result?.report, "resource") && this.#checks.finder.near.has(element));
    if (item && isWanted) {
      this.#overlay.show(item);
    } else {
      this.#overlay.hide(element);
    }
    this.#reporter.changed();
  }

  /** @param {ReturnType<typeof setInterval>} timer */
  #follow(timer) {
    if (!chrome.runtime?.id) {
      // The extension was removed or updated, so nothing here can be kept true.
      clearInterval(timer);
      this.#scout.plan = { ...this.#scout.plan, checks: "nothing" };
      this.#checks.restart(() => true);
    } else if (!document.hidden) {
      if (window === top) {
        this.#page.follow();
      }
      for (const element of this.#overlay.elements()) {
        this.#checks.refresh(element);
      }
    }
  }

  /** @param {boolean} hasNewSettings */
  async #replan(hasNewSettings) {
    await this.#scout.greet(this.#scout.hasSignsInMarkup());
    if (hasNewSettings || this.#allowed !== this.#scout.plan.checks) {
      this.#allowed = this.#scout.plan.checks;
      this.#checks.restart(
        ({ asked, result }) => hasNewSettings || !(asked || result?.report?.claims.length),
      );
      if (window === top) {
        this.#page.check();
      }
    }
  }

  /**
   * @param {string | undefined} srcUrl What the browser says was clicked, if it was media.
   * @returns {boolean} Whether there is something here to show a card on.
   */
  #checkThis(srcUrl) {
    const point = this.#scout.menuPoint;
    const under = point ? stackAt(point.x, point.y) : [];
    const element = srcUrl
      ? [...under, ...document.querySelectorAll("img, audio, video")].find(
          (found) => sourceOf(found) === srcUrl || ("src" in found && found.src === srcUrl),
        )
      : under.find((found) => !found.matches("html, body") && sourceOf(found) && !isIcon(found));
    const item = element && this.#checks.checkThis(element);
    if (item) {
      this.#overlay.open(item.element);
    }
    return Boolean(item);
  }

  /**
   * The card also says what the file's site permits, which a badge does not need to know.
   *
   * @param {Item} item
   */
  async #withSite(item) {
    const job = await this.#checks.jobFor(item);
    return job && (await this.#scout.check({ ...job, isReadable: false, withSite: true })).report;
  }

  /**
   * @param {number} id
   * @returns {Promise<import("../messages.js").Description>}
   */
  async #describe(id) {
    if (id === 0) {
      return { job: await this.#page.job("this") };
    }
    const item = [...this.#checks.items.values()].find((known) => known.id === id);
    return item ? { job: await this.#checks.jobFor(item), earlier: item.result } : {};
  }
}
