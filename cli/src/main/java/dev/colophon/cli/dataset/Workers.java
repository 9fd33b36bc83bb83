package dev.colophon.cli.dataset;

import dev.colophon.Report;
import dev.colophon.Verifier;
import dev.colophon.cli.dataset.polite.Politeness;
import java.io.IOException;
import java.io.PrintWriter;
import java.net.URI;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** The threads that check the waiting URLs, and record each result as it comes. */
final class Workers {
  private static final int GRACE_SECONDS = 10;

  private final Verifier verifier;
  private final Politeness politeness;
  private final Lanes lanes;
  private final History history;
  private final Meter meter;
  private final PrintWriter err;
  private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();

  Workers(
      Verifier verifier,
      Politeness politeness,
      Lanes lanes,
      History history,
      Meter meter,
      PrintWriter err) {
    this.verifier = verifier;
    this.politeness = politeness;
    this.lanes = lanes;
    this.history = history;
    this.meter = meter;
    this.err = err;
  }

  /** Returns false if the process is being stopped. */
  boolean run(int jobs) throws IOException, InterruptedException {
    CountDownLatch running = new CountDownLatch(jobs);
    Thread onSignal = new Thread(() -> stopGently(running));
    Runtime.getRuntime().addShutdownHook(onSignal);
    for (int i = 0; i < jobs; i++) {
      Thread thread = new Thread(() -> work(running), "colophon-list");
      thread.setDaemon(true);
      thread.start();
    }
    while (!running.await(500, TimeUnit.MILLISECONDS)) {
      meter.show();
      history.sync();
    }
    meter.close();
    try {
      Runtime.getRuntime().removeShutdownHook(onSignal);
    } catch (IllegalStateException shuttingDown) {
      return false;
    }
    Throwable cause = failure.get();
    if (cause != null) {
      throw new IOException(
          "The run stopped, and the same command goes on from here. The cause: "
              + (cause instanceof IOException ? cause.getMessage() : cause),
          cause);
    }
    return true;
  }

  /** Checks that are under way may finish, so that their hosts are not asked again. */
  private void stopGently(CountDownLatch running) {
    lanes.stop();
    meter.close();
    err.println("Stopping. The same command goes on from here.");
    try {
      running.await(GRACE_SECONDS, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void work(CountDownLatch running) {
    try {
      for (Lanes.Job job = lanes.take(); job != null; job = lanes.take()) {
        Politeness.Visit visit = politeness.newVisit();
        Result result = check(job.url(), visit);
        history.record(job.url(), result, visit.askedAnything());
        meter.advance(result.is(Outcome.UNREADABLE));
        lanes.finish(job);
      }
    } catch (IOException | InterruptedException | RuntimeException | Error e) {
      failure.compareAndSet(null, e);
      lanes.stop();
    } finally {
      running.countDown();
    }
  }

  /** One file that cannot be checked must not end a run of a million, nor every resumption. */
  private Result check(String url, Politeness.Visit visit) {
    try {
      Report report = verifier.verifyAmongMany(URI.create(url), visit);
      return Result.of(report, visit.metTrouble());
    } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
      boolean lacksMemory =
          e instanceof OutOfMemoryError || e.getCause() instanceof OutOfMemoryError;
      return Result.without(
          Outcome.UNREADABLE,
          true,
          lacksMemory
              ? "The check ran out of memory; retry with fewer --jobs."
              : "The check stopped with " + e + ".");
    }
  }
}
