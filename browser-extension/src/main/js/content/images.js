/** Finds a page's pictures, and has each checked when it nears the viewport. */

import { ask } from "./ask.js";

/** @typedef {import("../messages.js").Result} Result */

/** Anything smaller is an icon, which a badge would cover. */
const MIN_SIDE = 48;
const AT_ONCE = 3;
const MAX_FOR_POPUP = 100;

export class Images {
  /** @type {WeakMap<HTMLImageElement, {url: string, result: Promise<Result>}>} */
  #checks = new WeakMap();
  /** @type {Promise<unknown>[]} */
  #lanes = Array(AT_ONCE).fill(Promise.resolve());
  #nextLane = 0;
  #onChange;
  #near = new IntersectionObserver(
    (entries) => {
      for (const { target, isIntersecting } of entries) {
        if (isIntersecting && target instanceof HTMLImageElement && this.#check(target)) {
          this.#near.unobserve(target);
        }
      }
    },
    { rootMargin: "150%" },
  );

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

  /** Checks the pictures that the reader has not scrolled to, and gives one result for each URL. */
  async all() {
    const candidates = [...document.images].filter(isCandidate);
    const chosen = candidates.filter((image, i) => i < MAX_FOR_POPUP || this.#checks.has(image));
    const results = await Promise.all(
      chosen.map(async (image) => ({ url: image.currentSrc, ...(await this.#check(image)) })),
    );
    const distinct = new Map(
      results.map((result) => [`${result.url} ${result.thumbnail}`, result]),
    );
    return { images: [...distinct.values()], notChecked: candidates.length - chosen.length };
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
    const check = earlier?.url === url ? earlier : { url, result: this.#queue(url) };
    this.#checks.set(image, check);
    check.result.then(
      (result) => this.#checks.get(image) === check && this.#onChange(image, url, result),
    );
    return check.result;
  }

  /** @param {string} url */
  #queue(url) {
    const lane = this.#nextLane++ % AT_ONCE;
    const result = Promise.resolve(this.#lanes[lane]).then(() => ask("image", url, "any"));
    this.#lanes[lane] = result;
    return result;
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
