package dev.colophon.e2e.publisher;

import static dev.colophon.e2e.publisher.Agent.json;
import static dev.colophon.e2e.publisher.Agent.sha256;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.colophon.SigningKey;
import dev.colophon.audit.Seal;
import dev.colophon.e2e.Colophon;
import dev.colophon.javalin.log.Log;
import dev.colophon.javalin.log.LogAudit;
import dev.colophon.javalin.log.LogKey;
import dev.colophon.javalin.log.TableAudit;
import dev.colophon.javalin.registry.Registry;
import dev.colophon.javalin.registry.Shard;
import dev.colophon.javalin.server.Publisher;
import dev.colophon.javalin.store.Database;
import dev.colophon.json.JsonObject;
import dev.colophon.jvm.PrivateKeyText;
import dev.colophon.testing.LoopbackAuthority;
import dev.colophon.testing.Run;
import dev.colophon.text.BadInputException;
import dev.colophon.text.Base64Codec;
import dev.colophon.web.Url;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** {@code colophon audit} against a log whose rows somebody has changed. */
@ParameterizedClass
@EnumSource(Engine.class)
class AuditTest {
  private static final List<String> TABLES =
      List.of("log_entries", "log_nodes", "log_index", "log_head");

  @Parameter Engine engine;
  @TempDir Path folder;
  private Studio studio;
  private Database database;
  private Agent agent;

  @BeforeEach
  void fill() throws Exception {
    studio = new Studio(folder.resolve("colophon-home"), engine);
    database = Database.open(studio.home.folder(), studio.database);
    agent = new Agent(studio.author);
    JsonObject content =
        agent.register(studio.origin + "/a", sha256("a"), JsonObject.EMPTY, "").json();
    agent
        .extend(content, Agent.processing(studio.clock.instant(), sha256("a"), sha256("b")))
        .json();
    decide("/a");
    decide("/b");
  }

  @AfterEach
  void stop() {
    database.close();
    studio.close();
  }

  private Client.Answer decide(String path) {
    return agent.post(
        "/permissions/verify", JsonObject.EMPTY.with("sourceUri", studio.origin + path));
  }

  private Run remote(Object... more) throws Exception {
    return Colophon.run(
        folder, Stream.concat(Stream.of("audit", studio.origin), Stream.of(more)).toArray());
  }

  private Run local(Object... more) throws Exception {
    return Colophon.run(
        folder,
        Stream.concat(
                Stream.of("audit", "--db", Objects.toString(studio.database, "")), Stream.of(more))
            .toArray());
  }

  private static void assertSound(Run run, String words) {
    assertThat(run.exit()).as(run.out() + run.err()).isZero();
    assertThat(run.out()).contains(words);
  }

  private static void assertCaught(Run run, String words) {
    assertThat(run.exit()).as(run.out() + run.err()).isEqualTo(1);
    assertThat(run.out()).startsWith("FAILED").contains(words);
  }

  private void backUp() {
    database.change(
        handle ->
            TABLES.forEach(
                table ->
                    handle.execute("CREATE TABLE kept_" + table + " AS SELECT * FROM " + table)));
  }

  private void restore() {
    database.change(
        handle ->
            TABLES.forEach(
                table -> {
                  handle.execute("DELETE FROM " + table);
                  handle.execute("INSERT INTO " + table + " SELECT * FROM kept_" + table);
                }));
  }

  private void tamper(String statement) {
    restore();
    database.change(handle -> assertThat(handle.execute(statement)).as(statement).isPositive());
  }

  private static String swap(String table, String column, long a, long b) {
    return "UPDATE %1$s SET %2$s = (SELECT %2$s FROM kept_%1$s kept WHERE kept.id = %3$d + %4$d - %1$s.id) WHERE id IN (%3$d, %4$d)"
        .formatted(table, column, a, b);
  }

