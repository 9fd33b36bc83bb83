/** Tells whether the bytes that were checked are those that the page shows. */

import { isCheapToRead, pixelDigest, sampleOf } from "../view/sample.js";
import { loadedSize } from "./sources.js";

/** @typedef {import("../messages.js").Job} Job */
/** @typedef {import("../messages.js").Result} Result */
/** @typedef {import("../view/sample.js").Sample} Sample */

const TOLERANCE = 6;
/** @type {Result} */
const REPLACED = { failure: "replaced" };

/** @type {Promise<unknown>} */
let reading = Promise.resolve();

/**
 * Reads a picture before it is known to have a claim, if that is sure to be cheap.
 *
 * @param {Element} element
 */
export function readAhead(element) {
  // With `srcset`, the natural size may be far less than the file's.
  const isCheap =
    element instanceof HTMLImageElement &&
    !element.srcset &&
    element.currentSrc === element.src &&
    element.src.startsWith(`${origin}/`) &&
    isCheapToRead(element.naturalWidth, element.naturalHeight);
  return isCheap ? read(element, false) : undefined;
}

/**
 * @param {Element} element
 * @param {Job} job
 * @param {Result} checked
 * @param {ReturnType<typeof readAhead>} [ahead]
 * @returns {Promise<Result>} What stands for this element.
 */
export async function asShown(element, job, { sample, ifShown, ...result }, ahead) {
  if (!sample && !result.report?.claims.length) {
    return result;
  }
  const size = loadedSize(job.url);
  const hasOtherSize = job.copy && size !== undefined && size !== job.copy.body.size;
  if (!sample || !(element instanceof HTMLImageElement)) {
    return hasOtherSize ? REPLACED : result;
  }
  if (!hasShape(element, sample)) {
    return REPLACED;
  }
  // For a large picture from the cache, the size that the browser recorded stands in for pixels.
  const isSettled =
    !isCheapToRead(sample.width, sample.height) && job.copy && size !== undefined && !hasOtherSize;
  const shown =
    job.isReadable && !isSettled
      ? await ((!ifShown && ahead) || read(element, Boolean(ifShown)))
      : undefined;
  if (shown ? !isAlike(shown.sample, sample) : hasOtherSize) {
    return REPLACED;
  }
  return ifShown && shown?.pixels === ifShown.pixels
    ? { ...result, report: ifShown.report, bytesFrom: "pixels" }
    : result;
}

/**
 * With `srcset`, the natural size is the file's divided by its density.
 *
 * @param {HTMLImageElement} image
 * @param {Sample} sample
 */
function hasShape({ naturalWidth, naturalHeight }, { width, height }) {
  const ratio = width / height;
  return Math.abs(naturalWidth - ratio * naturalHeight) <= 1 + ratio;
}

/**
 * @param {Sample} shown
 * @param {Sample} checked
 */
function isAlike({ rgba }, checked) {
  for (let i = 0; i < rgba.length; i++) {
    if (Math.abs((rgba[i] ?? 0) - (checked.rgba[i] ?? 0)) > TOLERANCE) {
      return false;
    }
  }
  return true;
}

/**
 * Decodes one picture at a time, each in a task of its own, so that the page can draw between.
 *
 * @param {HTMLImageElement} image
 * @param {boolean} withDigest
 */
function read(image, withDigest) {
  const pause = () => new Promise((resume) => setTimeout(resume));
  const done = reading
    .then(pause)
    .then(async () => {
      const bitmap = await createImageBitmap(image);
      try {
        await pause();
        const sample = sampleOf(bitmap);
        // A page on plain HTTP has no WebCrypto.
        const mayDigest = withDigest && isSecureContext;
        return { sample, pixels: mayDigest ? await pixelDigest(bitmap) : undefined };
      } finally {
        bitmap.close();
      }
    })
    .catch(() => undefined);
  reading = done;
  return done;
}
