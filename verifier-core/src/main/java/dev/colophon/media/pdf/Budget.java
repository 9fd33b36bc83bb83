package dev.colophon.media.pdf;

import dev.colophon.media.Allowance;

/** The limits on reading a PDF's structure. */
final class Budget {
  static final int MAX_STREAM_MIB = 16;

  private Budget() {}

  /** For all that is parsed or inflated. Objects can overlap, so the file's size is no bound. */
  static Allowance forFile() {
    return new Allowance("its PDF structure is", 128);
  }

  static Allowance forStream() {
    return new Allowance("a stream of its PDF structure is", MAX_STREAM_MIB);
  }
}
