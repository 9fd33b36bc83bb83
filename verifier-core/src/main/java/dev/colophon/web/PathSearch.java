package dev.colophon.web;

/**
 * Finds pieces of ASCII in one path, trying 64 places at a time. A site chooses both the path and
 * the pieces, and {@code String.indexOf} can take the product of their lengths.
 */
final class PathSearch {
  private final int length;

  /** For each character, one bit for each place in the path. */
  private final long[][] places = new long[128][];

  PathSearch(String path) {
    length = path.length();
    for (int at = 0; at < length; at++) {
      char c = path.charAt(at);
      if (c < places.length) {
        if (places[c] == null) {
          places[c] = new long[length / 64 + 2];
        }
        places[c][at / 64] |= 1L << (at % 64);
      }
    }
  }

  /** The piece's first place from there on, or -1. */
  int indexOf(String piece, int from) {
    for (int start = from; start + piece.length() <= length; start += 64) {
      long fits = -1;
      for (int i = 0; i < piece.length() && fits != 0; i++) {
        fits &= placesOf(piece.charAt(i), start + i);
      }
      if (fits != 0) {
        return start + Long.numberOfTrailingZeros(fits);
      }
    }
    return -1;
  }

  /** The character's bits for the 64 places that begin there. */
  private long placesOf(char c, int from) {
    long[] bits = places[c];
    if (bits == null) {
      return 0;
    }
    int shift = from % 64;
    return (bits[from / 64] >>> shift) | (shift == 0 ? 0 : bits[from / 64 + 1] << (64 - shift));
  }
}
