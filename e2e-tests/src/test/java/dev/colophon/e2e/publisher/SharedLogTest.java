package dev.colophon.e2e.publisher;

import static dev.colophon.e2e.publisher.Agent.sha256;
import static org.assertj.core.api.Assertions.assertThat;

import dev.colophon.audit.Entry;
import dev.colophon.audit.ProofCheck;
import dev.colophon.e2e.Colophon;
import dev.colophon.javalin.registry.Registry;
import dev.colophon.javalin.registry.Shard;
import dev.colophon.javalin.server.Publisher;
import dev.colophon.javalin.store.Database;
import dev.colophon.json.JsonObject;
import dev.colophon.site.Home;
import dev.colophon.testing.Run;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** One PostgreSQL log behind several servers. */
class SharedLogTest {
  @TempDir Path folder;

  @Test
  void twoServersLoseNothingWhileOneIsKilledAndRestarted() throws Exception {
    new Home(folder.resolve("colophon-home"), Map.of())
        .init("studio.test", "A studio", "It prints.", "allowed");
    String database = Engine.POSTGRESQL.newDatabase();
    String password =
        Colophon.run(folder, "user", "add", "builder", "--db", database).out().strip();
    Agent agent = new Agent(null);
    Map<Long, JsonObject> acknowledged = new ConcurrentHashMap<>();
    Semaphore answeredByKilled = new Semaphore(0);
    AtomicInteger numbers = new AtomicInteger();
    AtomicReference<String> killedOrigin = new AtomicReference<>();
    ExecutorService writers = Executors.newFixedThreadPool(4);

    try (ServerProcess staying = new ServerProcess(folder, database)) {
      killedOrigin.set(staying.origin);
      List<Future<?>> runs = new ArrayList<>();
      for (int n = 0; n < 4; n++) {
        boolean stays = n == 0;
        runs.add(
            writers.submit(
                () -> {
                  while (!writers.isShutdown()) {
                    String origin = stays ? staying.origin : killedOrigin.get();
                    int number = numbers.incrementAndGet();
                    try {
                      JsonObject answer =
                          agent
                              .as(new Client(origin, "builder", password))
                              .register(
                                  "https://studio.test/" + number,
                                  sha256(number),
                                  JsonObject.EMPTY,
                                  "")
                              .json();
                      assertThat(acknowledged.put(answer.count("index"), answer)).isNull();
                      answeredByKilled.release(origin.equals(staying.origin) ? 0 : 1);
                    } catch (UncheckedIOException cutOff) {
                      assertThat(origin).isNotEqualTo(staying.origin);
                    }
                    // The writers must leave a server that is starting some of the machine.
                    Thread.sleep(killedOrigin.get().equals(staying.origin) ? 200 : 0);
                  }
                  return true;
                }));
      }
      try {
        for (int life = 0; life < 3; life++) {
          try (ServerProcess killed = new ServerProcess(folder, database)) {
            answeredByKilled.drainPermits();
            killedOrigin.set(killed.origin);
            assertThat(answeredByKilled.tryAcquire(30, 2, TimeUnit.MINUTES)).isTrue();
          }
          killedOrigin.set(staying.origin);
        }
      } finally {
        writers.shutdown();
      }
      for (Future<?> run : runs) {
        run.get();
      }

      Client reader = new Client(staying.origin, "builder", password);
      for (JsonObject answer : acknowledged.values()) {
        JsonObject then = answer.object("verificationProof").object("checkpoint");
        JsonObject now =
            reader
                .get(
                    staying.origin
                        + "/audit/entries/"
                        + answer.count("index")
                        + "?since="
                        + then.count("size"))
                .json();
        JsonObject checked = ProofCheck.run(now, null, then);
        assertThat(checked.get("entries").objects())
            .as(checked.text("summary"))
            .extracting(entry -> new Entry(entry).hash())
            .containsExactly(answer.text("recordHash"));
      }
      for (Run audit :
          List.of(
              Colophon.run(folder, "audit", staying.origin),
              Colophon.run(folder, "audit", "--db", database))) {
        assertThat(audit.out()).as(audit.err()).contains("The log holds", "permission 1,");
      }
    }
  }

  @Test
  void aReplicaAnswersStrangersAndThePrimaryStandsInForIt() throws Exception {
    try (Studio studio = new Studio(folder, Engine.POSTGRESQL, "studio.test")) {
      Postgres replica = Postgres.get().replica();
      String copy = replica.copyOf(studio.database);
      try (Publisher server =
              studio.start(List.of(), new Registry.Setup(copy, null, Shard.WHOLE, false));
          Database control = Database.openReplica(copy)) {
        Agent agent = new Agent(studio.author.at(server));
        Client stranger = studio.nobody.at(server);
        String lookup = stranger.origin() + "/content/lookup?sha256=";
        agent.register("https://works.example/a", sha256("a"), JsonObject.EMPTY, "").json();
        while (stranger.get(lookup + sha256("a")).json().items("matches").isEmpty()) {
          Thread.sleep(200);
        }

        control.read(
            handle ->
                handle.select("SELECT pg_wal_replay_pause()::text").mapTo(String.class).one());
        while (!control
            .read(
                handle ->
                    handle
                        .select("SELECT pg_get_wal_replay_pause_state()")
                        .mapTo(String.class)
                        .one())
            .equals("paused")) {
          Thread.sleep(20);
        }
        agent.register("https://works.example/b", sha256("b"), JsonObject.EMPTY, "").json();
        assertThat(stranger.get(lookup + sha256("b")).json().items("matches")).isEmpty();
        assertThat(agent.client.get(lookup + sha256("b")).json().items("matches")).hasSize(1);

        JsonObject newest = agent.client.get(stranger.origin() + "/audit/checkpoint").json();
        assertThat(stranger.get(stranger.origin() + "/audit/checkpoint").json()).isEqualTo(newest);
        assertThat(Colophon.run(folder, "audit", stranger.origin()).out())
            .contains("The log holds", "content 2");

        replica.stop();
        assertThat(stranger.get(lookup + sha256("b")).json().items("matches")).hasSize(1);
      } finally {
        replica.remove();
      }
    }
  }
}
