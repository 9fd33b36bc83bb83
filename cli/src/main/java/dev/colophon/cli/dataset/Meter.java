package dev.colophon.cli.dataset;

import java.io.PrintWriter;
import java.time.Duration;
import java.util.Locale;
import picocli.CommandLine.Help.Ansi;

/** Shows how far a run is: on one line of a terminal, and now and then in a log. */
final class Meter {
  private static final Duration LOG_EVERY = Duration.ofSeconds(10);

  private final PrintWriter err;
  private final long total;
  private final boolean isTerminal = Ansi.AUTO.enabled();
  private final long start = System.nanoTime();
  private Duration lastLogged = Duration.ZERO;
  private long done;
  private long unreadable;
  private boolean isClosed;

  Meter(PrintWriter err, long total) {
    this.err = err;
    this.total = total;
  }

  synchronized void advance(boolean wasUnreadable) {
    done++;
    unreadable += wasUnreadable ? 1 : 0;
  }

  private synchronized long left() {
    return total - done;
  }

  synchronized void show() {
    Duration elapsed = Duration.ofNanos(System.nanoTime() - start);
    if (isTerminal && !isClosed) {
      err.print("\r\033[K" + line(elapsed));
      err.flush();
    } else if (!isClosed && elapsed.minus(lastLogged).compareTo(LOG_EVERY) >= 0) {
      lastLogged = elapsed;
      err.println(line(elapsed));
    }
  }

  /** Leaves the last figures on a line of their own. */
  synchronized void close() {
    if (!isClosed) {
      isClosed = true;
      err.println(
          (isTerminal ? "\r\033[K" : "") + line(Duration.ofNanos(System.nanoTime() - start)));
    }
  }

  private String line(Duration elapsed) {
    double rate = 1000.0 * done / Math.max(1, elapsed.toMillis());
    return String.format(
            Locale.ROOT,
            "Checked %,d of %,d (%d%%), %,d unreadable, %,.1f a second",
            done,
            total,
            100 * done / total,
            unreadable,
            rate)
        + (done == 0 || isClosed ? "" : ", " + roughly((long) (left() / rate)) + " left");
  }

  private static String roughly(long seconds) {
    return seconds < 100
        ? seconds + " s"
        : seconds < 6000 ? (seconds + 30) / 60 + " min" : (seconds + 1800) / 3600 + " h";
  }
}
