package dev.colophon.e2e.publisher;

import static dev.colophon.e2e.publisher.Agent.sha256;
import static org.assertj.core.api.Assertions.assertThat;

import dev.colophon.aioschema.PerceptualHash;
import dev.colophon.json.JsonObject;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/**
 * The time of a request at 1,000,000 records, over that at 100,000. The two servers take turns, so
 * that noise from the machine falls on both. scripts/bench runs it.
 */
public final class RegistryBenchmark {
  private static final int ROUNDS = 400;
  private static final Random RANDOM = new Random(1);

  /** Takes a registry and one of its pictures, and says what the answer must hold. */
  private record Request(
      BiFunction<Studio, Integer, Client.Answer> send, IntFunction<String> expected) {
    static Request get(IntFunction<String> target, IntFunction<String> expected) {
      return new Request((site, n) -> site.nobody.get(site.origin + target.apply(n)), expected);
    }
  }

  private RegistryBenchmark() {}

  public static void main(String[] args) throws Exception {
    Map<String, Request> requests = new LinkedHashMap<>();
    requests.put(
        "Permission check", new Request((site, n) -> verify(site.nobody, n), n -> "\"allowed\""));
    requests.put(
        "Permission check, logged",
        new Request((site, n) -> verify(site.author, n), n -> "\"allowed\""));
    requests.put(
        "Inclusion proof", Request.get(n -> "/audit/entries/" + (n + 1), FilledRegistry::url));
    requests.put(
        "Consistency proof", Request.get(n -> "/audit/checkpoint?since=" + n, n -> "consistency"));
    requests.put(
        "Look-up by hash",
        Request.get(n -> "/content/lookup?sha256=" + sha256(n), FilledRegistry::url));
    requests.put(
        "Look-up by URL",
        Request.get(n -> "/content/lookup?url=" + FilledRegistry.url(n), FilledRegistry::url));
    for (int distance : List.of(5, 10)) {
      requests.put(
          "Look-up by pHash, within " + distance,
          Request.get(
              n -> "/content/lookup?distance=" + distance + "&phash=" + nudged(n),
              n -> "\"phash\""));
    }
    int size = Integer.getInteger("records", 1_000_000);
    System.out.printf(
        Locale.ROOT, "Median and 95th percentile in ms, at %,d and %,d records%n", size / 10, size);
    for (Engine engine : Engine.values()) {
      try (FilledRegistry small = new FilledRegistry(Path.of(args[0]), engine, size / 10);
          FilledRegistry large = new FilledRegistry(Path.of(args[0]), engine, size)) {
        requests.values().forEach(request -> measure(List.of(small, large), request));
        requests.forEach(
            (name, request) -> {
              double[][] times = measure(List.of(small, large), request);
              System.out.printf(
                  Locale.ROOT,
                  "%-10s %-28s %6.2f %6.2f   %6.2f %6.2f   x%.2f%n",
                  engine,
                  name,
                  times[0][ROUNDS / 2],
                  times[0][ROUNDS * 95 / 100],
                  times[1][ROUNDS / 2],
                  times[1][ROUNDS * 95 / 100],
                  times[1][ROUNDS / 2] / times[0][ROUNDS / 2]);
            });
      }
    }
    System.exit(0);
  }

  static Client.Answer verify(Client client, int n) {
    return Agent.post(
        client, "/permissions/verify", JsonObject.EMPTY.with("sourceUri", FilledRegistry.url(n)));
  }

  /** As resizing would change it. */
  private static String nudged(int n) {
    return PerceptualHash.format(
        FilledRegistry.phash(n) ^ (1L << RANDOM.nextInt(63)) ^ (1L << RANDOM.nextInt(63)));
  }

  /** The milliseconds on each server, sorted. */
  private static double[][] measure(List<FilledRegistry> both, Request request) {
    double[][] times = new double[both.size()][ROUNDS];
    // The rate limit goes by this clock.
    both.forEach(registry -> registry.studio.clock.advance(Duration.ofMinutes(1)));
    for (int round = 0; round < ROUNDS; round++) {
      for (int i = 0; i < both.size(); i++) {
        int picture = both.get(i).anyPicture(RANDOM);
        long start = System.nanoTime();
        Client.Answer answer = request.send().apply(both.get(i).studio, picture);
        times[i][round] = (System.nanoTime() - start) / 1e6;
        assertThat(answer.text()).contains(request.expected().apply(picture));
      }
    }
    Stream.of(times).forEach(Arrays::sort);
    return times;
  }
}
