package dev.colophon.jvm;

import dev.colophon.media.Pixels;
import java.awt.image.BufferedImage;
import java.awt.image.IndexColorModel;
import java.awt.image.Raster;
import java.util.Arrays;

/** An image's samples. {@code getRGB} would apply a colour space, which brightens grey pictures. */
record StoredPixels(BufferedImage image) implements Pixels {
  @Override
  public int width() {
    return image.getWidth();
  }

  @Override
  public int height() {
    return image.getHeight();
  }

  @Override
  public void row(int y, int[] rgb) {
    Raster raster = image.getRaster();
    int bands = raster.getNumBands();
    int[] samples = raster.getPixels(0, y, rgb.length, 1, (int[]) null);
    if (image.getColorModel() instanceof IndexColorModel palette) {
      Arrays.setAll(rgb, x -> palette.getRGB(samples[x * bands]) & 0xffffff);
      return;
    }
    int colours = image.getColorModel().getNumColorComponents();
    int shift = Math.max(0, image.getColorModel().getComponentSize(0) - 8);
    for (int x = 0; x < rgb.length; x++) {
      int pixel = 0;
      for (int channel = 0; channel < 3; channel++) {
        int sample = samples[x * bands + (colours < 3 ? 0 : channel)] >> shift;
        pixel =
            pixel << 8
                | (colours == 4
                    ? ((255 - sample) * (255 - samples[x * bands + 3]) + 127) / 255
                    : sample);
      }
      rgb[x] = pixel;
    }
  }
}
