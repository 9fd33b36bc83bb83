package dev.colophon.media;

/** A decoded picture as it is stored: no rotation, no colour management, and alpha ignored. */
public interface Pixels {
  int width();

  int height();

  /** Fills the array with one row, each pixel as 0xRRGGBB. */
  void row(int y, int[] rgb);
}
