/** Finds a page's pictures, and has each checked when it nears the viewport. */

import { shows } from "../view/sample.js";
import { checkImage } from "./queue.js";

/** @typedef {import("../messages.js").Result} Result */
/** @typedef {{url: string, result?: Result, done?: Promise<void>}} Check */

/** Anything smaller is an icon, which a badge would cover. */
const MIN_SIDE = 48;
const MAX_FOR_POPUP = 100;
const POPUP_PATIENCE_MS = 2000;

export class Images {
  /** @type {WeakMap<HTMLImageElement, Check>} */
  #checks = new WeakMap();
  #onChange;
  #near = new IntersectionObserver(
    (entries) => {
      for (const { target } of entries.filter((entry) => entry.isIntersecting)) {
        this.#near.unobserve(target);
        this.#growing.observe(target);
      }
    },
    { rootMargin: "150%" },
  );
  /** It reports each picture once at first, and again if one that was too small grows. */
  #growing = new ResizeObserver((entries) => {
    for (const { target } of entries) {
      if (target instanceof HTMLImageElement && this.#check(target)) {
        this.#growing.unobserve(target);
      }
    }
  });

  /** @param {(image: HTMLImageElement, url: string, result?: Result) => void} onChange */
  constructor(onChange) {
    this.#onChange = onChange;
    for (const event of ["load", "error"]) {
      document.addEventListener(
        event,
        ({ target }) => target instanceof HTMLImageElement && this.#restart(target),
        true,
      );
    }
    new MutationObserver((changes) => {
      for (const node of changes.flatMap((change) => [...change.addedNodes])) {
        if (node instanceof Element) {
          this.#watchWithin(node);
        }
      }
    }).observe(document, { childList: true, subtree: true });
    this.#watchWithin(document.documentElement);
  }

  /** Checks the pictures that the reader has not scrolled to, and gives what is soon known. */
  async all() {
    const candidates = [...document.images].filter(isCandidate);
    const checks = candidates.flatMap(
      (image, i) => ((i < MAX_FOR_POPUP || this.#checks.has(image)) && this.#check(image)) || [],
    );
    await Promise.race([
      Promise.all(checks.map((check) => check.done)),
      new Promise((resume) => setTimeout(resume, POPUP_PATIENCE_MS)),
    ]);
    const results = checks.flatMap(({ url, result }) => (result ? { url, ...result } : []));
    const distinct = new Map(
      results.map((result) => [`${result.url} ${result.thumbnail}`, result]),
    );
    return {
      images: [...distinct.values()],
      waiting: checks.length - results.length,
      notChecked: candidates.length - checks.length,
    };
  }

  /** @param {Element} root */
  #watchWithin(root) {
    for (const image of root instanceof HTMLImageElement
      ? [root]
      : root.getElementsByTagName("img")) {
      this.#near.observe(image);
    }
  }

  /**
   * A result belongs to one load: the same URL may give other bytes the next time.
   *
   * @param {HTMLImageElement} image
   */
  #restart(image) {
    this.#checks.delete(image);
    this.#onChange(image, image.currentSrc);
    this.#growing.unobserve(image);
    this.#near.unobserve(image);
    this.#near.observe(image);
  }

  /** @param {HTMLImageElement} image */
  #check(image) {
    if (!isCandidate(image)) {
      return undefined;
    }
    const url = image.currentSrc;
    const earlier = this.#checks.get(image);
    /** @type {Check} */
    const check = earlier?.url === url ? earlier : { url };
    this.#checks.set(image, check);
    check.done ??= this.#run(image, check);
    check.done.then(
      () => this.#checks.get(image) === check && this.#onChange(image, url, check.result),
    );
    return check;
  }

  /**
   * @param {HTMLImageElement} image
   * @param {Check} check
   */
  async #run(image, check) {
    const isCurrent = () => this.#checks.get(image) === check;
    const { sample, ...result } = await checkImage(
      check.url,
      () => isCurrent() && image.isConnected,
    );
    if (!result.report && !result.failure && isCurrent()) {
      this.#checks.delete(image);
    }
    const isShown = !sample || (await shows(image, sample));
    check.result = isShown ? result : { failure: "Its address now gives another picture." };
  }
}

/** @param {HTMLImageElement} image */
function isCandidate(image) {
  return (
    image.complete &&
    image.naturalWidth > 0 &&
    Math.min(image.width, image.height) >= MIN_SIDE &&
    /^https?:/.test(image.currentSrc)
  );
}
