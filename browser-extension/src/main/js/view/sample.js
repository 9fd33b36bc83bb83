/** Reduces a picture to something that the worker and a frame can compare. */

/** @typedef {{width: number, height: number, rgba: Uint8ClampedArray}} Sample */

const SIDE = 48;
/** A frame decodes a picture on the page's own thread to read it, which takes time by the pixel. */
const MAX_CHEAP_PIXELS = 1_500_000;

/**
 * @param {number} width
 * @param {number} height
 */
export function isCheapToRead(width, height) {
  return width * height <= MAX_CHEAP_PIXELS;
}

/**
 * A grid of the picture's pixels. Throws for a picture that the caller may not read.
 *
 * @param {ImageBitmap} bitmap
 * @returns {Sample}
 */
export function sampleOf(bitmap) {
  return { width: bitmap.width, height: bitmap.height, rgba: pixelsOf(bitmap, SIDE, SIDE) };
}

/**
 * Covers every pixel, since a server could leave a grid as it is and change all between.
 *
 * @param {ImageBitmap} bitmap
 */
export async function pixelDigest(bitmap) {
  return `${bitmap.width} ${await sha256(pixelsOf(bitmap, bitmap.width, bitmap.height))}`;
}

/** @param {BufferSource} bytes */
export async function sha256(bytes) {
  const digest = new Uint8Array(await crypto.subtle.digest("SHA-256", bytes));
  return Array.from(digest, (byte) => byte.toString(16).padStart(2, "0")).join("");
}

/**
 * @param {ImageBitmap} bitmap
 * @param {number} width
 * @param {number} height
 */
function pixelsOf(bitmap, width, height) {
  const context = new OffscreenCanvas(width, height).getContext("2d", { willReadFrequently: true });
  if (!context) {
    throw new Error("There is no 2D context.");
  }
  context.imageSmoothingEnabled = false;
  context.drawImage(bitmap, 0, 0, width, height);
  return context.getImageData(0, 0, width, height).data;
}
