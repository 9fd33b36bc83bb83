package dev.colophon.aioschema;

import dev.colophon.media.Pixels;
import dev.colophon.text.Ascii;
import dev.colophon.text.Hex;
import org.jspecify.annotations.Nullable;

/** pHash-v1: which of a thumbnail's 64 lowest frequencies lie above their mean. */
public final class PerceptualHash {
  static final String NAME = "pHash-v1";

  /** The hash of a picture of one grey, whose bits would otherwise be rounding noise. */
  static final long FLAT = 0;

  private static final int TERMS = 8;

  /** Far above rounding noise, and far below what one grey level in one pixel contributes. */
  private static final double NOISE = 1e-7;

  private PerceptualHash() {}

  public static long of(Pixels pixels) {
    double[] terms = lowFrequencies(Thumbnail.of(pixels));
    double mean = 0;
    double largest = 0;
    for (int i = 1; i < terms.length; i++) {
      mean += terms[i] / (terms.length - 1);
      largest = Math.max(largest, Math.abs(terms[i]));
    }
    long hash = 0;
    for (double term : terms) {
      hash = hash << 1 | (term > mean + NOISE ? 1 : 0);
    }
    return largest < NOISE ? FLAT : hash;
  }

  /** The top-left corner of an unnormalised two-dimensional DCT-II, row by row. */
  private static double[] lowFrequencies(int[][] grey) {
    double[][] cosines = new double[TERMS][Thumbnail.SIZE];
    for (int k = 0; k < TERMS; k++) {
      for (int n = 0; n < Thumbnail.SIZE; n++) {
        cosines[k][n] = Math.cos(Math.PI * k * (2 * n + 1) / (2 * Thumbnail.SIZE));
      }
    }
    double[] terms = new double[TERMS * TERMS];
    for (int i = 0; i < terms.length; i++) {
      for (int y = 0; y < Thumbnail.SIZE; y++) {
        for (int x = 0; x < Thumbnail.SIZE; x++) {
          terms[i] += grey[y][x] * cosines[i / TERMS][y] * cosines[i % TERMS][x];
        }
      }
    }
    return terms;
  }

  public static String format(long hash) {
    String digits = Long.toHexString(hash);
    return "0".repeat(16 - digits.length()) + digits;
  }

  static @Nullable Long parse(String text) {
    byte[] bytes = Hex.decodeLowerCase(Ascii.lower(text), 8);
    if (bytes == null) {
      return null;
    }
    long hash = 0;
    for (byte next : bytes) {
      hash = hash << 8 | (next & 0xff);
    }
    return hash;
  }
}
