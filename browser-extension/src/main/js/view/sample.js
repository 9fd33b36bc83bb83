/** Tells whether the picture that was checked is the one that a page shows. */

/** @typedef {{ratio: number, rgba: number[]}} Sample */

/** What Chromium sends for an `<img>`. Servers choose a format by it, and the cache keys on it. */
export const IMAGE_ACCEPT = "image/avif,image/webp,image/apng,image/svg+xml,image/*,*/*;q=0.8";

const SIDE = 48;
const TOLERANCE = 6;

/**
 * A grid of the picture's pixels. Rejects for a picture that the caller may not read.
 *
 * @param {Blob | HTMLImageElement} source
 * @returns {Promise<Sample>}
 */
export async function sampleOf(source) {
  const bitmap = await createImageBitmap(source);
  try {
    const context = new OffscreenCanvas(SIDE, SIDE).getContext("2d", { willReadFrequently: true });
    if (!context) {
      throw new Error("There is no 2D context.");
    }
    context.imageSmoothingEnabled = false;
    context.drawImage(bitmap, 0, 0, SIDE, SIDE);
    return {
      ratio: bitmap.width / bitmap.height,
      rgba: [...context.getImageData(0, 0, SIDE, SIDE).data],
    };
  } finally {
    bitmap.close();
  }
}

/**
 * Of a picture from another origin, only the shape can be compared.
 *
 * @param {HTMLImageElement} image
 * @param {Sample} checked
 */
export async function shows(image, checked) {
  const shown = await sampleOf(image).catch(() => undefined);
  return shown
    ? shown.rgba.every((value, i) => Math.abs(value - (checked.rgba[i] ?? 0)) <= TOLERANCE)
    : Math.abs(image.naturalWidth - checked.ratio * image.naturalHeight) <= 1 + checked.ratio;
}