  /** The command's own check, in this process so that every row can be tried. */
  private void auditTables() {
    database.snapshot(
        handle -> {
          TableAudit.run(
              handle,
              new LogAudit(Log.open(handle, LogKey.of(studio.home)).head(), List.of()),
              () -> {});
          return true;
        });
  }

  @Test
  void catchesEditingDroppingOrReorderingAnyRow() {
    backUp();
    List<String> changes = new ArrayList<>();
    for (String table : List.of("log_entries", "log_nodes")) {
      String column = table.equals("log_nodes") ? "hash" : "entry";
      List<Long> ids =
          database.read(
              handle ->
                  handle
                      .select("SELECT id FROM " + table + " ORDER BY id")
                      .mapTo(Long.class)
                      .list());
      for (int i = 0; i < ids.size(); i++) {
        changes.add("DELETE FROM " + table + " WHERE id = " + ids.get(i));
        changes.add("UPDATE " + table + " SET id = 99 WHERE id = " + ids.get(i));
        changes.add(swap(table, column, ids.get(i), ids.get((i + 1) % ids.size())));
      }
    }
    for (int id = 0; id < 5; id++) {
      changes.add(
          "UPDATE log_entries SET entry = replace(entry, '\"actor\": \"', '\"actor\": \"x') WHERE"
              + " id = "
              + id);
      changes.add("UPDATE log_entries SET entry = 'x' WHERE id = " + id);
    }
    long terms =
        database.read(
            handle -> handle.select("SELECT COUNT(*) FROM log_index").mapTo(Long.class).one());
    for (int n = 0; n < terms; n++) {
      String row =
          " WHERE (term, id) IN (SELECT term, id FROM log_index ORDER BY term, id LIMIT 1 OFFSET "
              + n
              + ")";
      changes.addAll(
          List.of(
              "DELETE FROM log_index" + row,
              "UPDATE log_index SET value = value + 1" + row,
              "UPDATE log_index SET id = 99" + row));
    }
    changes.add("INSERT INTO log_entries SELECT 5, entry FROM log_entries WHERE id = 4");
    assertThat(changes).hasSizeGreaterThan(70);
    for (String change : changes) {
      tamper(change);
      assertThatThrownBy(this::auditTables, change).isInstanceOf(BadInputException.class);
    }
    restore();
    auditTables();
  }

  @Test
  void tellsAStrangerAndTheOwnerWhatIsWrong() throws Exception {
    assertSound(remote(), "(permission 1, decision 2, content 1, processing 1)");
    assertSound(local(), "Every row of its tree and its index");
    backUp();

    tamper("UPDATE log_entries SET entry = replace(entry, 'decision', 'something') WHERE id = 3");
    assertCaught(remote(), "the first 5 entries are not those that were signed");
    tamper("DELETE FROM log_entries WHERE id = 4");
    assertCaught(remote(), "entry 4 is missing");
    tamper(swap("log_entries", "entry", 3, 4));
    assertCaught(remote(), "entry 3 is missing or out of its place");
    tamper("UPDATE log_head SET checkpoint = replace(checkpoint, '\"size\":5', '\"size\":4')");
    assertCaught(remote(), "the server itself finds its log damaged");
    assertCaught(local(), "signature does not match");
    tamper("DELETE FROM log_index WHERE id = 0");
    assertCaught(local(), "log_index does not follow");
  }

  @Test
  void signsNothingOnTopOfAChangedRow() {
    backUp();
    tamper("UPDATE log_entries SET entry = replace(entry, 'Allowed', 'Conditional') WHERE id = 0");
    assertThat(decide("/c").error()).isEqualTo("500 registry_log_damaged");
    tamper(swap("log_nodes", "hash", 3, 8));
    assertThat(decide("/c").error()).isEqualTo("500 registry_log_damaged");
    assertThat(publishes()).isTrue();
    restore();
    assertThat(decide("/c").status()).isEqualTo(200);
  }

