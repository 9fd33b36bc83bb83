package dev.colophon.cli;

import dev.colophon.Report;
import dev.colophon.Verifier;
import java.util.ArrayDeque;
import java.util.Iterator;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Checks files side by side, a bounded way ahead, and gives the reports in the order of their
 * targets. A URL waits for its turn, since only a list has limits for each host.
 */
final class InOrder implements AutoCloseable {
  private static final int AHEAD_PER_JOB = 32;

  private final Verifier verifier;
  private final Iterator<Target> targets;
  private final int maxAhead;
  private final @Nullable ExecutorService threads;
  private final Queue<Supplier<Report>> ahead = new ArrayDeque<>();

  InOrder(Verifier verifier, List<Target> targets, int jobs) {
    this.verifier = verifier;
    this.targets = targets.iterator();
    this.maxAhead = AHEAD_PER_JOB * jobs;
    this.threads = jobs == 1 ? null : Executors.newFixedThreadPool(jobs);
  }

  /** The report of the next target. */
  Report next() {
    while (targets.hasNext() && ahead.size() < maxAhead) {
      Target target = targets.next();
      Supplier<Report> check = () -> target.checkWith(verifier);
      ahead.add(
          threads != null && target instanceof Target.Local
              ? CompletableFuture.supplyAsync(check, threads)::join
              : check);
    }
    try {
      return ahead.remove().get();
    } catch (CompletionException e) {
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }

  @Override
  public void close() {
    if (threads != null) {
      threads.shutdownNow();
    }
  }
}
