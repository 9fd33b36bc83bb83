package dev.colophon.e2e.publisher;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.colophon.AiTraining;
import dev.colophon.Badge;
import dev.colophon.FileSigner;
import dev.colophon.Report;
import dev.colophon.SigningKey;
import dev.colophon.Statement;
import dev.colophon.Status;
import dev.colophon.Verifier;
import dev.colophon.arr.Arr;
import dev.colophon.json.JsonObject;
import dev.colophon.json.JsonReader;
import dev.colophon.testing.Samples;
import dev.colophon.testing.Works;
import dev.colophon.text.Ascii;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Uploads, and the life of their claims. */
class MediaTest extends OnEachEngine {
  private static final String CLAIMS = "/colophon/v1/claims/";
  private static final List<String> GREEN =
      List.of(
          "arr embedded verified",
          "arr sidecar verified",
          "aioschema embedded verified",
          "aioschema sidecar verified");

  private static String claimOf(JsonObject item) {
    return item.object("provenance").object("signed").text("id");
  }

  private static List<String> urls(JsonObject item) {
    JsonObject sizes = item.object("media_details").object("sizes");
    return sizes.names().stream().map(size -> sizes.object(size).text("source_url")).toList();
  }

  @Test
  void everySizeIsSignedWithWhatWasSentAndNamesTheOriginal() throws IOException {
    JsonObject item =
        studio
            .author
            .upload(
                "My Poster.JPG",
                Studio.photograph(1600, 1200),
                "provenance[intent]=A+poster&provenance[license]=CC-BY-4.0&provenance[ai_use]=generated&provenance[ai_training]=disallowed")
            .json();

    assertThat(item.object("media_details").object("sizes").names())
        .containsExactly("full", "large", "medium_large", "medium", "thumbnail");
    assertThat(item.object("media_details").object("sizes").object("medium").integer("height"))
        .isEqualTo(225);
    for (String url : urls(item)) {
      Report report = studio.verify(url);
      assertThat(studio.claims(url)).isEqualTo(GREEN);
      assertThat(report.claims()).allMatch(claim -> claim.status() == Status.VALID);
      assertThat(report.claims().stream().flatMap(claim -> claim.warnings().stream()))
          .singleElement()
          .asString()
          .startsWith("robots.txt disallows this path");
      assertThat(report.aiTraining()).isEqualTo(AiTraining.DISALLOWED);
      assertThat(report.claims().get(0).statements())
          .containsEntry("Intent", "A poster")
          .containsEntry("Licence", "CC-BY-4.0")
          .containsEntry("Signer on AI training", "disallowed");
      assertThat(report.claims().get(2).statements().get("AI use")).contains("AI generated it");
      if (!url.equals(item.text("source_url"))) {
        assertThat(report.claims().get(0).details().get("upstream_results").toString())
            .contains(claimOf(item), "status=valid");
      }
    }
    assertThat(
            studio
                .verify(studio.author.upload("plain.jpg", PICTURE, "").json().text("source_url"))
                .aiTraining())
        .isEqualTo(AiTraining.ALLOWED);
  }

  @Test
  void aFormWorksAsARawBodyDoesAndNamesakesKeepApart() {
    Map<String, String> parts =
        Map.of(
            "name=\"file\"; filename=\"../../same.php\"",
            Ascii.ofBytes(PICTURE),
            "name=\"alt_text\"",
            Ascii.ofBytes("Grün".getBytes(UTF_8)),
            "name=\"provenance[tool]\"",
            "ink/2");
    JsonObject first = studio.author.form(MEDIA, parts).json();

    assertThat(first.text("source_url")).matches(".*/wp-content/uploads/\\d{4}/\\d\\d/same.jpg");
    assertThat(first.text("alt_text")).isEqualTo("Grün");
    assertThat(first.object("provenance").text("tool")).isEqualTo("ink/2");
    assertThat(studio.author.form(MEDIA, parts).json().text("source_url")).endsWith("/same-2.jpg");
    String url =
        studio
            .author
            .send(
                "POST",
                MEDIA,
                PICTURE,
                "Content-Disposition",
                "attachment; filename=x.jpg; filename*=UTF-8''%D0%BC%D0%B8%D1%80.jpg")
            .json()
            .text("source_url");
    assertThat(url).endsWith("/%D0%BC%D0%B8%D1%80.jpg");
    assertThat(studio.claims(url)).isEqualTo(GREEN);
  }

