/** The badges. They live in one shadow root beside the body, so the page's elements never change. */

import { accessibleName, icon, LOOKS, leadClaim } from "../core/looks.js";
import { element, styleSheet } from "../view/dom.js";
import { CLAIM_STYLES } from "../view/styles.js";
import { Card } from "./card.js";
import { frameOf, offsetOf } from "./placement.js";

/** @typedef {import("../core/report.js").Report} Report */

/** On a narrower picture the badge is a mark without its word. */
const WORDED_WIDTH = 200;
/** A picture can move without any event that we hear. */
const RECHECK_MS = 500;
/** How long one frame may spend on finding out what covers or clips the pictures. */
const BUDGET_MS = 4;

/**
 * @typedef {object} Badge
 * @property {string} url
 * @property {HTMLButtonElement} button
 * @property {number} measuredAt When `offset` was worked out; 0 while the picture is out of view.
 * @property {ReturnType<typeof offsetOf>} [offset]
 */

const STYLES = `
:host { all: initial !important; position: absolute !important; top: 0 !important; left: 0 !important; z-index: 2147483646 !important; }
@media print { :host { display: none !important; } }
.colophon { width: 100px; }
[hidden] { display: none !important; }
.badge {
  position: absolute; translate: -100% 0; display: flex; gap: 5px; align-items: center; height: 28px; padding: 0 10px 0 7px;
  border: 1.5px solid #fff; border-radius: 14px; box-shadow: 0 1px 4px #0006; color: #fff;
  font: 600 12px/1 system-ui, sans-serif; white-space: nowrap; cursor: pointer;
}
.badge.small { width: 28px; padding: 0; justify-content: center; }
.badge.small span { display: none; }
.badge:hover { filter: brightness(1.12); }
.badge:focus-visible { outline: 2px solid #111; box-shadow: 0 0 0 4px #fff; }
.card {
  position: absolute; width: min(360px, 100vw - 16px); padding: 14px 16px 6px; overflow: auto; overscroll-behavior: contain;
  border: 1px solid var(--rule); border-radius: 12px; background: var(--paper); box-shadow: 0 8px 28px #0004; outline: none; z-index: 1;
}`;

export class Overlay {
  /** @type {Map<HTMLImageElement, Badge>} */
  #badges = new Map();
  #host = document.createElement("colophon-badges");
  #layer = element("div", "colophon");
  #card = new Card(this.#layer);
  #started = false;
  #frame = 0;

  /**
   * @param {HTMLImageElement} image
   * @param {string} url The source that the report is about.
   * @param {Report} report
   */
  show(image, url, report) {
    const claim = leadClaim(report, "resource");
    if (!claim || this.#badges.get(image)?.url === url) {
      return;
    }
    this.hide(image);
    const look = LOOKS[claim.badge];
    const button = element("button", "badge", icon(look.path), element("span", "", look.word));
    button.style.background = look.colour;
    button.hidden = true;
    button.title = claim.headline;
    button.dataset.badge = claim.badge;
    button.setAttribute("aria-label", accessibleName(claim));
    this.#card.attach(button, claim, report.claims);
    this.#layer.append(button);
    this.#badges.set(image, { url, button, measuredAt: 0 });
    this.#start();
    this.#schedule();
  }

  /** @param {HTMLImageElement} image */
  hide(image) {
    this.#badges.get(image)?.button.remove();
    this.#badges.delete(image);
    this.#card.follow();
  }

  /** A page without claims is never touched. */
  #start() {
    if (this.#started) {
      return;
    }
    this.#started = true;
    const root = this.#host.attachShadow({ mode: "open" });
    root.adoptedStyleSheets = [styleSheet(CLAIM_STYLES + STYLES)];
    root.append(this.#layer);
    addEventListener("scroll", this.#schedule, { capture: true, passive: true });
    addEventListener("resize", this.#schedule);
    setInterval(this.#schedule, RECHECK_MS);
  }

  #schedule = () => {
    if (!this.#frame && this.#badges.size > 0) {
      this.#frame = requestAnimationFrame(() => this.#place());
    }
  };

  #place() {
    this.#frame = 0;
    if (!this.#host.isConnected) {
      document.documentElement.append(this.#host);
    }
    for (const [image, { url }] of this.#badges) {
      if (!image.isConnected || image.currentSrc !== url) {
        this.hide(image);
      }
    }
    // All reads come before all writes, so that the page is laid out once.
    const frame = frameOf(this.#layer);
    const places = [...this.#badges].map(([image, badge]) => ({
      image,
      badge,
      box: image.getBoundingClientRect(),
    }));
    this.#measure(places);
    for (const {
      badge: { button, offset },
      box,
    } of places) {
      if (button.hidden !== !offset) {
        button.hidden = !offset;
      }
      if (offset) {
        frame.move(button, box.right + offset.x, box.top + offset.y);
        button.classList.toggle("small", offset.width < WORDED_WIDTH * frame.scale);
      }
    }
    this.#card.follow();
  }

  /**
   * Renews the oldest measurements first, for as long as the budget lasts.
   *
   * @param {{image: HTMLImageElement, badge: Badge, box: DOMRect}[]} places
   */
  #measure(places) {
    const start = performance.now();
    for (const { image, badge, box } of places.toSorted(
      (a, b) => a.badge.measuredAt - b.badge.measuredAt,
    )) {
      if (box.bottom <= 0 || box.top >= innerHeight || box.right <= 0 || box.left >= innerWidth) {
        badge.offset = undefined;
        badge.measuredAt = 0;
      } else if (performance.now() - start < BUDGET_MS) {
        badge.offset = offsetOf(image, this.#host);
        badge.measuredAt = start;
      } else if (badge.measuredAt === 0) {
        this.#schedule();
      }
    }
  }
}
