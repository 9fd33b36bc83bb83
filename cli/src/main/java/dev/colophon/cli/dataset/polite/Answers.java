package dev.colophon.cli.dataset.polite;

import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** The answers used last, up to a size. Those who want the same one at once share one request. */
final class Answers<T> {
  /** RFC 9309's limit for robots.txt. It also bounds how long a revocation can go unseen. */
  private static final long LIFETIME = 24 * 3_600_000;

  /** Long enough that a document that hangs does not cost every row its timeout. */
  private static final long FAILURE_LIFETIME = 30_000;

  private static final int OVERHEAD_BYTES = 512;

  private final class Entry {
    @Nullable T value;
    long until;
    long bytes;
  }

  private final Map<String, Entry> entries = new LinkedHashMap<>(16, 0.75f, true);
  private final long maxBytes;
  private final ToLongFunction<T> size;
  private final Predicate<T> isFailure;
  private final Time time;
  private long bytes;

  Answers(long maxBytes, ToLongFunction<T> size, Predicate<T> isFailure, Time time) {
    this.maxBytes = maxBytes;
    this.size = size;
    this.isFailure = isFailure;
    this.time = time;
  }

  T get(String key, Supplier<T> ask) {
    Entry entry;
    synchronized (this) {
      entry = entries.computeIfAbsent(key, unknown -> new Entry());
    }
    synchronized (entry) {
      T value = entry.value;
      if (value == null || time.now() >= entry.until) {
        value = ask.get();
        entry.value = value;
        entry.until = time.now() + (isFailure.test(value) ? FAILURE_LIFETIME : LIFETIME);
        weigh(key, entry, OVERHEAD_BYTES + key.length() + size.applyAsLong(value));
      }
      return value;
    }
  }

  private synchronized void weigh(String key, Entry entry, long weight) {
    if (entry.equals(entries.get(key))) {
      bytes += weight - entry.bytes;
      entry.bytes = weight;
    }
    for (Iterator<Entry> oldestFirst = entries.values().iterator(); bytes > maxBytes; ) {
      bytes -= oldestFirst.next().bytes;
      oldestFirst.remove();
    }
  }
}
