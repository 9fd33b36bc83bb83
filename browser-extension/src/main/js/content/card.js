/** The card that opens from a badge. One is open at a time. */

import { claimsView, verdictView } from "../view/claim.js";
import { element } from "../view/dom.js";
import { frameOf } from "./placement.js";

/** @typedef {import("../core/report.js").Claim} Claim */

const GAP = 8;

export class Card {
  #layer;
  /** @type {{button: HTMLButtonElement, card: HTMLElement, listeners: AbortController} | undefined} */
  #open;

  /** @param {HTMLElement} layer */
  constructor(layer) {
    this.#layer = layer;
  }

  /**
   * @param {HTMLButtonElement} button
   * @param {Claim} lead
   * @param {Claim[]} claims
   */
  attach(button, lead, claims) {
    button.setAttribute("aria-haspopup", "dialog");
    button.setAttribute("aria-expanded", "false");
    button.addEventListener("click", () => {
      const wasOpen = this.#open?.button === button;
      this.#close();
      if (!wasOpen) {
        this.#show(button, element("div", "card", verdictView(lead), claimsView(claims)));
      }
    });
  }

  /** Keeps the card by its badge and inside the viewport, and closes it if the badge has gone. */
  follow() {
    if (!this.#open) {
      return;
    }
    const { button, card } = this.#open;
    if (!button.isConnected || button.hidden) {
      this.#close();
      return;
    }
    const badge = button.getBoundingClientRect();
    const frame = frameOf(this.#layer);
    const below = innerHeight - badge.bottom - 2 * GAP;
    const above = badge.top - 2 * GAP;
    const goesBelow = below >= Math.min(above, card.scrollHeight * frame.scale);
    card.style.maxHeight = `${(goesBelow ? below : above) / frame.scale}px`;
    const { width, height } = card.getBoundingClientRect();
    frame.move(
      card,
      Math.max(GAP, badge.right - width),
      goesBelow ? badge.bottom + GAP : badge.top - GAP - height,
    );
  }

  /**
   * @param {HTMLButtonElement} button
   * @param {HTMLElement} card
   */
  #show(button, card) {
    const listeners = new AbortController();
    const options = { capture: true, signal: listeners.signal };
    card.tabIndex = -1;
    card.setAttribute("role", "dialog");
    card.setAttribute("aria-label", "What Colophon found");
    card.addEventListener("toggle", () => this.follow(), options);
    addEventListener(
      "pointerdown",
      (event) => event.composedPath().includes(this.#layer) || this.#close(),
      options,
    );
    addEventListener(
      "keydown",
      ({ key }) => {
        if (key === "Escape") {
          this.#close();
          button.focus();
        }
      },
      options,
    );
    button.setAttribute("aria-expanded", "true");
    button.after(card);
    this.#open = { button, card, listeners };
    this.follow();
    card.focus({ preventScroll: true });
  }

  #close() {
    this.#open?.listeners.abort();
    this.#open?.button.setAttribute("aria-expanded", "false");
    this.#open?.card.remove();
    this.#open = undefined;
  }
}
