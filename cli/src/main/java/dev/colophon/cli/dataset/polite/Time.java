package dev.colophon.cli.dataset.polite;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** The passing of time, in milliseconds, so that a test of waiting need not wait. */
interface Time {
  Time SYSTEM =
      new Time() {
        private final long origin = System.nanoTime();

        @Override
        public long now() {
          return TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - origin);
        }

        @Override
        public void sleep(long millis) {
          LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(millis));
        }
      };

  /** It is never negative, and never goes back. */
  long now();

  /** May return early. */
  void sleep(long millis);
}
