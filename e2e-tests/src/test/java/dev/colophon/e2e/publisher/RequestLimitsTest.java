package dev.colophon.e2e.publisher;

import static dev.colophon.e2e.publisher.Agent.json;
import static dev.colophon.e2e.publisher.Agent.sha256;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.colophon.json.JsonObject;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** The limits of the API and the registry, which do not depend on the database. */
class RequestLimitsTest {
  private static final String WORKS = "https://works.example/";
  private static Studio studio;
  private static Agent agent;

  @BeforeAll
  static void start(@TempDir Path folder) throws Exception {
    studio = new Studio(folder, Engine.SQLITE);
    agent = new Agent(studio.author);
    studio.clock.advance(Duration.ofMinutes(1));
  }

  @AfterAll
  static void stop() {
    studio.close();
  }

  @TestFactory
  Stream<DynamicTest> aRequestIsTakenAtItsLimitAndRefusedBeyond() {
    return Stream.of(
        limit(
            "1 MiB",
            1 << 20,
            1_100_000,
            n -> studio.author.post("/wp/v2/posts", "{'title': 'a'}" + " ".repeat(n - 14))),
        limit(
            "64 levels",
            64,
            500_000,
            n ->
                studio.author.post(
                    "/wp/v2/posts",
                    "{'title': 'a', 'x': " + "[".repeat(n - 1) + "]".repeat(n - 1) + "}")),
        limit(
            "1,000 parameters",
            1000,
            100_000,
            n ->
                studio.author.send(
                    "POST",
                    "/wp/v2/posts",
                    ("title=a" + "&x=1".repeat(n - 1)).getBytes(UTF_8),
                    "Content-Type",
                    "application/x-www-form-urlencoded")),
        limit(
            "200 policies",
            200,
            20_000,
            n ->
                studio.admin.post(
                    "/colophon/v1/policies",
                    "{'policies': {" + each(n, i -> "'/p" + i + "': 'disallowed'") + "}}")),
        limit(
            "100",
            100,
            10_000,
            n ->
                Agent.post(
                    studio.author,
                    "/permissions/verify/batch",
                    json(
                        "{'requests': ["
                            + each(n, i -> "{'sourceUri': '" + studio.origin + "/a'}")
                            + "]}"))),
        limit(
            "256 KiB",
            250_000,
            1_000_000,
            n -> register(JsonObject.EMPTY, "'note': '" + "x".repeat(n) + "'")),
        limit(
            "48 levels",
            46,
            60,
            n -> register(JsonObject.EMPTY, "'deep': " + "[".repeat(n) + "]".repeat(n))),
        limit(
            "100 hashes",
            100,
            5000,
            n ->
                identified(
                    "contentHashes",
                    each(
                        n - 1,
                        i ->
                            "{'algorithm': 'sha256', 'scope': 'part', 'value': '"
                                + sha256(i)
                                + "'}"))),
        limit(
            "100 fingerprints",
            100,
            5000,
            n ->
                identified(
                    "perceptualFingerprints",
                    each(
                        n,
                        i ->
                            "{'algorithm': 'phash', 'value': '" + sha256(i).substring(48) + "'}"))),
        limit(
            "48,000 words",
            48_000,
            120_000,
            n -> register(JsonObject.EMPTY.with("text", each(n, i -> "w" + i)), "")),
        limit(
            "16 KiB",
            15_000,
            900_000,
            n ->
                agent.extend(
                    register(JsonObject.EMPTY, "").json(),
                    "'note': '%s', 'dataset': {'datasetId': 'd', 'inclusionDate': '%s'}"
                        .formatted("x".repeat(n), studio.clock.instant()))),
        limit(
            "32 KiB",
            32_000,
            900_000,
            n ->
                register(
                    JsonObject.EMPTY.with("manifest", "{\"core\": {\"a\": 1}}" + " ".repeat(n)),
                    "")),
        limit("100 segments", 100, 1500, n -> ask("/a".repeat(n))),
        limit(
            "4,000 characters",
            4000,
            500_000,
            n -> ask("/" + "a".repeat(n - studio.origin.length() - 1))));
  }

  private static DynamicTest limit(
      String words, int most, int over, IntFunction<Client.Answer> request) {
    return dynamicTest(
        words,
        () -> {
          request.apply(most).json();
          Client.Answer refusal = request.apply(over);
          assertThat(refusal.status()).as(refusal.text()).isIn(400, 413, 422);
          assertThat(refusal.text()).contains(words);
        });
  }

  private static String each(int count, IntFunction<String> item) {
    return IntStream.range(0, count).mapToObj(item).collect(joining(","));
  }

  private static Client.Answer register(JsonObject content, String record) {
    String name = UUID.randomUUID().toString();
    return agent.register(WORKS + name, sha256(name), content, record);
  }

  private static Client.Answer identified(String member, String items) {
    return register(JsonObject.EMPTY, "'contentId': {'" + member + "': [" + items + "]}");
  }

  private static Client.Answer ask(String path) {
    return agent.post(
        "/permissions/verify", JsonObject.EMPTY.with("sourceUri", studio.origin + path));
  }

  @Test
  void aUserMayHave100Passwords() {
    String passwords = "/wp/v2/users/me/application-passwords";
    for (int i = 1; i < 100; i++) {
      studio.rival.post(passwords, "{'name': 'p" + i + "'}").json();
    }
    assertThat(studio.rival.post(passwords, "{'name': 'last'}").text()).contains("100 passwords");
  }

  @Test
  void aServerKeeps16StreamsOpen() throws Exception {
    List<Stream<String>> streams = new ArrayList<>();
    try {
      for (int i = 0; i < 16; i++) {
        streams.add(studio.admin.lines("/colophon/v1/events"));
        assertThat(streams.get(i).iterator().next()).doesNotContain("16 streams");
      }
      assertThat(studio.admin.get("/colophon/v1/events").text()).contains("16 streams");
    } finally {
      streams.forEach(Stream::close);
    }
  }
}
