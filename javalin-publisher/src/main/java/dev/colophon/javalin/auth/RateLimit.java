package dev.colophon.javalin.auth;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.colophon.javalin.rest.RestError;
import java.time.Duration;
import java.time.Instant;

/**
 * Counts events by key, in a window that begins with a key's first. Each server counts by itself.
 */
public final class RateLimit {
  private static final int MAX_KEYS = 100_000;

  private record Window(Instant end, int count) {}

  private final Cache<String, Window> windows =
      Caffeine.newBuilder().maximumSize(MAX_KEYS).executor(Runnable::run).build();
  private final int allowed;
  private final Duration length;
  private final String message;

  public RateLimit(int allowed, Duration length, String message) {
    this.allowed = allowed;
    this.length = length;
    this.message = message;
  }

  /** Counts the events, or throws a 429 if the key has used up its window. */
  public void spend(String key, Instant now, int events) {
    check(key, now);
    count(key, now, events);
  }

  /** Throws a 429 if the key has used up its window. */
  void check(String key, Instant now) {
    Window window = windows.getIfPresent(key);
    if (window != null && window.count() >= allowed && now.isBefore(window.end())) {
      throw RestError.tooMany(message, Duration.between(now, window.end()));
    }
  }

  void count(String key, Instant now, int events) {
    windows
        .asMap()
        .compute(
            key,
            (same, window) ->
                window == null || !now.isBefore(window.end())
                    ? new Window(now.plus(length), events)
                    : new Window(window.end(), window.count() + events));
  }
}
