const WIDTH = 128;

/**
 * A small copy of the very bytes that were checked. A page can draw anything over its pictures,
 * but it cannot change what the popup shows.
 *
 * @param {ArrayBuffer} bytes
 * @returns {Promise<string | undefined>} A data URL.
 */
export async function thumbnailOf(bytes) {
  try {
    const bitmap = await createImageBitmap(new Blob([bytes]), {
      resizeWidth: WIDTH,
      resizeQuality: "medium",
    });
    const canvas = new OffscreenCanvas(bitmap.width, bitmap.height);
    canvas.getContext("bitmaprenderer")?.transferFromImageBitmap(bitmap);
    const small = new Uint8Array(
      await (await canvas.convertToBlob({ type: "image/webp" })).arrayBuffer(),
    );
    return `data:image/webp;base64,${btoa(Array.from(small, (byte) => String.fromCharCode(byte)).join(""))}`;
  } catch {
    return undefined;
  }
}
