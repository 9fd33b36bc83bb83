package dev.colophon.e2e.floors;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Each kind of check beside the least that it could cost. scripts/bench runs it. */
public final class FloorsBenchmark {
  private static final int TURNS = 3;

  private FloorsBenchmark() {}

  /** Takes a scratch folder, and the parts to run, with commas between. */
  public static void main(String[] args) throws Exception {
    for (String part : args[1].split(",", -1)) {
      switch (part) {
        case "jvm" -> {
          compare(1.25, "A small ARR file, JVM", "small", "smallInMemory");
          compare(1.2, "A 1 MB JPEG with both claims, JVM", "photo", "photoInMemory");
          compare(1.15, "pHash of a 4-megapixel JPEG, JVM", "perceptual");
        }
        case "threads" -> {
          compareThreads("Files of 1 MB, two threads, warm", "photo");
          compareThreads("Their floor, two threads, warm", "photoFloor");
        }
        case "browser" -> InChromium.measure();
        case "command" -> InTheCommand.measure(Path.of(args[0]));
        default -> throw new IllegalArgumentException("There is no part named " + part + ".");
      }
    }
  }

  /** The methods share the floor of the first. */
  private static void compare(double allowed, String name, String... methods)
      throws RunnerException {
    Map<String, Pairs> results = new LinkedHashMap<>();
    for (int turn = 0; turn < TURNS; turn++) {
      double floor = millisecondsOf(methods[0] + "Floor", 1);
      for (String method : methods) {
        results.computeIfAbsent(method, key -> new Pairs()).add(millisecondsOf(method, 1), floor);
      }
    }
    results.forEach(
        (method, pairs) ->
            pairs.print(name + (method.endsWith("InMemory") ? ", in memory" : ""), allowed));
  }

  /** How the command's work divides once the JVM has started, and has compiled it. */
  private static void compareThreads(String name, String method) throws RunnerException {
    Pairs pairs = new Pairs();
    for (int turn = 0; turn < TURNS; turn++) {
      pairs.add(millisecondsOf(method, 2) / 2, millisecondsOf(method, 1));
    }
    pairs.print(name, 0.6);
  }

  private static double millisecondsOf(String method, int threads) throws RunnerException {
    return new Runner(
            new OptionsBuilder()
                .include(OnTheJvm.class.getName() + '.' + method + '$')
                .mode(Mode.AverageTime)
                .timeUnit(TimeUnit.MILLISECONDS)
                .forks(1)
                .threads(threads)
                // The floors have little code to compile, and settle at once.
                .warmupIterations(method.endsWith("Floor") ? 3 : 12)
                .warmupTime(TimeValue.seconds(1))
                .measurementIterations(3)
                .measurementTime(TimeValue.seconds(1))
                .shouldFailOnError(true)
                .verbosity(VerboseMode.SILENT)
                .build())
        .runSingle()
        .getPrimaryResult()
        .getScore();
  }
}
