/** Decodes a picture to its stored pixels. The core has removed the metadata that would alter them. */

/** @type {ImageBitmapOptions} */
const AS_STORED = { premultiplyAlpha: "none", colorSpaceConversion: "none" };
/** Every WebGL implementation takes a texture of this size. */
const TILE = 2048;

/**
 * @param {Blob} file
 * @returns {Promise<{width: number, height: number, rgba: ArrayBuffer} | string>} The pixels; or
 *   why a sound picture has none; or the empty string if the file is damaged.
 */
export async function decode(file) {
  if (typeof OffscreenCanvas === "undefined") {
    return "this runtime has no image decoder, so the perceptual hash was not compared";
  }
  const bitmap = await createImageBitmap(file, AS_STORED).catch(() => undefined);
  if (!bitmap) {
    return "";
  }
  try {
    const { width, height } = bitmap;
    const rgba = new Uint8Array(width * height * 4);
    await readTiles(bitmap, rgba, canvasReader());
    if (hasTransparency(rgba)) {
      const reader = textureReader();
      if (!reader) {
        return "reading a transparent picture needs WebGL";
      }
      await readTiles(bitmap, rgba, reader.read).finally(reader.release);
    }
    return { width, height, rgba: rgba.buffer };
  } catch {
    return "the browser could not read its pixels";
  } finally {
    bitmap.close();
  }
}

/** @typedef {(tile: ImageBitmap) => Uint8Array | Uint8ClampedArray} TileReader */

/**
 * @param {ImageBitmap} bitmap
 * @param {Uint8Array} rgba
 * @param {TileReader} read
 */
async function readTiles(bitmap, rgba, read) {
  for (let top = 0; top < bitmap.height; top += TILE) {
    for (let left = 0; left < bitmap.width; left += TILE) {
      const width = Math.min(TILE, bitmap.width - left);
      const height = Math.min(TILE, bitmap.height - top);
      const tile = await createImageBitmap(bitmap, left, top, width, height, AS_STORED);
      const pixels = read(tile);
      tile.close();
      for (let y = 0; y < height; y++) {
        const row = pixels.subarray(y * width * 4, (y + 1) * width * 4);
        rgba.set(row, ((top + y) * bitmap.width + left) * 4);
      }
    }
  }
}

/** @param {Uint8Array} rgba */
function hasTransparency(rgba) {
  for (let alpha = 3; alpha < rgba.length; alpha += 4) {
    if (rgba[alpha] !== 255) {
      return true;
    }
  }
  return false;
}

/** @returns {TileReader} */
function canvasReader() {
  return (tile) => {
    const context = new OffscreenCanvas(tile.width, tile.height).getContext("2d", {
      willReadFrequently: true,
    });
    if (!context) {
      throw new Error("There is no 2D context.");
    }
    context.drawImage(tile, 0, 0);
    return context.getImageData(0, 0, tile.width, tile.height).data;
  };
}

/** A 2D canvas loses the colour under transparent pixels. A texture keeps it. */
function textureReader() {
  const gl = new OffscreenCanvas(1, 1).getContext("webgl");
  if (!gl) {
    return undefined;
  }
  const texture = gl.createTexture();
  gl.bindTexture(gl.TEXTURE_2D, texture);
  gl.bindFramebuffer(gl.FRAMEBUFFER, gl.createFramebuffer());
  return {
    /** @type {TileReader} */
    read(tile) {
      const pixels = new Uint8Array(tile.width * tile.height * 4);
      gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA, gl.RGBA, gl.UNSIGNED_BYTE, tile);
      gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, texture, 0);
      gl.readPixels(0, 0, tile.width, tile.height, gl.RGBA, gl.UNSIGNED_BYTE, pixels);
      if (gl.getError() !== gl.NO_ERROR) {
        throw new Error("WebGL failed.");
      }
      return pixels;
    },
    release: () => gl.getExtension("WEBGL_lose_context")?.loseContext(),
  };
}
