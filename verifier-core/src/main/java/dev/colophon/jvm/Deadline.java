package dev.colophon.jvm;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;

/**
 * The time that one fetch has left, over all its redirects. It runs only during a request, so a
 * polite wait between two costs nothing.
 */
final class Deadline {
  /** The host's word for having passed it. */
  final String error;

  private long nanosLeft;

  private Deadline(long seconds, String error) {
    this.nanosLeft = TimeUnit.SECONDS.toNanos(seconds);
    this.error = error;
  }

  /** A small document must not be able to trickle for ever. */
  static Deadline forDocument() {
    return new Deadline(30, "too-slow");
  }

  /** A subject may be large, but one live stream must not keep a list or a server waiting. */
  static Deadline forStrangersSubject() {
    return new Deadline(600, "over-10-minutes");
  }

  /** Whoever asked for one subject can see how long it takes, and stop. */
  static Deadline none() {
    return new Deadline(Integer.MAX_VALUE, "timeout");
  }

  /** Starts the clock. If it runs out before it is closed, it cancels the request. */
  Running start(BooleanSupplier cancel) {
    return new Running(cancel);
  }

  /** The clock during one request. */
  final class Running implements AutoCloseable {
    private final long started = System.nanoTime();
    private final CompletableFuture<Boolean> late = new CompletableFuture<>();

    private Running(BooleanSupplier cancel) {
      var unused = late.thenApply(over -> over && cancel.getAsBoolean());
      late.completeOnTimeout(true, nanosLeft, TimeUnit.NANOSECONDS);
    }

    boolean hasRunOut() {
      return late.getNow(false);
    }

    @Override
    public void close() {
      late.complete(false);
      nanosLeft -= System.nanoTime() - started;
    }
  }
}
