package dev.colophon.e2e.publisher;

import static dev.colophon.e2e.publisher.Agent.sha256;
import static org.assertj.core.api.Assertions.assertThat;

import dev.colophon.aioschema.PerceptualHash;
import dev.colophon.javalin.log.Fingerprint;
import dev.colophon.json.JsonObject;
import dev.colophon.jvm.Images;
import dev.colophon.media.Content;
import dev.colophon.text.Base64Codec;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Finding content again. */
class LookupTest extends OnEachEngine {
  private Agent agent;

  @BeforeEach
  void makeAgent() throws Exception {
    agent = new Agent(studio.author);
    studio.clock.advance(Duration.ofMinutes(1));
  }

  private static List<JsonObject> find(String query) {
    return studio
        .nobody
        .get(studio.origin + "/content/lookup?" + query)
        .json()
        .get("matches")
        .objects();
  }

  private static List<String> sources(String query) {
    return find(query).stream().map(match -> match.text("canonicalId")).toList();
  }

  private void registerPicture(String url, String algorithm, String value, JsonObject content) {
    agent
        .register(
            url,
            sha256(url),
            content,
            "'contentId': {'perceptualFingerprints': [{'algorithm': '%s', 'value': '%s'}]}"
                .formatted(algorithm, value))
        .json();
  }

  @Test
  void findsByUrlOtherIdAndEachHash() {
    String url = "https://works.example/caf%C3%A9";
    agent
        .register(
            "https://WORKS.example:443/café#top",
            sha256("a").toUpperCase(Locale.ROOT),
            JsonObject.EMPTY,
            """
            'contentId': {'canonicalId': 'doi:10.1000/182', 'contentHashes': [
              {'algorithm': 'SHA3_256', 'value': '%s'}, {'algorithm': 'BLAKE3', 'value': '%s'}, {'algorithm': 'md5', 'value': '00'}]}
            """
                .formatted(sha256("b"), sha256("c")))
        .json();
    for (String query :
        List.of(
            "url=" + url,
            "url=doi:10.1000/182",
            "sha256=" + sha256("a"),
            "sha3-256=" + sha256("b"),
            "blake3=" + sha256("c"))) {
      assertThat(sources(query)).as(query).containsExactly(url);
    }
    assertThat(sources("sha256=" + sha256("b"))).isEmpty();
    assertThat(sources("url=" + studio.origin + "/odd%25zz%7C")).isEmpty();
    assertThat(sources("url=" + studio.origin + "/a%20b".repeat(101))).isEmpty();
    assertThat(studio.nobody.get(studio.origin + "/content/lookup").error())
        .isEqualTo("400 rest_missing_callback_param");
    assertThat(studio.nobody.get(studio.origin + "/content/lookup?phash=12").error())
        .isEqualTo("422 registry_refused");
    assertThat(
            studio
                .nobody
                .get(studio.origin + "/content/lookup?phash=0123456789abcdef&distance=11")
                .error())
        .isEqualTo("400 rest_invalid_param");
  }

  @Test
  void findsATextByAnySeventeenOfItsWordsAndKeepsNoneOfThem() {
    List<String> words = IntStream.range(0, 59).mapToObj(n -> "wörd" + n).toList();
    JsonObject registered =
        agent
            .register(
                "https://works.example/essay",
                sha256("essay"),
                JsonObject.EMPTY.with("text", String.join(" ", words)),
                "")
            .json();
    String unspaced =
        IntStream.range(0, 40)
            .mapToObj(n -> Character.toString(0x4e00 + n))
            .collect(Collectors.joining());
    agent
        .register(
            "https://works.example/zh", sha256("zh"), JsonObject.EMPTY.with("text", unspaced), "")
        .json();
    assertThat(registered.toString()).doesNotContain("rd1");

    for (int start = 0; start + 17 <= words.size(); start++) {
      String quoted =
          "As somebody said: "
              + String.join(",\r\n", words.subList(start, start + 17)).replace("wö", "WO\u0308")
              + " and so on.";
      assertThat(byText(quoted).json().get("matches").objects())
          .as(quoted)
          .extracting(match -> match.text("contentId"))
          .containsExactly(registered.text("contentId"));
    }
    assertThat(byText(unspaced.substring(5, 22)).text()).contains("/zh");
    assertThat(byText("a" + "\u0301".repeat(250_000) + "\u0316".repeat(250_000)).error())
        .isEqualTo("400 rest_invalid_param");
    assertThat(byText("other ".repeat(30)).json().items("matches")).isEmpty();
    assertThat(byText("too few words").error()).isEqualTo("400 rest_invalid_param");
  }

