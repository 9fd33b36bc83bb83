/** The card that opens from a badge. One is open at a time. */

import { icon, LOOKS } from "../core/looks.js";
import { claimsView } from "../view/claim.js";
import { button, element } from "../view/dom.js";
import { claimsOf, resultView, trainingOf } from "../view/result.js";
import { say } from "../view/words.js";

/** @typedef {import("./checks.js").Item} Item */

/**
 * @typedef {object} Actions
 * @property {(item: Item) => void} openFull
 * @property {(item: Item) => Promise<import("../core/report.js").Report | undefined>} withSite
 */

const GAP = 8;
/** With less room than this beside its badge, the card lies over the badge instead. */
const MIN_HEIGHT = 320;

export class Card {
  #layer;
  #actions;
  /** @type {{item: Item, badge: HTMLElement, card: HTMLDialogElement, focused: Element | null, listeners: AbortController} | undefined} */
  #open;

  /**
   * @param {HTMLElement} layer
   * @param {Actions} actions
   */
  constructor(layer, actions) {
    this.#layer = layer;
    this.#actions = actions;
  }

  get item() {
    return this.#open?.item;
  }

  get isModal() {
    return Boolean(this.#open?.card.open);
  }

  /**
   * @param {Item} item
   * @param {HTMLElement} badge
   */
  open(item, badge) {
    this.#close();
    const card = element("dialog", "card");
    const listeners = new AbortController();
    const options = { capture: true, signal: listeners.signal };
    card.tabIndex = -1;
    card.setAttribute("role", "dialog");
    card.ariaLabel = say("cardName");
    card.addEventListener("toggle", () => this.follow(), options);
    card.addEventListener("close", () => this.#close(), options);
    addEventListener("pointerdown", (event) => this.#closeIfOutside(event), options);
    addEventListener("keydown", (event) => this.#closeOnEscape(event), options);
    this.#open = { item, badge, card, focused: document.activeElement, listeners };
    badge.ariaExpanded = "true";
    this.#layer.append(card);
    // Only a later modal dialog escapes the inertness that the page's own imposes.
    if (badge.parentElement !== this.#layer || document.querySelector(":modal")) {
      card.showModal();
    } else {
      card.popover = "manual";
      card.showPopover();
    }
    this.update(item);
  }

  /** @param {Item} item */
  update(item) {
    if (this.#open?.item !== item) {
      return;
    }
    const { card } = this.#open;
    const { result } = item;
    const close = button(icon(LOOKS.invalid.path), () => this.#close());
    close.classList.add("close");
    close.ariaLabel = say("close");
    const training = element("span", "", say("checking"));
    training.ariaLive = "polite";
    const full = button(say("fullReport"), () => this.#actions.openFull(item));
    card.replaceChildren(
      ...(result?.report && !result.report.error
        ? [
            resultView(result, { training, isInPage: true }),
            claimsView(claimsOf(result.report, "resource")),
            element("div", "foot", say("notTruth"), full),
          ]
        : [resultView(result)]),
      close,
    );
    this.follow();
    card.focus({ preventScroll: true });
    if (training.isConnected) {
      this.#actions.withSite(item).then((report) => {
        training.textContent = trainingOf(report);
        this.follow();
      });
    }
  }

  /** @param {Item} item */
  closeFor(item) {
    if (this.#open?.item === item) {
      this.#close();
    }
  }

  /** Keeps the card by its badge and inside the viewport, and closes it if the badge has gone. */
  follow() {
    if (!this.#open) {
      return;
    }
    const { item, badge, card } = this.#open;
    // The reader may ask about something that has no room for a badge.
    const anchor = (badge.hidden ? item.element : badge).getBoundingClientRect();
    if ((badge.hidden && item.asked !== "this") || anchor.bottom < 0 || anchor.top > innerHeight) {
      this.#close();
      return;
    }
    const scale = card.getBoundingClientRect().width / card.offsetWidth || 1;
    const below = innerHeight - anchor.bottom - 2 * GAP;
    const above = anchor.top - 2 * GAP;
    const wanted = card.scrollHeight * scale;
    const goesBelow = below >= Math.min(above, wanted);
    const beside = goesBelow ? below : above;
    const room = beside < Math.min(wanted, MIN_HEIGHT) ? innerHeight - 2 * GAP : beside;
    card.style.maxHeight = `${room / scale}px`;
    const { width, height } = card.getBoundingClientRect();
    const y = goesBelow ? anchor.bottom + GAP : anchor.top - GAP - height;
    const [left, top] = [
      Math.min(anchor.right, innerWidth - GAP) - width,
      Math.min(y, innerHeight - GAP - height),
    ].map((length) => Math.round(Math.max(GAP, length) / scale));
    card.style.transform = `translate(${left}px, ${top}px)`;
  }

  /** @param {PointerEvent} event */
  #closeIfOutside(event) {
    const { clientX: x, clientY: y } = event;
    const box = this.#open?.card.getBoundingClientRect();
    const isInside = box && x >= box.left && x <= box.right && y >= box.top && y <= box.bottom;
    if (isInside || event.composedPath().some((target) => target === this.#open?.badge)) {
      return;
    }
    if (this.isModal) {
      // Closing now would hand the rest of this click to the page's dialog, and close that too.
      this.#open?.card.addEventListener("click", () => this.#close(), { once: true });
    } else {
      this.#close();
    }
  }

  /** @param {KeyboardEvent} event */
  #closeOnEscape(event) {
    if (event.key === "Escape") {
      event.preventDefault();
      event.stopImmediatePropagation();
      this.#close();
    }
  }

  #close() {
    if (!this.#open) {
      return;
    }
    const { badge, card, focused, listeners } = this.#open;
    const hadFocus = card.matches(":focus-within");
    this.#open = undefined;
    listeners.abort();
    badge.ariaExpanded = "false";
    card.close();
    card.remove();
    if (hadFocus) {
      const isFromPage =
        focused instanceof HTMLElement && !focused.matches("body, colophon-badges");
      (isFromPage ? focused : badge).focus({ preventScroll: true });
    }
  }
}
