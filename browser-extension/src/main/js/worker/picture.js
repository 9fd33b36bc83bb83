/** Looks at the very bytes that were checked. */

import { isCheapToRead, pixelDigest, sampleOf } from "../view/sample.js";

const THUMBNAIL_SIDE = 192;

/**
 * A page can draw anything over its pictures, but it cannot change the thumbnail in the popup.
 *
 * @param {Blob} file
 * @param {boolean} withDigest
 * @returns {Promise<{sample?: import("../view/sample.js").Sample, thumbnail?: string, pixels?: string}>}
 */
export async function describePicture(file, withDigest) {
  const bitmap = await createImageBitmap(file).catch(() => undefined);
  if (!bitmap) {
    return {};
  }
  try {
    const isWanted = withDigest && isCheapToRead(bitmap.width, bitmap.height);
    return {
      sample: sampleOf(bitmap),
      thumbnail: await thumbnailOf(bitmap),
      pixels: isWanted ? await pixelDigest(bitmap) : undefined,
    };
  } finally {
    bitmap.close();
  }
}

/**
 * @param {ImageBitmap} bitmap
 * @returns {Promise<string>}
 */
async function thumbnailOf(bitmap) {
  const scale = Math.min(1, THUMBNAIL_SIDE / Math.max(bitmap.width, bitmap.height));
  const canvas = new OffscreenCanvas(
    Math.ceil(bitmap.width * scale),
    Math.ceil(bitmap.height * scale),
  );
  const context = canvas.getContext("2d", { willReadFrequently: true });
  if (context) {
    context.imageSmoothingQuality = "medium";
    context.drawImage(bitmap, 0, 0, canvas.width, canvas.height);
  }
  const small = await canvas.convertToBlob({ type: "image/webp", quality: 0.8 });
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result));
    reader.onerror = reject;
    reader.readAsDataURL(small);
  });
}