  private static Client.Answer byText(String text) {
    return Agent.post(studio.nobody, "/content/lookup", JsonObject.EMPTY.with("text", text));
  }

  @Test
  void findsWhatAScanWouldAtEveryDistance() {
    Random random = new Random(7);
    for (String algorithm : Fingerprint.ALGORITHMS) {
      long bits = random.nextLong();
      String url = "https://works.example/" + algorithm;
      registerPicture(
          url,
          algorithm.replace("h", "H"),
          Base64Codec.standard(ByteBuffer.allocate(8).putLong(bits).array()),
          JsonObject.EMPTY);
      for (int round = 0; round < 66; round++) {
        int distance = round % 11;
        long flipped = 0;
        while (Long.bitCount(flipped) < distance) {
          flipped |= 1L << random.nextInt(64);
        }
        String query = algorithm + '=' + PerceptualHash.format(bits ^ flipped) + "&distance=";
        assertThat(find(query + distance))
            .as(query)
            .singleElement()
            .matches(
                match ->
                    match.integer("distance") == distance
                        && match.text("matchedBy").equals(algorithm));
        if (distance > 0) {
          assertThat(find(query + (distance - 1))).isEmpty();
        }
      }
      assertThat(
              sources(
                  (algorithm.equals("phash") ? "dhash=" : "phash=") + PerceptualHash.format(bits)))
          .isEmpty();
    }
    registerPicture("https://works.example/blank", "phash", "0".repeat(16), JsonObject.EMPTY);
    assertThat(find("phash=" + "0".repeat(16))).isEmpty();
  }

  @Test
  void keepsAManifestAmongManyRegistrationsWithout() {
    for (int n = 0; n < 60; n++) {
      registerPicture(
          "https://copies.example/" + n, "pHash-v1", "f0e1d2c3b4a59687", JsonObject.EMPTY);
    }
    String manifest =
        "{\"core\": {\"asset_id\": \"a\"}, \"extensions\": {\"weight\": 2.0, \"soft_binding\":"
            + " {\"algorithm\": \"pHash-v1\", \"fingerprint\": \"f0e1d2c3b4a59686\"}}}";
    agent
        .register(
            "https://works.example/first",
            sha256("first"),
            JsonObject.EMPTY.with("manifest", manifest),
            "")
        .json();

    List<JsonObject> matches = find("phash=f0e1d2c3b4a59687");
    assertThat(matches).hasSize(10);
    assertThat(matches.get(0).text("canonicalId")).isEqualTo("https://copies.example/0");
    assertThat(matches.get(9).text("manifest")).isEqualTo(manifest);
  }

  @Test
  void findsAnUploadOnlyWhileItIsPublicAndNeverLogsIt() throws IOException {
    byte[] picture = Studio.photograph(1200, 800);
    JsonObject head = studio.nobody.get(studio.origin + "/audit/checkpoint").json();
    JsonObject draft = studio.admin.post(POSTS, "{'title': 'Soon'}").json();
    JsonObject item =
        studio.admin.upload("secret.jpg", picture, "post=" + draft.integer("id")).json();
    String url = item.text("source_url");
    List<String> queries =
        List.of(
            "url=" + url,
            "sha256=" + sha256(studio.admin.get(url).response().body()),
            "phash="
                + PerceptualHash.format(
                    PerceptualHash.of(
                        Images.decode(Content.of(Studio.photograph(450, 300))).pixels())));
    queries.forEach(query -> assertThat(find(query)).as(query).isEmpty());

    studio.admin.post(at(POSTS, draft), "{'status': 'publish'}").json();
    queries.forEach(query -> assertThat(sources(query)).as(query).containsExactly(url));
    assertThat(find(queries.get(2)).get(0).text("manifest"))
        .isEqualTo(studio.nobody.get(url + ".aios.json").text());

    String claim =
        studio
            .admin
            .get("/colophon/v1/claims?media=" + item.integer("id"))
            .items()
            .get(0)
            .text("id");
    studio.admin.post("/colophon/v1/claims/" + claim + "/revoke", "{}").json();
    queries.forEach(query -> assertThat(find(query)).as(query).isEmpty());
    studio.admin.call("DELETE", at(MEDIA, item) + "?force=true", "").json();
    assertThat(studio.nobody.get(studio.origin + "/audit/checkpoint").json()).isEqualTo(head);
  }
}
