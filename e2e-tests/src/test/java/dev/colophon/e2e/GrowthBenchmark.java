package dev.colophon.e2e;

import com.sun.management.ThreadMXBean;
import dev.colophon.Checker;
import dev.colophon.check.Evidence;
import dev.colophon.check.EvidenceFile;
import dev.colophon.testing.fuzz.Replay;
import dev.colophon.testing.limits.Shape;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;

/**
 * The CPU time and the allocation of a whole check of ten times the input, over those of the input.
 * The larger input is a fifth of what its limit allows. Work that is linear gives at most about 10.
 */
public final class GrowthBenchmark {
  private static final ThreadMXBean THREAD = (ThreadMXBean) ManagementFactory.getThreadMXBean();

  /** Under this, a limit is too low for growth to show. */
  private static final int LEAST_LIMIT = 250;

  private static final int ROUNDS = 3;
  private static final long WARM_UP_NANOS = 100_000_000;

  /** These are also written to an evidence file, and read from it. */
  private static final List<String> SAVED = List.of("PNG: chunks", "HTML: tags", "JSON: escapes");

  private record Cost(long nanos, long bytes) {
    Cost least(Cost other) {
      return new Cost(Math.min(nanos, other.nanos), Math.min(bytes, other.bytes));
    }
  }

  private GrowthBenchmark() {}

  public static void main(String[] args) {
    System.out.printf(
        "%-44s %8s %9s %9s %6s %7s%n", "Input", "N", "ms at 10N", "MB at 10N", "Time", "Memory");
    for (Shape shape : Shape.all()) {
      if (shape.most() >= LEAST_LIMIT) {
        compare(shape.name(), shape.most() / 50, size -> checking(shape.input().apply(size)));
      }
      if (SAVED.contains(shape.name())) {
        compare(
            "Evidence of " + shape.name(),
            shape.most() / 50,
            size -> saving(shape.input().apply(size)));
      }
    }
  }

  private static Runnable checking(Evidence evidence) {
    return () -> Replay.finish(Checker.replaying(evidence));
  }

  private static Runnable saving(Evidence evidence) {
    return () -> EvidenceFile.read(EvidenceFile.write(evidence));
  }

  /** The two sizes take turns, so that the compiler has done as much for each. */
  private static void compare(String name, int size, IntFunction<Runnable> prepare) {
    Runnable small = prepare.apply(size);
    Runnable large = prepare.apply(10 * size);
    for (long spent = 0; spent < WARM_UP_NANOS; ) {
      spent += cost(small).nanos();
    }
    Cost one = cost(small);
    Cost ten = cost(large);
    for (int round = 1; round < ROUNDS; round++) {
      one = one.least(cost(small));
      ten = ten.least(cost(large));
    }
    System.out.printf(
        Locale.ROOT,
        "%-44s %8d %9.1f %9.1f %6.1f %7.1f%n",
        name,
        size,
        ten.nanos() / 1e6,
        ten.bytes() / 1e6,
        (double) ten.nanos() / one.nanos(),
        (double) ten.bytes() / one.bytes());
  }

  private static Cost cost(Runnable work) {
    long nanos = THREAD.getCurrentThreadCpuTime();
    long bytes = THREAD.getCurrentThreadAllocatedBytes();
    work.run();
    return new Cost(
        THREAD.getCurrentThreadCpuTime() - nanos, THREAD.getCurrentThreadAllocatedBytes() - bytes);
  }
}
