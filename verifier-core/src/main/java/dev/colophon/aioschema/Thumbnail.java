package dev.colophon.aioschema;

import dev.colophon.media.Pixels;

/**
 * A picture in grey at 32 by 32, as Pillow makes it for the reference: Lanczos-3 with its support
 * widened by the scale, across and then down, in fixed point, rounded to 8 bits after each pass.
 */
final class Thumbnail {
  static final int SIZE = 32;

  private static final int FRACTION_BITS = 22;
  private static final int LOBES = 3;

  /** The weights of consecutive source samples in one output sample. */
  private static final class Kernel {
    final int first;
    final int[] weights;

    Kernel(int sourceSize, int index) {
      double scale = (double) sourceSize / SIZE;
      double width = Math.max(scale, 1);
      double centre = (index + 0.5) * scale;
      first = Math.max(0, (int) (centre - LOBES * width + 0.5));
      weights = new int[Math.min(sourceSize, (int) (centre + LOBES * width + 0.5)) - first];
      double[] exact = new double[weights.length];
      double total = 0;
      for (int i = 0; i < exact.length; i++) {
        exact[i] = lanczos((first + i + 0.5 - centre) / width);
        total += exact[i];
      }
      for (int i = 0; i < exact.length; i++) {
        weights[i] = (int) (exact[i] / total * (1 << FRACTION_BITS) + (exact[i] < 0 ? -0.5 : 0.5));
      }
    }

    int apply(int[] samples) {
      int sum = (1 << (FRACTION_BITS - 1)) + dotProduct(weights, samples, first);
      return Math.max(0, Math.min(255, sum >> FRACTION_BITS));
    }
  }

  private Thumbnail() {}

  /** The grey values, by row and then column. */
  static int[][] of(Pixels pixels) {
    Kernel[] across = kernels(pixels.width());
    // Samples are held as ints, so that the JVM works on many at once.
    int[][] columns = new int[SIZE][pixels.height()];
    int[] row = new int[pixels.width()];
    for (int y = 0; y < pixels.height(); y++) {
      pixels.row(y, row);
      makeGrey(row);
      for (int x = 0; x < SIZE; x++) {
        columns[x][y] = across[x].apply(row);
      }
    }
    Kernel[] down = kernels(pixels.height());
    int[][] thumbnail = new int[SIZE][SIZE];
    for (int y = 0; y < SIZE; y++) {
      for (int x = 0; x < SIZE; x++) {
        thumbnail[y][x] = down[y].apply(columns[x]);
      }
    }
    return thumbnail;
  }

  private static int dotProduct(int[] weights, int[] samples, int first) {
    int sum = 0;
    for (int i = 0; i < weights.length; i++) {
      sum += samples[first + i] * weights[i];
    }
    return sum;
  }

  /** 299, 587 and 114 thousandths, in sixteen bits. A signed shift would keep the loop scalar. */
  private static void makeGrey(int[] row) {
    for (int x = 0; x < row.length; x++) {
      int rgb = row[x];
      row[x] =
          (19595 * ((rgb >>> 16) & 0xff)
                  + 38470 * ((rgb >>> 8) & 0xff)
                  + 7471 * (rgb & 0xff)
                  + 0x8000)
              >>> 16;
    }
  }

  private static Kernel[] kernels(int sourceSize) {
    Kernel[] kernels = new Kernel[SIZE];
    for (int i = 0; i < SIZE; i++) {
      kernels[i] = new Kernel(sourceSize, i);
    }
    return kernels;
  }

  private static double lanczos(double x) {
    return Math.abs(x) < LOBES ? sinc(x) * sinc(x / LOBES) : 0;
  }

  private static double sinc(double x) {
    return x == 0 ? 1 : Math.sin(Math.PI * x) / (Math.PI * x);
  }
}
