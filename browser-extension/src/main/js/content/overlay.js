/** The badges. They live in one shadow root beside the body, so the page's elements never change. */

import { icon, LOOKS, leadClaim } from "../core/looks.js";
import { element, styleSheet } from "../view/dom.js";
import { DOTS } from "../view/result.js";
import { CLAIM_STYLES } from "../view/styles.js";
import { say } from "../view/words.js";
import { Card } from "./card.js";
import { frameOf, HEIGHT, placeOn } from "./placement.js";
import { BADGE_FONT, OVERLAY_STYLES } from "./styles.js";
import { OVERLAY } from "./tree.js";

/** @typedef {import("./checks.js").Item} Item */

/**
 * @typedef {object} Badge
 * @property {Item} item
 * @property {Item["result"]} result What the button shows.
 * @property {HTMLButtonElement} button
 * @property {number} width With its word; a guess until it has been shown.
 * @property {number} measuredAt When `place` was worked out; 0 while the element is out of view.
 * @property {DOMRect} [box] The element's, in the last frame.
 * @property {ReturnType<typeof placeOn>} [place]
 */

/** How long one frame may spend on finding out what covers or clips the pictures. */
const BUDGET_MS = 3;
/** While a picture stands still, what covers it is looked at no more often than this. */
const RESTING_MS = 100;
/** A page's handlers would take these for a click or a key outside its own dialog. */
const OWN_EVENTS = [
  "click",
  "pointerdown",
  "pointerup",
  "mousedown",
  "mouseup",
  "keydown",
  "keyup",
];

export class Overlay {
  /** @type {Map<Element, Badge>} */
  #badges = new Map();
  #host = document.createElement(OVERLAY);
  /** Scrolls with the page. */
  #layer = element("div", "colophon layer");
  /** Lies in the top layer, for pictures in a dialog, a popover or full screen. */
  #raised = element("div", "colophon layer raised");
  /** @type {Element[]} What `#raised` was last lifted above. */
  #raisedAbove = [];
  #card;
  #near;
  #frame = 0;
  /** Measurements from before this instant are out of date. */
  #changedAt = 0;

  /**
   * @param {Set<Element>} near
   * @param {import("./card.js").Actions} actions
   */
  constructor(near, actions) {
    this.#near = near;
    this.#card = new Card(this.#layer, actions);
  }

  elements() {
    return [...this.#badges.keys()];
  }

  /** @param {Item} item */
  show(item) {
    const isFirst = !this.#host.isConnected;
    const badge = this.#badges.get(item.element);
    if (badge?.item !== item) {
      this.hide(item.element);
      this.#create(item);
    } else if (badge.result !== item.result) {
      badge.result = item.result;
      dress(badge.button, item);
      this.#card.update(item);
    }
    this.schedule();
    if (isFirst) {
      this.#place();
    }
  }

  /** @param {Element} shown */
  hide(shown) {
    const badge = this.#badges.get(shown);
    if (badge) {
      this.#card.closeFor(badge.item);
      badge.button.remove();
      this.#badges.delete(shown);
    }
  }

  /** @param {Element} shown */
  open(shown) {
    const badge = this.#badges.get(shown);
    if (badge) {
      this.#place();
      this.#card.open(badge.item, badge.button);
    }
  }

  /** Opens the card of each visible badge in turn, for a reader without a pointer. */
  openNext() {
    if (!document.hasFocus() || document.activeElement instanceof HTMLIFrameElement) {
      return;
    }
    const visible = [...this.#badges.values()]
      .filter(({ place }) => place)
      .sort(({ box: a }, { box: b }) => (a && b ? a.top - b.top || a.left - b.left : 0));
    const next = visible.findIndex(({ item }) => item === this.#card.item) + 1;
    const badge = visible[next % visible.length];
    if (badge) {
      this.open(badge.item.element);
    }
  }

  /** Something in the page may have moved. */
  schedule = () => {
    this.#changedAt = performance.now();
    this.#nextFrame();
  };

  #nextFrame() {
    if (!this.#frame && this.#badges.size > 0) {
      this.#frame = requestAnimationFrame(() => {
        this.#frame = 0;
        this.#place();
      });
    }
  }

