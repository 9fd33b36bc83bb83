package dev.colophon.wasm;

import dev.colophon.media.Content;
import dev.colophon.media.Pixels;

/** A browser's RGBA pixels, read a row at a time. */
record HeldPixels(int width, int height, Content rgba) implements Pixels {
  @Override
  public void row(int y, int[] rgb) {
    byte[] row = rgba.bytes(4L * width * y, 4L * width * (y + 1));
    for (int x = 0; x < width; x++) {
      rgb[x] = (row[4 * x] & 0xff) << 16 | (row[4 * x + 1] & 0xff) << 8 | (row[4 * x + 2] & 0xff);
    }
  }
}
