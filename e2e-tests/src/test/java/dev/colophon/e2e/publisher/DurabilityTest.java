package dev.colophon.e2e.publisher;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.colophon.Verifier;
import dev.colophon.e2e.Colophon;
import dev.colophon.javalin.store.Database;
import dev.colophon.json.JsonObject;
import dev.colophon.site.Home;
import dev.colophon.testing.Run;
import dev.colophon.text.Ascii;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The command, as real processes that are stopped and killed. */
class DurabilityTest {
  private static final String POSTS = "/wp/v2/posts";

  @TempDir Path folder;

  @BeforeEach
  void init() throws IOException {
    new Home(folder.resolve("colophon-home"), Map.of())
        .init("localhost", "A studio", "It prints.", null);
  }

  private Run user(String database, String... arguments) throws Exception {
    return Colophon.run(
        folder,
        Stream.of(
                List.of("user"),
                List.of(arguments),
                database == null ? List.of() : List.of("--db", database))
            .flatMap(List::stream)
            .toArray());
  }

  private String addUser(String database) throws Exception {
    Run added = user(database, "add", "Editor");
    assertThat(added.out()).as(added.err()).matches("[A-Za-z0-9]{24}\\R");
    return added.out().strip();
  }

  @ParameterizedTest
  @EnumSource(Engine.class)
  void whatWasAcknowledgedSurvivesAKillAndIsTheSameOnEveryServer(Engine engine) throws Exception {
    String database = engine.newDatabase();
    String password = addUser(database);
    Map<Integer, String> acknowledged = new ConcurrentHashMap<>();
    CountDownLatch busy = new CountDownLatch(30);
    ExecutorService writers = Executors.newFixedThreadPool(4);
    try (ServerProcess staying = new ServerProcess(folder, database)) {
      List<Future<?>> runs = new ArrayList<>();
      try (ServerProcess killed = new ServerProcess(folder, database)) {
        for (int n = 0; n < 4; n++) {
          Client client = new Client((n == 0 ? staying : killed).origin, "editor", password);
          boolean uploads = n == 1;
          runs.add(
              writers.submit(
                  () -> {
                    try {
                      while (killed.process.isAlive()) {
                        JsonObject made =
                            (uploads
                                    ? client.upload("same.txt", "Words".getBytes(UTF_8), "")
                                    : client.post(POSTS, "{'title': 'Same', 'status': 'publish'}"))
                                .json();
                        assertThat(
                                acknowledged.put(
                                    made.integer("id"), URI.create(made.text("link")).getPath()))
                            .isNull();
                        busy.countDown();
                      }
                    } catch (UncheckedIOException cutOff) {
                      assertThat(client.origin()).isEqualTo(killed.origin);
                    }
                  }));
        }
        assertThat(busy.await(2, TimeUnit.MINUTES)).isTrue();
      }
      for (Future<?> run : runs) {
        run.get();
      }
    } finally {
      writers.shutdown();
    }

    try (ServerProcess again = new ServerProcess(folder, database);
        Verifier verifier = Verifier.create()) {
      assertThat(acknowledged.values())
          .doesNotHaveDuplicates()
          .allSatisfy(
              path ->
                  assertThat(verifier.verify(URI.create(again.origin + path)).isProved())
                      .as(path)
                      .isTrue());
      Client reader = new Client(again.origin, null, null);
      assertThat(reader.get(POSTS).header("X-WP-Total"))
          .isEqualTo(reader.get(POSTS + "?search=same").header("X-WP-Total"));
    }
  }

  @Test
  void aStopLetsAnUploadFinishAndTheLogHoldsNoSecret() throws Exception {
    String password = addUser(null);
    try (ServerProcess server = new ServerProcess(folder, null);
        Socket socket =
            new Socket(InetAddress.getLoopbackAddress(), URI.create(server.origin).getPort())) {
      Client client = new Client(server.origin, "editor", password);
      assertThat(client.get(POSTS + "?search=confidential").status()).isEqualTo(200);
      OutputStream out = socket.getOutputStream();
      BufferedReader in = new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8));
      out.write(
          Ascii.toBytes(
              "POST /wp-json/wp/v2/media HTTP/1.1\r\nHost: localhost\r\nAuthorization: "
                  + client.authorization()
                  + "\r\n"
                  + "Content-Disposition: attachment; filename=a.txt\r\n"
                  + "Content-Length: 5\r\n"
                  + "Expect: 100-continue\r\n\r\n"));
      assertThat(in.readLine()).contains("100");
      server.process.destroy();
      while (isReady(client)) {
        Thread.sleep(10);
      }
      out.write(Ascii.toBytes("Words"));