  @ParameterizedTest
  @CsvSource({
    "a.mp3, audio/mpeg",
    "a.wav, audio/wav",
    "a.flac, audio/flac",
    "a.ogg, audio/ogg",
    "a.opus, audio/ogg",
    "a.oga, audio/ogg",
    "a.m4a, audio/mp4"
  })
  void soundIsTypedByItsContent(String name, String type) {
    assertSignedAs(Works.sound(name, ""), type);
  }

  @ParameterizedTest
  @CsvSource({
    "a.mp4, video/mp4",
    "a.mov, video/quicktime",
    "a.webm, video/webm",
    "a.gif, image/gif",
    "a.webp, image/webp",
    "a.png, image/png",
    "a.avif, image/avif"
  })
  void soArePicturesAndFilms(String name, String type) {
    assertSignedAs(
        Works.make(name, "ffmpeg -v error -f lavfi -i testsrc=s=320x200 -frames:v 1 OUT"), type);
  }

  @Test
  void andDocuments() {
    assertSignedAs(Works.pdf("", ""), "application/pdf");
    assertSignedAs("Some words".getBytes(UTF_8), "text/plain");
  }

  private static void assertSignedAs(byte[] file, String type) {
    JsonObject item = studio.author.upload("misnamed.html", file, "").json();
    Client.Answer served = studio.nobody.get(item.text("source_url"));

    assertThat(served.header("Content-Type")).startsWith(type);
    assertThat(served.header("X-Content-Type-Options")).isEqualTo("nosniff");
    assertThat(served.header("Content-Security-Policy")).contains("script-src 'none'");
    assertThat(studio.claims(item.text("source_url")))
        .contains("arr sidecar verified")
        .allMatch(claim -> claim.endsWith("verified"));
  }

  @Test
  void whatCouldRunOrIsTooLargeIsRefusedAndLeavesNothing() throws IOException {
    long before = storedFiles();
    for (String text :
        List.of(
            "<!DOCTYPE html><html><script>alert(1)</script>",
            "<svg xmlns='http://www.w3.org/2000/svg' onload='alert(1)'/>",
            "<?xml version='1.0'?><a/>")) {
      assertThat(studio.author.upload("picture.jpg", text.getBytes(UTF_8), "").error())
          .isEqualTo("415 rest_upload_sideload_error");
    }
    byte[] large = Arrays.copyOf(PICTURE, Studio.MAX_UPLOAD + 1);
    byte[] huge = Samples.picture("rgb.png");
    ByteBuffer.wrap(huge).putInt(16, 60_000).putInt(20, 30_000);

    assertThat(studio.author.upload("large.jpg", large, "").error())
        .isEqualTo("413 rest_upload_file_too_big");
    assertThat(
            studio
                .author
                .form(MEDIA, Map.of("name=file; filename=a", Ascii.ofBytes(large)))
                .error())
        .isEqualTo("413 rest_upload_file_too_big");
    assertThat(studio.author.upload("huge.png", huge, "").error())
        .isEqualTo("413 rest_upload_invalid_image");
    assertThat(studio.author.upload("cut.jpg", Arrays.copyOf(PICTURE, 30), "").error())
        .isEqualTo("400 rest_upload_invalid_image");
    assertThat(studio.author.upload("a.jpg", PICTURE, "post=999999").error())
        .isEqualTo("400 rest_post_invalid_id");
    assertThat(studio.author.upload("empty.jpg", new byte[0], "").error())
        .isEqualTo("400 rest_upload_no_data");
    assertThat(studio.author.send("POST", MEDIA, PICTURE, "Content-Type", "image/jpeg").error())
        .isEqualTo("400 rest_upload_no_content_disposition");
    assertThat(storedFiles()).isEqualTo(before);
  }

