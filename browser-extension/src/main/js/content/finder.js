/** Finds a frame's pictures, backgrounds and recordings, and tells when one may have changed. */

import { noteLoad, sourceOf } from "./sources.js";
import { OVERLAY } from "./tree.js";

/** How long the search may hold the page's thread at a time. */
const SLICE_MS = 4;
const PAUSE_MS = 16;
/** A search of the whole page is repeated no more often than this. */
const AGAIN_MS = 1000;
/** How many pictures may be measured at once, each of which can cost the page a layout. */
const MAX_GLANCES = 8;

/**
 * @typedef {object} Listener
 * @property {(element: Element) => void} changed It may have come near, grown, or changed its source.
 * @property {(element: Element) => void} reloaded Its URL may now stand for other bytes.
 * @property {() => void} moved Something in the page did.
 */

export class Finder {
  /** @type {Set<Element>} */
  all = new Set();
  /** @type {Set<Element>} Those in the viewport, or half a screen from it. */
  near = new Set();
  #scout;
  #listener;
  /** @type {Set<Element>} Whose subtrees are yet to be searched. */
  #queue = new Set();
  /** @type {TreeWalker | undefined} */
  #walker;
  /** @type {WeakSet<Node>} */
  #roots = new WeakSet();
  /** @type {(() => void)[]} */
  #waiting = [];
  /** @type {Set<string>} Files that were loaded for elements that we may not know. */
  #unexplained = new Set();
  #isScheduled = false;
  #hasRemovals = false;
  #glances = 0;
  #mutations = new MutationObserver((records) => this.#mutated(records));
  #sizes = new ResizeObserver((entries) => {
    for (const { target } of entries) {
      this.#listener.changed(target);
    }
  });
  #nearness = new IntersectionObserver((entries) => this.#approached(entries), {
    rootMargin: "50%",
  });

  /**
   * @param {Scout} scout
   * @param {Listener} listener
   */
  constructor(scout, listener) {
    this.#scout = scout;
    this.#listener = listener;
    this.#watchRoot(document);
    const images = Array.from(document.images);
    for (const image of images) {
      this.add(image);
    }
    // After any load event that is on its way, which would make a check start again.
    setTimeout(() => {
      for (const image of images) {
        this.#glance(image);
      }
    });
    this.search();
    addEventListener("load", () => this.search(), { once: true });
    new PerformanceObserver((list) => {
      for (const entry of /** @type {PerformanceResourceTiming[]} */ (list.getEntries())) {
        this.#loaded(entry);
      }
    }).observe({ type: "resource", buffered: true });
  }

  /**
   * Searches the whole frame, a little at a time.
   *
   * @returns {Promise<void>}
   */
  search() {
    this.#enqueue(document.documentElement);
    return new Promise((resolve) => this.#waiting.push(resolve));
  }

  /** @param {Element} element */
  add(element) {
    if (!this.all.has(element)) {
      this.all.add(element);
      this.#nearness.observe(element);
    }
  }

  /**
   * No event tells of a new style rule or shadow root, but their pictures have to load.
   *
   * @param {PerformanceResourceTiming} entry
   */
  #loaded(entry) {
    if (!/^(css|img|link)$/.test(entry.initiatorType)) {
      return;
    }
    noteLoad(entry);
    if (this.#unexplained.size === 0) {
      setTimeout(() => {
        for (const element of this.all) {
          this.#unexplained.delete(element instanceof HTMLImageElement ? element.currentSrc : "");
        }
        if (this.#unexplained.size > 0) {
          this.#unexplained.clear();
          this.search();
        }
      }, AGAIN_MS);
    }
    this.#unexplained.add(entry.name);
  }

  /** @param {Document | ShadowRoot} root */
  #watchRoot(root) {
    this.#roots.add(root);
    this.#mutations.observe(root, {
      childList: true,
      subtree: true,
      attributeFilter: ["src", "srcset", "style", "class", "open", "hidden"],
    });
    // These events do not leave a shadow root.
    for (const type of ["load", "error", "emptied"]) {
      root.addEventListener(type, ({ target }) => this.#reloaded(target), true);
    }
    for (const type of ["scroll", "toggle", "transitionrun", "animationstart"]) {
      root.addEventListener(type, this.#listener.moved, { capture: true, passive: true });
    }
  }

  /** @param {EventTarget | null} target */
  #reloaded(target) {
    if (target instanceof HTMLImageElement || target instanceof HTMLMediaElement) {
      this.add(target);
      this.#listener.reloaded(target);
      this.#glance(target);
    }
  }

  /**
   * The observer speaks only after the next frame, which a page of pictures is slow to draw. So the
   * first pictures to arrive are measured at once.
   *
   * @param {Element} element
   */
  #glance(element) {
    const isDue = this.#glances < MAX_GLANCES && !document.hidden && !this.near.has(element);
    if (!isDue || !sourceOf(element)) {
      return;
    }
    this.#glances++;
    if (this.#scout.isInView(element)) {
      this.near.add(element);
      // Observing anew brings a report, which undoes this if the picture is clipped.
      this.#nearness.unobserve(element);
      this.#nearness.observe(element);
      this.#listener.changed(element);
    }
  }

  /** @param {MutationRecord[]} records */
  #mutated(records) {
    for (const { type, target, addedNodes, removedNodes } of records) {
      if (type === "attributes" && target instanceof Element) {
        this.#enqueue(target);
        if (target instanceof HTMLImageElement && !target.complete) {
          this.#listener.changed(target);
        }
      }
      for (const node of Array.from(addedNodes)) {
        if (node instanceof Element) {
          this.#enqueue(node);
        }
      }
      this.#hasRemovals ||= removedNodes.length > 0;
    }
    this.#schedule();
    this.#listener.moved();
  }

  /** @param {IntersectionObserverEntry[]} entries */
  #approached(entries) {
    for (const { target, isIntersecting } of entries) {
      if (isIntersecting && target.isConnected) {
        this.near.add(target);
        this.#sizes.observe(target);
        this.#listener.changed(target);
      } else if (this.near.delete(target)) {
        this.#sizes.unobserve(target);
        this.#listener.changed(target);
      }
    }
  }

  /** @param {Element} element */
  #enqueue(element) {
    if (element.localName !== OVERLAY) {
      this.#queue.add(element);
      this.#schedule();
    }
  }

  #schedule() {
    if (!this.#isScheduled) {
      this.#isScheduled = true;
      // Idle time, so that a page that changes on every frame is not searched at its expense.
      setTimeout(() => requestIdleCallback(() => this.#work(), { timeout: 100 }), PAUSE_MS);
    }
  }

  #work() {
    this.#isScheduled = false;
    const end = performance.now() + SLICE_MS;
    if (this.#hasRemovals) {
      this.#forgetRemoved();
    }
    for (let element = this.#next(); element; element = this.#next()) {
      this.#examine(element);
      if (performance.now() > end) {
        this.#schedule();
        return;
      }
    }
    for (const resolve of this.#waiting.splice(0)) {
      resolve();
    }
  }

  #next() {
    if (this.#walker && !this.#walker.currentNode.isConnected) {
      this.#queue.add(/** @type {Element} */ (this.#walker.root));
      this.#walker = undefined;
    }
    const next = this.#walker?.nextNode();
    if (next) {
      return /** @type {Element} */ (next);
    }
    this.#walker = undefined;
    for (const root of this.#queue) {
      this.#queue.delete(root);
      if (root.isConnected) {
        this.#walker = document.createTreeWalker(root, NodeFilter.SHOW_ELEMENT);
        return root;
      }
    }
    return undefined;
  }

  /** @param {Element} element */
  #examine(element) {
    const shadow = element.localName === OVERLAY ? null : element.shadowRoot;
    if (shadow && !this.#roots.has(shadow)) {
      this.#watchRoot(shadow);
    }
    for (const child of Array.from(shadow?.children ?? [])) {
      this.#queue.add(child);
    }
    if (this.near.has(element)) {
      this.#listener.changed(element);
    } else if (
      !this.all.has(element) &&
      (element.matches("img, audio, video") || sourceOf(element))
    ) {
      this.add(element);
    }
  }

  #forgetRemoved() {
    this.#hasRemovals = false;
    for (const element of this.all) {
      if (!element.isConnected) {
        this.all.delete(element);
        this.near.delete(element);
        this.#nearness.unobserve(element);
        this.#sizes.unobserve(element);
        this.#listener.changed(element);
      }
    }
  }
}
