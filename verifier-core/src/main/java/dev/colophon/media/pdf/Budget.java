package dev.colophon.media.pdf;

import dev.colophon.media.Allowance;
import dev.colophon.text.BadInputException;
import java.util.HashSet;
import java.util.Set;

/** The limits on all that is parsed or inflated of one PDF's structure. */
final class Budget {
  static final int MAX_STREAM_MIB = 16;

  /** Objects can overlap or be named again and again, so a small file could use the whole total. */
  private static final int MAX_READINGS = 32;

  private final Allowance total = new Allowance("its PDF structure is", 128);
  private final Set<Long> streams = new HashSet<>();
  private long left;

  Budget(long fileLength) {
    left = MAX_READINGS * fileLength;
  }

  static Allowance forStream() {
    return new Allowance("a stream of its PDF structure is", MAX_STREAM_MIB);
  }

  /** Counts what a stream inflates to as a part of the file, once. */
  void inflated(long streamAt, int length) {
    left += streams.add(streamAt) ? (long) MAX_READINGS * length : 0;
  }

  void spend(long bytes) {
    total.spend(bytes);
    left -= bytes;
    if (left < 0) {
      throw BadInputException.overLimit(
          "its PDF structure would be read more than the limit of 32 times over");
    }
  }
}
