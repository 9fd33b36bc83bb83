package dev.colophon.wasm;

import org.jspecify.annotations.Nullable;

/** Hashes a map's keys so that whoever wrote a file cannot tell which of them collide. */
public final class SeededHash {
  private static final long SEED = (long) (Math.random() * (1L << 53));
  private static final long ODD = 0x9e3779b97f4a7c15L;

  private SeededHash() {}

  public static int of(@Nullable Object key) {
    long hash = SEED;
    if (key instanceof String text) {
      for (int i = 0; i < text.length(); i++) {
        hash = mixed(hash + text.charAt(i) + 1);
      }
    } else if (key != null) {
      hash = mixed(hash + (key instanceof Long number ? number : key.hashCode()));
    }
    return (int) mixed(hash);
  }

  private static long mixed(long value) {
    long product = value * ODD;
    return product ^ (product >>> 32);
  }
}