      assertThat(in.lines().filter(line -> line.startsWith("HTTP")).findFirst().orElse(""))
          .contains("201");
      server.process.waitFor();
      assertThat(server.log)
          .content()
          .contains("GET /wp-json/wp/v2/posts 200", "editor", "Stopped.")
          .doesNotContain(password, "confidential", "Exception");
      assertThat(folder.resolve("colophon-home/colophon.db-wal")).doesNotExist();
    }
  }

  private static boolean isReady(Client client) {
    try {
      return client.get(client.origin() + "/readyz").status() == 200;
    } catch (UncheckedIOException closed) {
      return false;
    }
  }

  @Test
  void withoutItsDatabaseAServerIsAliveButNotReadyAndThenRecovers() throws Exception {
    try (Studio studio = new Studio(folder.resolve("other"), Engine.POSTGRESQL)) {
      Postgres.get().stop();
      try {
        assertThat(isReady(studio.nobody)).isFalse();
        assertThat(studio.nobody.get(studio.origin + "/healthz").status()).isEqualTo(200);
        assertThat(studio.nobody.get(POSTS).error()).isEqualTo("503 db_connect_fail");
      } finally {
        Postgres.get().start();
      }
      assertThat(IntStream.range(0, 10).anyMatch(attempt -> isReady(studio.nobody))).isTrue();
    }
  }

  @Test
  void theRequestLogHasWhatTheFilterAnsweredAndNoHealthChecks() throws Exception {
    new Home(folder.resolve("colophon-home"), Map.of())
        .savePolicies(Agent.json("{'/': 'allowed'}"));
    try (ServerProcess server = new ServerProcess(folder, null)) {
      Client nobody = new Client(server.origin, null, null);
      assertThat(isReady(nobody)).isTrue();
      for (String path : List.of("/robots.txt", "/.well-known/reasoning.json")) {
        assertThat(nobody.get(server.origin + path).status()).isEqualTo(200);
        for (int tries = 0; tries < 600 && !Files.readString(server.log).contains(path); tries++) {
          Thread.sleep(50);
        }
        assertThat(server.log).content().contains("GET " + path + " 200").doesNotContain("/readyz");
      }
    }
  }

  @Test
  void listingTheUsersTakesNoTurnAmongTheWriters() throws Exception {
    addUser(null);
    try (Database database = Database.open(folder.resolve("colophon-home"), null)) {
      long before = writes(database);
      assertThat(user(null, "list").out()).contains("editor (administrator)");
      assertThat(writes(database)).isEqualTo(before);
    }
  }

  private static long writes(Database database) {
    return database.read(
        handle ->
            handle
                .select("SELECT value FROM counters WHERE name = 'writes'")
                .mapTo(Long.class)
                .one());
  }

  @Test
  void thereIsNoAccountUntilOneIsAddedAndItsPasswordsCanBeRevoked() throws Exception {
    try (ServerProcess server = new ServerProcess(folder, null)) {
      assertThat(server.log).content().contains("Nobody can log in yet");
      Client client = new Client(server.origin, "editor", addUser(null));
      assertThat(client.get("/wp/v2/settings").status()).isEqualTo(200);
      assertThat(user(null, "add", "editor").err()).contains("already a user");
      Client second =
          new Client(
              server.origin,
              "editor",
              user(null, "password", "editor", "--for", "A phone").out().strip());
      String id =
          user(null, "list")
              .out()
              .lines()
              .filter(line -> line.contains("A phone"))
              .findFirst()
              .orElseThrow()
              .strip()
              .substring(0, 36);

      assertThat(user(null, "revoke", "editor", id).out()).contains("Revoked 1 password.");
      assertThat(
              List.of(
                  client.get("/wp/v2/settings").status(), second.get("/wp/v2/settings").status()))
          .containsExactly(200, 401);
    }
  }

  @Test
  void aDatabaseThatCannotBeUsedIsRefusedWithoutItsPassword() throws Exception {
    Run missing =
        user(
            Postgres.get().newDatabase().replaceFirst("/d\\w+", "/absent") + "&password=hunter2",
            "list");
    assertThat(missing.exit()).isEqualTo(2);
    assertThat(missing.err()).contains("does not exist").doesNotContain("hunter2");

    try (Database database = Database.open(folder.resolve("colophon-home"), null)) {
      database.change(
          handle ->
              handle.execute(
                  "INSERT INTO flyway_schema_history (installed_rank, version, description, type,"
                      + " script, installed_by, execution_time, success) VALUES (99, '99', 'later',"
                      + " 'SQL', 'V99__later.sql', '', 0, 1)"));
    }
    assertThat(user(null, "list").err()).contains("a newer Colophon");
  }
}