  @Test
  void aClientThatSendsAllBeforeItReadsLearnsWhyItWasRefused() throws IOException {
    byte[] body = new byte[8 * Studio.MAX_UPLOAD];
    URI server = URI.create(studio.origin);
    try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), server.getPort())) {
      String head =
          """
          POST /wp-json/colophon/v1/verify HTTP/1.1\r
          Host: %s\r
          Connection: close\r
          Content-Type: image/jpeg\r
          Content-Disposition: attachment; filename=a.jpg\r
          Content-Length: %d\r
          \r
          """;
      socket
          .getOutputStream()
          .write(head.formatted(server.getAuthority(), body.length).getBytes(UTF_8));
      socket.getOutputStream().write(body);

      assertThat(new String(socket.getInputStream().readAllBytes(), UTF_8))
          .startsWith("HTTP/1.1 413")
          .contains("rest_upload_file_too_big");
    }
  }

  @Test
  void aClientThatWasAskedToSendLearnsWhyItWasRefusedMidway() throws IOException {
    URI server = URI.create(studio.origin);
    byte[] body = new byte[8 * Studio.MAX_UPLOAD];
    try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), server.getPort())) {
      String head =
          """
          POST /wp-json/wp/v2/media HTTP/1.1\r
          Host: %s\r
          Authorization: %s\r
          Connection: close\r
          Expect: 100-continue\r
          Transfer-Encoding: chunked\r
          Content-Type: image/jpeg\r
          Content-Disposition: attachment; filename=a.jpg\r
          \r
          """;
      OutputStream out = socket.getOutputStream();
      out.write(
          head.formatted(server.getAuthority(), studio.admin.authorization()).getBytes(UTF_8));
      assertThat(new String(socket.getInputStream().readNBytes(12), UTF_8))
          .isEqualTo("HTTP/1.1 100");
      out.write((Integer.toHexString(body.length) + "\r\n").getBytes(UTF_8));
      out.write(body);
      out.write("\r\n0\r\n\r\n".getBytes(UTF_8));

      assertThat(new String(socket.getInputStream().readAllBytes(), UTF_8))
          .contains("HTTP/1.1 413");
    }
  }

  @Test
  void aBodyThatComesLateAndIsNotNeededLeavesTheConnectionOpen() throws Exception {
    URI server = URI.create(studio.origin);
    String head = "GET /wp-json/wp/v2/posts HTTP/1.1\r\nHost: " + server.getAuthority() + "\r\n";
    try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), server.getPort())) {
      socket.getOutputStream().write((head + "Content-Length: 2\r\n\r\n").getBytes(UTF_8));
      Thread.sleep(300);
      socket.getOutputStream().write(("{}" + head + "Connection: close\r\n\r\n").getBytes(UTF_8));

      assertThat(
              new String(socket.getInputStream().readAllBytes(), UTF_8).split("HTTP/1.1 200", -1))
          .hasSize(3);
    }
  }

  private static long storedFiles() throws IOException {
    try (Stream<Path> files = Files.walk(studio.home.folder().resolve("media"))) {
      return files.filter(Files::isRegularFile).count();
    }
  }

  @Test
  void aFileAnswersRangesAndConditions() {
    String url = studio.author.upload("range.jpg", PICTURE, "").json().text("source_url");
    Client.Answer whole = studio.nobody.get(url);
    byte[] bytes = whole.response().body();

    assertThat(studio.nobody.get(url, "Range", "bytes=10-99").response().body())
        .isEqualTo(Arrays.copyOfRange(bytes, 10, 100));
    assertThat(studio.nobody.get(url, "Range", "bytes=" + bytes.length + "-").status())
        .isEqualTo(416);
    assertThat(
            studio
                .nobody
                .get(url, "Range", "bytes=10-99", "If-Range", "\"other\"")
                .response()
                .body())
        .isEqualTo(bytes);
    assertThat(studio.nobody.get(url, "If-None-Match", whole.header("ETag")).status())
        .isEqualTo(304);
    assertThat(studio.nobody.send("HEAD", url, new byte[0]).header("Content-Length"))
        .isEqualTo(String.valueOf(bytes.length));
    assertThat(whole.header("Access-Control-Allow-Origin")).isEqualTo("*");
  }

  @Test
  void aDraftsPictureAndItsClaimsAreNeverPublic() {
    String post = at(POSTS, studio.author.post(POSTS, "{'title': 'Soon'}").json());
    JsonObject item =
        studio
            .author
            .upload("embargo.jpg", PICTURE, "post=" + post.substring(POSTS.length() + 1))
            .json();
    String url = item.text("source_url");
    studio.author.post(CLAIMS + claimOf(item) + "/renew", "").json();
    List<String> places =
        List.of(
            url,
            url + ".arr",
            url + ".aios.json",
            studio.origin + Arr.ATTESTATIONS_PATH + '/' + claimOf(item),
            at(MEDIA, item));
    Supplier<List<String>> open =
        () ->
            Stream.concat(
                    places.stream()
                        .filter(
                            place ->
                                studio.nobody.get(place).status() == 200
                                    || studio.rival.get(place).status() == 200),
                    Stream.of(
                            MEDIA + "?search=embargo",
                            studio.origin + Arr.ATTESTATIONS_PATH + "?renews=" + claimOf(item))
                        .filter(list -> !studio.rival.get(list).items().isEmpty()))
                .toList();

    assertThat(open.get()).isEmpty();
    assertThat(studio.author.get(url).header("Cache-Control")).contains("private");
    studio.author.post(post, "{'status': 'publish'}").json();
    assertThat(open.get()).hasSize(7);
    studio.author.post(post, "{'status': 'draft'}").json();
    assertThat(open.get()).isEmpty();
    studio.author.call("DELETE", post + "?force=true", "").json();
    assertThat(open.get()).isEmpty();
    assertThat(studio.author.get(at(MEDIA, item)).json().text("status")).isEqualTo("private");
  }

  @Test
  void aChangeOfTermsSignsAgainAndTheOldAddressLeadsOn() {
    JsonObject before =
        studio.author.upload("terms.jpg", PICTURE, "provenance[intent]=Old+words").json();
    assertThat(claimOf(studio.author.post(at(MEDIA, before), "{'caption': 'Only this'}").json()))
        .isEqualTo(claimOf(before));
    JsonObject after =
        studio
            .author
            .post(
                at(MEDIA, before),
                "{'provenance': {'intent': 'New words', 'ai_training': 'conditional'}}")
            .json();

    assertThat(studio.nobody.get(after.text("source_url")).text())
        .contains("New words")
        .doesNotContain("Old words");
    assertThat(studio.claims(before.text("source_url"))).isEqualTo(GREEN);
    assertThat(studio.verify(before.text("source_url")).aiTraining())
        .isEqualTo(AiTraining.CONDITIONAL);
    assertThat(studio.author.get(CLAIMS + "?media=" + after.integer("id")).items())
        .extracting(claim -> claim.text("state"))
        .containsExactly("current", "replaced");
  }

  @Test
  void aRenewalKeepsEverySizeInDateAndARevocationEndsThem() throws IOException {
    JsonObject item = studio.author.upload("lasting.jpg", Studio.photograph(400, 300), "").json();
    String claim = CLAIMS + claimOf(item);
    Clock later = Clock.offset(studio.clock, Duration.ofDays(6 * 366));
    String until = LocalDate.now(later).plusYears(1).toString();

    assertThat(studio.author.post(claim + "/renew", "{'expires': '2999-01-01'}").error())
        .isEqualTo("400 rest_invalid_param");
    assertThat(
            studio
                .author
                .post(claim + "/renew", "{'expires': '" + until + "'}")
                .json()
                .text("expires"))
        .isEqualTo(until);
    try (Verifier verifier = Verifier.builder().clock(later).build()) {
      assertThat(urls(item))
          .hasSize(3)
          .allMatch(
              url ->
                  verifier.verify(URI.create(url)).lead().orElseThrow().badge() == Badge.VERIFIED);
    }

    assertThat(
            studio.author.post(claim + "/revoke", "{'reason': 'Withdrawn'}").json().text("state"))
        .isEqualTo("revoked");
    for (String url : urls(item)) {
      assertThat(studio.claims(url)).contains("arr embedded revoked", "arr sidecar revoked");
    }
    assertThat(studio.author.post(claim + "/renew", "").error())
        .isEqualTo("409 rest_claim_revoked");
  }

  @Test
  void aDeletedFileIsGoneButItsCopiesCanBeRevoked() throws IOException {
    long before = storedFiles();
    JsonObject item = studio.author.upload("gone.jpg", PICTURE, "").json();

    assertThat(studio.author.call("DELETE", at(MEDIA, item), "").error())
        .isEqualTo("501 rest_trash_not_supported");
    assertThat(
            studio
                .author
                .call("DELETE", at(MEDIA, item), "{'force': true}")
                .json()
                .isTrue("deleted"))
        .isTrue();
    assertThat(studio.nobody.get(item.text("source_url")).status()).isEqualTo(404);
    assertThat(storedFiles()).isEqualTo(before);
    studio.author.post(CLAIMS + claimOf(item) + "/revoke", "").json();
    assertThat(studio.nobody.get(studio.origin + Arr.REVOCATIONS_PATH).text())
        .contains(claimOf(item));
  }

  @Test
  void aListedRevocationByAnotherKeyNeitherCountsNorStandsInTheWay() throws IOException {
    JsonObject item = studio.author.upload("listed.jpg", PICTURE, "").json();
    String foreign =
        FileSigner.builder().arr(SigningKey.generate()).build().revoke(claimOf(item), null);
    studio.home.revocations().add(List.of(JsonReader.readObject(foreign)), listed -> true);

    assertThat(studio.author.get(CLAIMS + claimOf(item)).json().text("state")).isEqualTo("current");
    assertThat(studio.author.post(CLAIMS + claimOf(item) + "/revoke", "").json().text("state"))
        .isEqualTo("revoked");
    assertThat(studio.verify(item.text("source_url")).lead().orElseThrow().badge())
        .isEqualTo(Badge.REVOKED);
  }

  @Test
  void theSitesEarlierClaimsInAnUploadGiveWayToItsTerms() {
    JsonObject first =
        studio
            .author
            .upload(
                "first.jpg", PICTURE, "provenance[license]=CC0-1.0&provenance[ai_training]=allowed")
            .json();
    byte[] signed = studio.nobody.get(first.text("source_url")).response().body();
    String url =
        studio
            .author
            .upload(
                "second.jpg",
                signed,
                "provenance[license]=CC-BY-4.0&provenance[ai_training]=disallowed")
            .json()
            .text("source_url");
    assertThat(studio.claims(url)).isEqualTo(GREEN);
    assertThat(studio.nobody.get(url).text()).contains("CC-BY-4.0").doesNotContain("CC0-1.0");
    assertThat(studio.verify(url).claims().get(0).statements())
        .containsEntry("Signer on AI training", "disallowed");

    String asItWas = studio.author.upload("third.jpg", signed, "").json().text("source_url");
    assertThat(studio.nobody.get(asItWas).response().body()).isEqualTo(signed);
  }

  @Test
  void anotherSignersClaimsStayInAnUpload() {
    byte[] theirs =
        Samples.signer().clock(studio.clock).build().sign(PICTURE, Statement.NONE).bytes();
    JsonObject item =
        studio.author.upload("theirs.jpg", theirs, "provenance[license]=CC-BY-4.0").json();
    assertThat(studio.nobody.get(item.text("source_url")).response().body()).isEqualTo(theirs);
    assertThat(item.object("provenance").object("signed").texts("notes"))
        .singleElement()
        .asString()
        .contains("already holds claims");
    assertThat(studio.claims(item.text("source_url"))).contains("arr sidecar verified");
  }

  @Test
  void termsInTheQueryAndInTheFormAreAllSigned() {
    JsonObject item =
        studio
            .author
            .form(
                MEDIA + "?provenance[ai_training]=disallowed",
                Map.of(
                    "name=file; filename=both.jpg",
                    Ascii.ofBytes(PICTURE),
                    "name=\"provenance[tool]\"",
                    "ink/2"))
            .json();
    assertThat(studio.verify(item.text("source_url")).claims().get(0).statements())
        .containsEntry("Signer on AI training", "disallowed");
    assertThat(item.object("provenance").text("tool")).isEqualTo("ink/2");
    assertThat(
            studio
                .author
                .form(
                    MEDIA + "?provenance[ai_training]=disallowed",
                    Map.of(
                        "name=file; filename=both.jpg",
                        Ascii.ofBytes(PICTURE),
                        "name=provenance",
                        "{\"tool\": \"ink/2\"}"))
                .json()
                .object("provenance")
                .names())
        .contains("ai_training", "tool");
  }

  @Test
  void termsThatComeAsAFileOfTheFormAreSigned() {
    JsonObject item =
        studio
            .author
            .form(
                MEDIA,
                Map.of(
                    "name=file; filename=blob.jpg",
                    Ascii.ofBytes(PICTURE),
                    "name=provenance; filename=terms.json",
                    "{\"ai_training\": \"disallowed\"}\n"))
            .json();
    assertThat(studio.verify(item.text("source_url")).aiTraining())
        .isEqualTo(AiTraining.DISALLOWED);
  }

  @Test
  void aRenewalNeverShortensAClaim() {
    JsonObject item = studio.author.upload("long.jpg", PICTURE, "").json();
    String renew = CLAIMS + claimOf(item) + "/renew";
    String until = LocalDate.now(studio.clock).plusYears(9).toString();
    studio.author.post(renew, "{'expires': '" + until + "'}").json();
    assertThat(studio.author.post(renew, "").json().text("expires")).isEqualTo(until);
    assertThat(
            studio
                .nobody
                .get(item.text("source_url") + ".arr")
                .json()
                .object("attestation")
                .text("expires"))
        .isEqualTo(until);
  }

  @ParameterizedTest
  @ValueSource(strings = {"gray", "gray16be", "ya8", "ya16be", "rgba", "rgb48be"})
  void aCopyKeepsThePicturesTone(String format) throws IOException {
    String name = format + ".png";
    JsonObject item =
        studio
            .author
            .upload(
                name,
                Works.make(
                    name,
                    "ffmpeg -v error -f lavfi -i color=0x808080:s=400x200 -frames:v 1 -pix_fmt "
                        + format
                        + " OUT"),
                "")
            .json();
    int pixel =
        ImageIO.read(
                new ByteArrayInputStream(studio.nobody.get(urls(item).get(1)).response().body()))
            .getRGB(9, 9);
    assertThat(pixel & 0xff).isBetween(125, 131);
    assertThat(pixel >>> 24).isEqualTo(255);
  }

  @Test
  void readersAreAnsweredWhileItemsAreSignedAgainAndDeleted() throws Exception {
    JsonObject lasting = studio.author.upload("busy.txt", "Words".getBytes(UTF_8), "").json();
    CompletableFuture<Void> writing =
        CompletableFuture.runAsync(
            () -> {
              for (int i = 0; i < 40; i++) {
                studio
                    .author
                    .post(at(MEDIA, lasting), "{'provenance': {'intent': 'Take " + i + "'}}")
                    .json();
                JsonObject brief =
                    studio
                        .author
                        .upload("brief.txt", "Words".getBytes(UTF_8), "date=2001-01-01")
                        .json();
                studio.author.call("DELETE", at(MEDIA, brief) + "?force=true", "").json();
              }
            });
    Set<Integer> statuses = new HashSet<>();
    do {
      statuses.add(studio.nobody.get(MEDIA + "?per_page=100").status());
      statuses.add(studio.nobody.get(lasting.text("source_url")).status());
    } while (!writing.isDone());
    writing.get();
    assertThat(statuses).containsExactly(200);
  }
}