  /** @param {Item} item */
  #create(item) {
    this.#attach();
    const button = element("button", "badge");
    button.hidden = true;
    button.setAttribute("aria-haspopup", "dialog");
    button.setAttribute("aria-expanded", "false");
    button.addEventListener("click", ({ isTrusted }) => {
      if (this.#card.item === item) {
        this.#card.closeFor(item);
      } else if (isTrusted) {
        this.#card.open(item, button);
      }
    });
    dress(button, item);
    const width = 40 + 7 * (button.textContent?.length ?? 0);
    const badge = { item, result: item.result, button, width, measuredAt: 0 };
    this.#layer.append(button);
    this.#badges.set(item.element, badge);
  }

  /** Does the slow part of the first badge, without touching the page. */
  prepare() {
    if (!this.#host.shadowRoot) {
      const root = this.#host.attachShadow({ mode: "open" });
      root.adoptedStyleSheets = [styleSheet(CLAIM_STYLES + OVERLAY_STYLES)];
      root.append(this.#layer, this.#raised);
      this.#raised.popover = "manual";
      for (const layer of [this.#layer, this.#raised]) {
        layer.lang = say("language");
        layer.dir = say("direction");
      }
      for (const type of OWN_EVENTS) {
        root.addEventListener(type, (event) => event.stopPropagation());
        addEventListener(type, (event) => this.#catchInertClick(event), true);
      }
      addEventListener("resize", this.schedule);
      document.addEventListener("fullscreenchange", this.schedule);
      loadFont(BADGE_FONT);
    }
  }

  /** A page without claims is never touched. */
  #attach() {
    this.prepare();
    if (!this.#host.isConnected) {
      this.#raisedAbove = [];
      document.documentElement.append(this.#host);
    }
  }

  /**
   * Everything outside a modal dialog is inert, so a click on a badge there lands on the dialog.
   *
   * @param {Event} event
   */
  #catchInertClick(event) {
    if (this.#raisedAbove.length === 0 || event.target === this.#host || !event.isTrusted) {
      return;
    }
    const { clientX: x, clientY: y } = /** @type {MouseEvent} */ (event);
    const hit = [...this.#badges.values()].find(({ place, button }) => {
      const box = place?.raisedBy && button.getBoundingClientRect();
      return box && x >= box.left && x <= box.right && y >= box.top && y <= box.bottom;
    });
    if (hit) {
      event.stopImmediatePropagation();
      if (event.type === "click") {
        event.preventDefault();
        this.#card.open(hit.item, hit.button);
      }
    }
  }

  #place() {
    this.#attach();
    // All reads come before all writes, so that the page is laid out once.
    const badges = [...this.#badges.values()];
    const hasWork = this.#measure(badges);
    this.#lift(badges);
    const frames = { low: frameOf(this.#layer), raised: frameOf(this.#raised) };
    for (const { button, place, box } of badges) {
      if (button.hidden !== !place) {
        button.hidden = !place;
      }
      if (place && box) {
        const layer = place.raisedBy ? this.#raised : this.#layer;
        if (button.parentNode !== layer) {
          layer.append(button);
        }
        const frame = place.raisedBy ? frames.raised : frames.low;
        frame.move(button, box.right + place.x, box.top + place.y);
        button.classList.toggle("small", place.isSmall);
      }
    }
    this.#card.follow();
    if (hasWork) {
      this.#nextFrame();
    }
  }

  /**
   * Renews the oldest measurements first, for as long as the budget lasts.
   *
   * @param {Badge[]} badges
   * @returns {boolean} Whether the next frame has work too.
   */
  #measure(badges) {
    const start = performance.now();
    /** @type {{element: Element, box: DOMRect}[] | undefined} */
    let pictures;
    let hasWork = false;
    for (const badge of badges.toSorted((a, b) => a.measuredAt - b.measuredAt)) {
      const box = badge.item.element.getBoundingClientRect();
      const hasMoved = box.top !== badge.box?.top || box.right !== badge.box.right;
      badge.box = box;
      if (box.bottom <= 0 || box.top >= innerHeight || box.right <= 0 || box.left >= innerWidth) {
        badge.place = undefined;
        badge.measuredAt = 0;
        continue;
      }
      if (hasMoved) {
        this.#changedAt = start;
        hasWork = true;
      }
      // Our own modal card makes the page inert, and so hides it from hit testing.
      if (badge.measuredAt > this.#changedAt || this.#card.isModal) {
        continue;
      }
      const isResting = !hasMoved && start - badge.measuredAt < RESTING_MS;
      if (isResting || (pictures && performance.now() - start > BUDGET_MS)) {
        hasWork = true;
      } else {
        pictures ??= [...this.#near]
          .filter((near) => near instanceof HTMLImageElement)
          .map((near) => ({ element: near, box: near.getBoundingClientRect() }));
        const shownWidth = badge.button.getBoundingClientRect().width;
        badge.width = shownWidth > 2 * HEIGHT ? shownWidth : badge.width;
        badge.place = placeOn(badge.item.element, badge.width, pictures);
        badge.measuredAt = performance.now();
      }
    }
    return hasWork;
  }

  /**
   * The top layer stacks things in the order in which they were shown.
   *
   * @param {Badge[]} badges
   */
  #lift(badges) {
    const above = badges.flatMap(({ place }) => place?.raisedBy ?? []);
    const isOpen = this.#raised.matches(":popover-open");
    const isNew = above.some((root) => !this.#raisedAbove.includes(root));
    if (isOpen && (isNew || above.length === 0)) {
      this.#raised.hidePopover();
    }
    if (isNew) {
      this.#raised.showPopover();
    }
    this.#raisedAbove = above;
  }
}

/**
 * The first use of a font holds the thread while the browser finds and opens its file.
 *
 * @param {string} font
 */
function loadFont(font) {
  const context = new OffscreenCanvas(1, 1).getContext("2d", { willReadFrequently: true });
  if (context) {
    context.font = font;
    context.measureText(say("badge_verified"));
  }
}

/**
 * A file without a claim has a badge only if the reader asked about it.
 *
 * @param {HTMLButtonElement} button
 * @param {Item} item
 */
function dress(button, { result }) {
  const claim = leadClaim(result?.report, "resource");
  const isRead = result?.report && !result.report.error;
  const state = !result ? "checking" : isRead ? "none" : "unverified";
  const look = LOOKS[claim?.badge ?? "unverified"];
  const word = say(`badge_${claim?.badge ?? state}`);
  const path = claim || state === "unverified" ? look.path : DOTS;
  button.replaceChildren(icon(path), element("span", "", word));
  button.style.background = look.colour;
  button.title = claim?.headline ?? word;
  button.dataset.badge = claim?.badge ?? state;
  const name = claim ? say("badgeName", claim.status, claim.headline) : `Colophon: ${word}`;
  // Someone who steers by voice says the word that they see.
  const hasWord = name.toLowerCase().includes(word.toLowerCase());
  button.ariaLabel = hasWord ? name : say("badgeNameAndWord", name, word);
}
