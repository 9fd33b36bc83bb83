/** Runs a few checks at a time, one for each URL, and drops those that nobody wants any more. */

import { ask } from "./ask.js";

/** @typedef {import("../messages.js").Result} Result */
/** @typedef {{isWanted: () => boolean, resolve: (result: Result) => void}} Waiter */

const AT_ONCE = 4;

/** @type {Map<string, Waiter[]>} */
const waiting = new Map();
let running = 0;

/**
 * @param {string} url
 * @param {() => boolean} isWanted
 * @returns {Promise<Result>}
 */
export function checkImage(url, isWanted) {
  return new Promise((resolve) => {
    waiting.set(url, [...(waiting.get(url) ?? []), { isWanted, resolve }]);
    queueMicrotask(startNext);
  });
}

function startNext() {
  for (const [url, waiters] of waiting) {
    if (running === AT_ONCE) {
      return;
    }
    waiting.delete(url);
    running++;
    const result = waiters.some(({ isWanted }) => isWanted())
      ? ask("image", url)
      : Promise.resolve({});
    result.then((found) => {
      running--;
      for (const { resolve } of waiters) {
        resolve(found);
      }
      startNext();
    });
  }
}
