package dev.colophon.media.pdf;

import dev.colophon.text.Ascii;

/** Undoes the TIFF and PNG predictors of section 7.4.4.4, for components of 8 bits. */
final class Predictor {
  private static final int NONE = 1;
  private static final int TIFF = 2;
  private static final int FROM_LEFT = 1;
  private static final int MAX_COLORS = 32;

  private Predictor() {}

  static String undo(String data, Value.Dictionary parameters) {
    long predictor = parameters.get("Predictor").countOr(NONE);
    if (predictor == NONE || data.isEmpty()) {
      return data;
    }
    long colors = parameters.get("Colors").countOr(1);
    long columns = parameters.get("Columns").countOr(1);
    if (parameters.get("BitsPerComponent").countOr(8) != 8
        || colors < 1
        || colors > MAX_COLORS
        || columns < 1
        || columns * colors > Integer.MAX_VALUE) {
      throw Value.damaged();
    }
    return undo(data, predictor == TIFF, (int) colors, (int) (columns * colors));
  }

  private static String undo(String data, boolean tiff, int pixel, int row) {
    byte[] out = new byte[data.length()];
    int length = 0;
    int at = 0;
    while (at < data.length()) {
      int filter = tiff ? FROM_LEFT : data.charAt(at++);
      for (int column = 0; column < row && at < data.length(); column++) {
        int left = column < pixel ? 0 : out[length - pixel] & 0xff;
        int above = length < row ? 0 : out[length - row] & 0xff;
        int corner = column < pixel || length < row ? 0 : out[length - row - pixel] & 0xff;
        out[length++] = (byte) (data.charAt(at++) + predicted(filter, left, above, corner));
      }
    }
    return Ascii.ofBytes(out, 0, length);
  }

  private static int predicted(int filter, int left, int above, int corner) {
    return switch (filter) {
      case 0 -> 0;
      case FROM_LEFT -> left;
      case 2 -> above;
      case 3 -> (left + above) / 2;
      case 4 -> paeth(left, above, corner);
      default -> throw Value.damaged();
    };
  }

  private static int paeth(int left, int above, int corner) {
    int toLeft = Math.abs(above - corner);
    int toAbove = Math.abs(left - corner);
    int toCorner = Math.abs(left + above - 2 * corner);
    return toLeft <= toAbove && toLeft <= toCorner ? left : toAbove <= toCorner ? above : corner;
  }
}
