package dev.colophon.jvm;

import dev.colophon.media.Pixels;
import java.awt.Transparency;
import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.ComponentColorModel;
import java.awt.image.DataBuffer;
import java.awt.image.DataBufferByte;
import java.awt.image.Raster;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Three bytes for each pixel, in the order in which a JPEG decoder gives them. */
final class RgbPixels implements Pixels {
  private static final VarHandle FOUR_BYTES =
      MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.BIG_ENDIAN);
  private static final ColorModel RGB =
      new ComponentColorModel(
          ColorSpace.getInstance(ColorSpace.CS_sRGB),
          false,
          false,
          Transparency.OPAQUE,
          DataBuffer.TYPE_BYTE);

  private final int width;
  private final int height;
  private final byte[] samples;

  RgbPixels(int width, int height) {
    this.width = width;
    this.height = height;
    // One more, so that the last pixel can be read as four bytes too.
    samples = new byte[Math.toIntExact(3L * width * height + 1)];
  }

  /** A view for a decoder to write to. */
  BufferedImage asImage() {
    DataBuffer buffer = new DataBufferByte(samples, samples.length);
    return new BufferedImage(
        RGB,
        Raster.createInterleavedRaster(
            buffer, width, height, 3 * width, 3, new int[] {0, 1, 2}, null),
        false,
        null);
  }

  @Override
  public int width() {
    return width;
  }

  @Override
  public int height() {
    return height;
  }

  @Override
  public void row(int y, int[] rgb) {
    int start = 3 * width * y;
    for (int x = 0; x < rgb.length; x++) {
      rgb[x] = (int) FOUR_BYTES.get(samples, start + 3 * x) >>> 8;
    }
  }
}
