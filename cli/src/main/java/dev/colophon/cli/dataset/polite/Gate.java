package dev.colophon.cli.dataset.polite;

import dev.colophon.web.Response;
import java.time.Duration;
import java.time.Instant;
import java.util.Set;
import java.util.concurrent.Semaphore;
import java.util.function.Supplier;
import org.apache.hc.client5.http.utils.DateUtils;
import org.jspecify.annotations.Nullable;

/** Lets requests through to one host: few at once, spaced out, and none while it wants rest. */
final class Gate {
  static final String BUSY = "host-busy";
  static final String DOWN = "host-down";
  static final Set<String> NO_ANSWER = Set.of("timeout", "network", "no-address", "too-slow");

  private static final int MAX_TRIES = 3;
  private static final int MAX_SILENCES = 10;
  private static final long MAX_WAIT = 60_000;
  private static final long MAX_REST = 24 * 3_600_000;
  private static final long REST_WHEN_DOWN = 300_000;
  private static final long MAX_SLOWDOWN = 5_000;

  private final Semaphore slots;
  private final long pause;
  private final Time time;

  private long nextStart;
  private long closedUntil;
  private String closedBecause = BUSY;

  /** Added to the pause after a refusal. It fades as requests succeed. */
  private long slowdown;

  private int refusalsInARow;
  private int silencesInARow;

  Gate(int atOnce, long pause, Time time) {
    this.slots = new Semaphore(atOnce, true);
    this.pause = pause;
    this.time = time;
  }

  /** Sends the request when its turn comes, and again if the host is busy for a short while. */
  Response pass(Supplier<Response> send) {
    slots.acquireUninterruptibly();
    try {
      for (int tries = 1; ; tries++) {
        String closed = awaitTurn();
        if (closed != null) {
          return Response.failed(closed);
        }
        Response response = send.get();
        note(response);
        if (!isRefusal(response) || tries == MAX_TRIES) {
          return response;
        }
      }
    } finally {
      slots.release();
    }
  }

  /** Whether a new gate would not ask any sooner than this one. */
  synchronized boolean isAtRest() {
    return time.now() >= Math.max(nextStart, closedUntil);
  }

  /** Returns why the host may not be asked, if so. */
  private @Nullable String awaitTurn() {
    while (true) {
      long wait;
      synchronized (this) {
        long now = time.now();
        if (now < closedUntil) {
          return closedBecause;
        }
        wait = nextStart - now;
        if (wait <= 0) {
          nextStart = now + pause + slowdown;
          return null;
        }
      }
      time.sleep(wait);
    }
  }

  private synchronized void note(Response response) {
    if (response.error() != null) {
      if (NO_ANSWER.contains(response.error()) && ++silencesInARow >= MAX_SILENCES) {
        close(DOWN, REST_WHEN_DOWN);
      }
      return;
    }
    silencesInARow = 0;
    if (!isRefusal(response)) {
      refusalsInARow = 0;
      slowdown = slowdown * 9 / 10;
      return;
    }
    slowdown = Math.min(Math.max(2 * slowdown, 100), MAX_SLOWDOWN);
    long asked = retryAfter(response);
    // A host that says "in a second" for ever would otherwise be asked for ever.
    long wait = Math.max(asked, 1000L << Math.min(refusalsInARow++, 10));
    if (wait > MAX_WAIT) {
      close(BUSY, wait);
    } else {
      nextStart = Math.max(nextStart, time.now() + wait);
    }
  }

  private void close(String because, long millis) {
    closedBecause = because;
    closedUntil = Math.max(closedUntil, time.now() + millis);
  }

  private static boolean isRefusal(Response response) {
    return response.status() == 429 || response.status() == 503;
  }

  /** RFC 9110 section 10.2.3. A date is measured by the server's own clock, if it gives that. */
  private static long retryAfter(Response response) {
    String value = response.headers().getOrDefault("retry-after", "").strip();
    if (value.matches("\\d+(\\.\\d+)?")) {
      return (long) Math.min(Double.parseDouble(value) * 1000, MAX_REST);
    }
    Instant until = DateUtils.parseStandardDate(value);
    Instant sent = DateUtils.parseStandardDate(response.headers().getOrDefault("date", ""));
    return until == null
        ? 0
        : Math.min(
            Duration.between(sent != null ? sent : Instant.now(), until).toMillis(), MAX_REST);
  }
}
