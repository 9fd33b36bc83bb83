package dev.colophon.e2e.publisher;

import static dev.colophon.e2e.publisher.Agent.sha256;
import static org.assertj.core.api.Assertions.assertThat;

import dev.colophon.javalin.registry.Registry;
import dev.colophon.javalin.registry.Shard;
import dev.colophon.javalin.server.Publisher;
import dev.colophon.javalin.store.Database;
import dev.colophon.json.JsonObject;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** What a replica takes off the primary, and what shards add to a log's rate of writes. */
public final class ScalingBenchmark {
  private static final int CLIENTS = 8;
  private static final Duration RUN = Duration.ofSeconds(6);
  private static final AtomicInteger NUMBERS = new AtomicInteger(1_000_000);

  private ScalingBenchmark() {}

  public static void main(String[] args) throws Exception {
    replicas(Path.of(args[0]));
    for (int delay : List.of(0, 20)) {
      shards(Path.of(args[0]), delay);
    }
    System.exit(0);
  }

  private static void replicas(Path folder) throws Exception {
    try (FilledRegistry filled = new FilledRegistry(folder, Engine.POSTGRESQL, 100_000)) {
      Studio studio = filled.studio;
      Postgres replica = Postgres.get().replica();
      try (Publisher server =
          studio.start(
              List.of(),
              new Registry.Setup(replica.copyOf(studio.database), null, Shard.WHOLE, false))) {
        Random random = new Random(1);
        for (Client client : List.of(studio.nobody, studio.nobody.at(server))) {
          IntConsumer check =
              ignored -> {
                studio.clock.advance(Duration.ofSeconds(1));
                assertThat(RegistryBenchmark.verify(client, filled.anyPicture(random)).status())
                    .isEqualTo(200);
              };
          count(check);
          Duration before = Postgres.get().cpu();
          int checks = count(check);
          System.out.printf(
              Locale.ROOT,
              "%-16s %5d checks a second, %.3f ms of the primary's CPU each%n",
              client.equals(studio.nobody) ? "No replica" : "With a replica",
              checks / RUN.toSeconds(),
              Postgres.get().cpu().minus(before).toNanos() / 1e6 / checks);
        }
        lag(studio, server);
      } finally {
        replica.remove();
      }
    }
  }

  private static void lag(Studio studio, Publisher server) {
    Client stranger = studio.nobody.at(server);
    double[] millis = new double[200];
    for (int i = 0; i < millis.length; i++) {
      register(studio.author.at(server));
      String lookup = stranger.origin() + "/content/lookup?sha256=" + sha256(NUMBERS.get());
      long start = System.nanoTime();
      while (stranger.get(lookup).json().items("matches").isEmpty()) {
        Thread.onSpinWait();
      }
      millis[i] = (System.nanoTime() - start) / 1e6;
      studio.clock.advance(Duration.ofMinutes(1));
    }
    Arrays.sort(millis);
    System.out.printf(
        Locale.ROOT,
        "From a write's answer to a stranger's reading of it: %.1f ms, and %.1f at the 95th"
            + " percentile%n",
        millis[100],
        millis[190]);
  }

  /** The delay stands for a commit that waits for a distant standby. */
  private static void shards(Path folder, int delayMillis) throws Exception {
    List<Studio> shards = new ArrayList<>();
    for (int i = 0; i < 4; i++) {
      Studio shard =
          new Studio(Files.createTempDirectory(folder, "shard"), Engine.POSTGRESQL, "studio.test");
      shards.add(shard);
      try (Database database = Database.open(shard.home.folder(), shard.database)) {
        database.change(
            handle -> {
              handle.execute(
                  "CREATE FUNCTION slow() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN PERFORM"
                      + " pg_sleep("
                      + delayMillis / 1000.0
                      + "); RETURN NULL; END'");
              handle.execute(
                  "CREATE CONSTRAINT TRIGGER slow AFTER UPDATE ON log_head INITIALLY DEFERRED FOR"
                      + " EACH ROW EXECUTE FUNCTION slow()");
            });
      }
    }
    try (Publisher second = shards.get(0).start(List.of(), false)) {
      Map<String, List<Client>> layouts = new LinkedHashMap<>();
      layouts.put("One log, one server", List.of(shards.get(0).author));
      layouts.put(
          "One log, two servers", List.of(shards.get(0).author, shards.get(0).author.at(second)));
      layouts.put("Two shards", shards.stream().limit(2).map(shard -> shard.author).toList());
      layouts.put("Four shards", shards.stream().map(shard -> shard.author).toList());
      count(client -> register(shards.get(client % shards.size()).author));
      for (Map.Entry<String, List<Client>> layout : layouts.entrySet()) {
        List<Client> servers = layout.getValue();
        System.out.printf(
            Locale.ROOT,
            "%2d ms a commit  %-22s %5d registrations a second%n",
            delayMillis,
            layout.getKey(),
            count(client -> register(servers.get(client % servers.size()))) / RUN.toSeconds());
      }
    }
    shards.forEach(Studio::close);
  }

  private static JsonObject register(Client client) {
    int n = NUMBERS.incrementAndGet();
    return Agent.post(
            client,
            "/content/register",
            JsonObject.EMPTY.with(
                "content",
                JsonObject.EMPTY
                    .with("sourceUri", FilledRegistry.url(n))
                    .with("contentHash", sha256(n))))
        .json();
  }

  /** How often the clients together get through the request, which takes a client's number. */
  private static int count(IntConsumer request) throws Exception {
    long end = System.nanoTime() + RUN.toNanos();
    AtomicInteger done = new AtomicInteger();
    ExecutorService threads = Executors.newFixedThreadPool(CLIENTS);
    List<Callable<Boolean>> clients =
        IntStream.range(0, CLIENTS)
            .<Callable<Boolean>>mapToObj(
                client ->
                    () -> {
                      for (; System.nanoTime() < end; done.incrementAndGet()) {
                        request.accept(client);
                      }
                      return true;
                    })
            .toList();
    for (Future<Boolean> client : threads.invokeAll(clients)) {
      client.get();
    }
    threads.shutdown();
    return done.get();
  }
}