  private boolean publishes() {
    return studio.admin.post("/wp/v2/posts", "{'title': 'Still here'}").status() == 201;
  }

  @Test
  void holdsTheKeysOwnHolderToASavedCheckpoint() throws Exception {
    backUp();
    Path saved = folder.resolve("log.json");
    assertSound(remote("--checkpoint", saved, "--quick"), "The checkpoint is saved");
    decide("/embarrassing");
    // As an editor on Windows would save it.
    Files.writeString(
        saved, "\uFEFF" + Files.readString(saved).replace("\n", "\r\n"), StandardCharsets.UTF_16LE);
    assertSound(remote("--checkpoint", saved, "--quick"), "It still begins with the 5 entries");
    String before = Files.readString(saved);

    restore();
    assertCaught(remote("--checkpoint", saved, "--quick"), "the log had 6 entries, and now has 5");
    decide("/harmless");
    decide("/more");
    assertCaught(
        remote("--checkpoint", saved, "--quick"),
        "does not prove that it still begins with its first 6");
    assertCaught(remote("--checkpoint", saved), "the first 6 entries are not those");
    assertThat(saved).hasContent(before);
    assertCaught(
        remote(
            "--key",
            Files.writeString(folder.resolve("other.pub"), SigningKey.generate().publicKey())),
        "not by");

    Path notes = Files.writeString(folder.resolve("notes.txt"), "mine");
    assertThat(remote("--checkpoint", notes).err()).contains("Cannot use --checkpoint");
    assertThat(notes).hasContent("mine");
  }

  @Test
  void checksStampsAndCallsThemVerifiedOnlyWithARoot() throws Exception {
    assertThat(Agent.post(studio.admin, "/audit/stamps", json("{}")).error())
        .isEqualTo("409 registry_no_authority");
    try (LoopbackAuthority authority = new LoopbackAuthority(folder.resolve("tsa"));
        LoopbackAuthority other = new LoopbackAuthority(folder.resolve("other"));
        Publisher server =
            studio.start(
                List.of(),
                new Registry.Setup(null, Url.parse(authority.url()), Shard.WHOLE, false))) {
      // The server stamps by itself once it has started.
      while (studio.nobody.get(studio.origin + "/audit/stamps").json().items("entries").isEmpty()) {
        Thread.sleep(50);
      }
      decide("/c");
      JsonObject entry = Agent.post(studio.admin.at(server), "/audit/stamps", json("{}")).json();
      assertThat(Agent.post(studio.admin.at(server), "/audit/stamps", json("{}")).json())
          .isEqualTo(entry);
      JsonObject stamp = entry.object("record");
      authority.confirm(
          Files.write(folder.resolve("token"), Base64Codec.decode(stamp.text("token"))),
          sha256(Seal.bytes(stamp.object("checkpoint"))));

      assertSound(remote(), "2 checkpoints have stamps, not verified");
      assertSound(remote("--tsa-root", authority.root()), "2 checkpoints have stamps, verified");
      assertCaught(remote("--tsa-root", other.root()), "does not lead to a root");
      backUp();
      tamper("DELETE FROM log_index WHERE id = " + entry.count("index"));
      assertCaught(remote(), "the stamps that it lists are not those in the log");
      tamper("DELETE FROM log_entries WHERE id = " + entry.count("index"));
      assertCaught(local(), "an entry is missing");
    }
  }

  @Test
  void startsNoServerWithAnotherKey() throws IOException {
    Path key = studio.home.folder().resolve("keys/log.pem");
    Files.delete(key);
    assertThatThrownBy(() -> studio.start(List.of(), false))
        .hasMessageContaining("there is no such key");
    assertThat(key).doesNotExist();
    Files.writeString(key, PrivateKeyText.generate());
    assertThatThrownBy(() -> studio.start(List.of(), false))
        .hasMessageContaining("signed with another key");
  }
}
