package dev.colophon.e2e.filter;

import static dev.colophon.e2e.filter.Fixture.PAGE;
import static dev.colophon.e2e.filter.Fixture.PICTURE;
import static dev.colophon.e2e.filter.Fixture.html;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.colophon.AiTraining;
import dev.colophon.FileSigner;
import dev.colophon.Report;
import dev.colophon.SignedFile;
import dev.colophon.Statement;
import dev.colophon.Status;
import dev.colophon.arp.Arp;
import dev.colophon.atpe.Atpe;
import dev.colophon.crypto.HashAlgorithm;
import dev.colophon.e2e.Colophon;
import dev.colophon.media.Content;
import dev.colophon.testing.Run;
import dev.colophon.testing.Samples;
import dev.colophon.text.Ascii;
import dev.colophon.web.Robots;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the filter signs and serves, as the real checker sees it. */
class PublishingTest extends OnEachContainer {
  private static final String WORK = "/media/work.jpg";
  private static final String ORIGIN = "Access-Control-Allow-Origin";
  private static final String[] PREFLIGHT = {
    "Origin", "https://agent.test", "Access-Control-Request-Method", "GET"
  };

  private static String picture(byte[] bytes, String... headers) {
    return at(
        "/public",
        (request, response) -> {
          response.setContentType("image/jpeg");
          for (int i = 0; i < headers.length; i += 2) {
            response.setHeader(headers[i], headers[i + 1]);
          }
          response.getOutputStream().write(bytes);
        });
  }

  /** A picture that no other test has had signed. */
  private static byte[] unique() {
    return (Ascii.ofBytes(PICTURE) + UUID.randomUUID()).getBytes(ISO_8859_1);
  }

  @Test
  void aPictureVerifiesWithItsSidecarsEvenIfTheyAreAskedForFirst() throws Exception {
    assertThat(site.visitor.get(WORK + "?colophon-sidecar=.arr").text()).contains("content_hash");
    assertThat(site.claims(WORK))
        .containsExactly(
            "arr embedded verified",
            "arr sidecar verified",
            "aioschema embedded verified",
            "aioschema sidecar verified",
            "arp well-known site",
            "atpe header site",
            "atpe robots site");
    Visitor.Answer answer = site.visitor.get(WORK);
    assertThat(FileSigner.withoutClaims(answer.bytes())).isEqualTo(PICTURE);
    assertThat(answer.header("Link")).contains("<./work.jpg.arr>", "<./work.jpg.aios.json>");
  }

  @Test
  void aPictureLargerThanTheContainersBufferIsSigned() throws Exception {
    Files.write(site.files.resolve("media/large ü.jpg"), Arrays.copyOf(PICTURE, 150_000));
    String path = "/media/large%20%C3%BC.jpg";
    assertThat(site.claims(path)).contains("arr embedded verified", "arr sidecar verified");
    byte[] whole = site.visitor.get(path).bytes();
    assertThat(site.visitor.get(path, "Range", "bytes=7-").bytes())
        .isEqualTo(Arrays.copyOfRange(whole, 7, whole.length));
    String forwarded =
        at(
            "/public",
            (request, response) -> request.getRequestDispatcher(path).forward(request, response));
    assertThat(site.visitor.get(forwarded).bytes()).isEqualTo(whole);
  }

  @Test
  void aListedPageHasAManifestAndAllFourCarriers() {
    assertThat(
            site.claims(
                at("/public", (request, response) -> html(response).getWriter().print(PAGE))))
        .containsExactly(
            "aioschema json-ld verified",
            "arp well-known site",
            "atpe header site",
            "atpe meta site",
            "atpe json-ld site",
            "atpe robots site");
  }

  @Test
  void whatIsOverItsLimitGoesOutUnsigned() throws Exception {
    String page =
        at(
            "/public",
            (request, response) ->
                html(response).getWriter().print(PAGE.replace("Text", "x".repeat(100_000))));
    assertThat(site.claims(page))
        .contains("atpe meta site")
        .noneMatch(claim -> claim.startsWith("aioschema"));
    byte[] large = Arrays.copyOf(PICTURE, 200_001);
    assertThat(site.visitor.get(picture(large)).bytes()).isEqualTo(large);
  }

  @Test
  void aPathHasItsOwnPolicyAndRobotsKeepsItsRules() throws Exception {
    Report draft =
        site.verify(
            at("/app/drafts", (request, response) -> html(response).getWriter().print(PAGE)));
    assertThat(draft.aiTraining()).isEqualTo(AiTraining.DISALLOWED);
    assertThat(draft.claims()).hasSize(5).allMatch(claim -> claim.status() == Status.VALID);

    byte[] text = site.visitor.get("/robots.txt").bytes();
    assertThat(new String(text, UTF_8)).contains("\nUser-agent: *\nDisallow: /app/admin\n\n");
    Robots robots = new Robots(Content.of(text));
    assertThat(
            Stream.of("/app/drafts", "/app/drafts/1", "/app/admin", "/app/draftsman")
                .map(path -> robots.allows(Robots.TRAINING_AGENT, path)))
        .containsExactly(false, false, false, true);
    assertThat(robots.allows("OtherBot", "/app/drafts")).isTrue();
  }

  @Test
  void aReplacedRecordStaysRetrievable() throws Exception {
    String before = site.visitor.get(WORK).header("AI-Training-Policy-ID");
    site.settings(Fixture.SETTINGS.replace("\"allowed\"", "\"disallowed\""));
    try {
      String after = site.visitor.get(WORK).header("AI-Training-Policy-ID");
      assertThat(site.visitor.get(Atpe.VERIFY_PATH + "?policyId=" + before).text())
          .contains("\"supersededBy\": \"" + after + '"');
      assertThat(site.visitor.get(Atpe.VERIFY_PATH + "?policyId=" + after).text())
          .contains("Disallowed")
          .doesNotContain("supersededBy");
      assertThat(site.visitor.get(Atpe.VERIFY_PATH + "?policyId=../colophon").status())
          .isEqualTo(404);
    } finally {
      site.settings(Fixture.SETTINGS);
    }
  }

  @ParameterizedTest
  @CsvSource({"Cache-Control, private", "Cache-Control, no-store", "Set-Cookie, session=1"})
  void aPrivateResponseIsNeitherSignedNorOpenedNorDescribed(String header, String value)
      throws Exception {
    String path = picture(PICTURE, header, value);
    Visitor.Answer answer = site.visitor.get(path);
    assertThat(answer.bytes()).isEqualTo(PICTURE);
    assertThat(answer.header(ORIGIN)).isNull();
    assertThat(site.verify(path).lead()).isEmpty();
  }

  @Test
  void aVisitorWithCredentialsGetsClaimsOnlyOnWhatAStrangerHasSeen() throws Exception {
    byte[] picture = unique();
    String path = picture(picture);
    assertThat(site.visitor.get(path, "Authorization", "Token x").bytes()).isEqualTo(picture);
    byte[] signed = site.visitor.get(path).bytes();
    assertThat(site.visitor.get(path, "Authorization", "Token x").bytes())
        .isEqualTo(signed)
        .isNotEqualTo(picture);
  }

  @Test
  void aSidecarRevealsNothingAboutAForbiddenPicture() throws Exception {
    Visitor.Answer forbidden = site.visitor.get(Container.FORBIDDEN + ".arr");
    Visitor.Answer missing = site.visitor.get("/media/absent.jpg.arr");
    assertThat(List.of(forbidden.status(), missing.status())).containsOnly(307);
    Visitor.Answer followed =
        site.visitor.get(
            URI.create(Container.FORBIDDEN).resolve(forbidden.header("Location")).toString());
    assertThat(followed.status()).isIn(403, 404);
    assertThat(followed.text()).doesNotContain("sha256");
  }

  @Test
  void somebodyElsesClaimsAreNeverReplaced() throws Exception {
    SignedFile theirs = Samples.signer().build().sign(PICTURE, Statement.NONE);
    assertThat(site.visitor.get(picture(theirs.bytes())).bytes()).isEqualTo(theirs.bytes());

    Files.write(site.files.resolve("media/theirs.jpg"), PICTURE);
    Files.writeString(site.files.resolve("media/theirs.jpg.arr"), theirs.sidecars().get(".arr"));
    assertThat(site.visitor.get("/media/theirs.jpg.arr").text())
        .isEqualTo(theirs.sidecars().get(".arr"));

    byte[] page = Samples.signer().build().signPage(PAGE.getBytes(UTF_8), Statement.NONE).bytes();
    for (String prefix : List.of("/app", "/public")) {
      assertThat(
              site.visitor
                  .get(
                      at(
                          prefix,
                          (request, response) -> html(response).getOutputStream().write(page)))
                  .bytes())
          .isEqualTo(page);
    }
  }

  @Test
  void aSignedPictureAnswersHeadRangesAndConditions() throws Exception {
    Visitor.Answer whole = site.visitor.get(WORK);
    int length = whole.bytes().length;
    assertThat(site.visitor.send("HEAD", WORK).header("Content-Length"))
        .isEqualTo(String.valueOf(length));
    assertThat(site.visitor.get(WORK, "If-None-Match", whole.header("ETag")).status())
        .isEqualTo(304);
    assertThat(site.visitor.get(WORK, "Range", "bytes=10-99").bytes())
        .isEqualTo(Arrays.copyOfRange(whole.bytes(), 10, 100));
    assertThat(site.visitor.get(WORK, "Range", "bytes=-5").header("Content-Range"))
        .isEqualTo("bytes " + (length - 5) + "-" + (length - 1) + "/" + length);
    assertThat(site.visitor.get(WORK, "Range", "bytes=" + length + "-").status()).isEqualTo(416);
    assertThat(site.visitor.get(WORK, "Range", "bytes=10-99", "If-Range", "\"other\"").bytes())
        .isEqualTo(whole.bytes());
  }

  @Test
  void aChangedFileIsSignedAnew() throws Exception {
    Deque<byte[]> versions =
        new ArrayDeque<>(
            List.of(PICTURE, unique(), Arrays.copyOf(PICTURE, 900), Samples.picture("grey.jpg")));
    String path =
        at(
            "/public",
            (request, response) -> {
              response.setContentType("image/jpeg");
              response.getOutputStream().write(versions.remove());
            });
    for (byte[] version : List.copyOf(versions)) {
      assertThat(FileSigner.withoutClaims(site.visitor.get(path).bytes())).isEqualTo(version);
    }
  }

  @Test
  void ifSigningFailsTheOriginalGoesOut() throws Exception {
    byte[] picture = unique();
    String hash = HashAlgorithm.SHA256.hash(picture).hex();
    Files.writeString(
        Files.createDirectories(site.home.resolve("signed/" + hash.substring(0, 2)))
            .resolve(hash + ".json"),
        "damaged");
    try (LogLines log = new LogLines()) {
      assertThat(site.visitor.get(picture(picture)).bytes()).isEqualTo(picture);
      assertThat(log.lines()).anyMatch(line -> line.contains("could not sign"));
    }
  }

  @Test
  void onlyClaimsAndSignedFilesAreOpenedToOtherOrigins() throws Exception {
    for (String path :
        List.of(
            WORK,
            Arp.PATH,
            "/robots.txt",
            "/.well-known/arr-keys",
            "/.well-known/arr-revocations")) {
      assertThat(site.visitor.get(path).header(ORIGIN)).as(path).isEqualTo("*");
      assertThat(site.visitor.get(path).header("Access-Control-Allow-Credentials")).isNull();
      Visitor.Answer preflight = site.visitor.send("OPTIONS", path, PREFLIGHT);
      assertThat(List.of(preflight.status(), preflight.header(ORIGIN)))
          .as(path)
          .containsExactly(204, "*");
    }
    for (String path : List.of("/unlisted.jpg", "/static.html", "/media/absent.jpg")) {
      assertThat(site.visitor.get(path).header(ORIGIN)).as(path).isNull();
    }
    assertThat(site.visitor.send("OPTIONS", "/static.html", PREFLIGHT).header(ORIGIN)).isNull();

    String own = picture(PICTURE, ORIGIN, "https://friend.test");
    assertThat(site.visitor.get(own).header(ORIGIN)).isEqualTo("https://friend.test");
    assertThat(site.visitor.send("OPTIONS", own, PREFLIGHT).header(ORIGIN))
        .isEqualTo("https://friend.test");
  }

  @Test
  void theDomainComesFromTheSettings() throws Exception {
    assertThat(reasoningFor("Studio.TEST")).contains("\"domain\": \"studio.test\"");
    assertThat(reasoningFor("evil.test"))
        .contains("\"domain\": \"localhost\"")
        .doesNotContain("evil");
  }

  private static String reasoningFor(String host) throws IOException {
    try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), site.running.port())) {
      socket
          .getOutputStream()
          .write(
              ("GET " + Arp.PATH + " HTTP/1.1\r\nHost: " + host + "\r\nConnection: close\r\n\r\n")
                  .getBytes(UTF_8));
      return new String(socket.getInputStream().readAllBytes(), UTF_8);
    }
  }

  @Test
  void underAContextPathItWarnsAndServesForAProxy(@TempDir Path folder) throws Exception {
    try (LogLines log = new LogLines();
        Fixture nested = new Fixture(container, folder, "/shop")) {
      nested.settings(Fixture.SETTINGS.replace("\"/media\"", "\"/shop/media\""));
      assertThat(log.lines()).anyMatch(line -> line.contains("context path /shop"));
      assertThat(nested.visitor.get("/shop" + Arp.PATH).text()).contains("_arp_signature");
      assertThat(nested.visitor.get("/shop/static.html").text()).contains("ai-training");
      assertThat(nested.claims("/shop" + WORK))
          .contains("arr embedded signed", "arr sidecar signed");
      Run doctor = Colophon.run(folder, "doctor", nested.running.origin() + "/shop/static.html");
      assertThat(doctor.exit()).isEqualTo(1);
      assertThat(doctor.out()).contains("under the context path /shop");
    }
  }

  @Test
  void aForwardedPageIsSigned() {
    String view = at("/app", (request, response) -> html(response).getWriter().print(PAGE));
    assertThat(
            site.claims(
                at(
                    "/public",
                    (request, response) ->
                        request
                            .getServletContext()
                            .getRequestDispatcher(view)
                            .forward(request, response))))
        .contains("aioschema json-ld verified");
  }

  @Test
  void directSidecarsNeedNoRedirect() throws Exception {
    site.settings(
        Fixture.SETTINGS.replace("\"signFiles\"", "\"sidecars\": \"direct\", \"signFiles\""));
    try {
      String sidecar = site.visitor.get(WORK + ".arr").text();
      assertThat(sidecar).contains(HashAlgorithm.SHA256.hash(site.visitor.get(WORK).bytes()).hex());
      assertThat(site.visitor.get("/media/absent.jpg.arr").status()).isEqualTo(404);
    } finally {
      site.settings(Fixture.SETTINGS);
    }
  }

  @Test
  void aPageForASessionIsNotSigned() throws Exception {
    String path = at("/public", (request, response) -> html(response).getWriter().print(PAGE));
    Visitor.Answer answer = site.visitor.get(path, "Cookie", "JSESSIONID=1");
    assertThat(answer.text()).doesNotContain("hash_original");
    assertThat(answer.header(ORIGIN)).isNull();
  }

  @Test
  void anotherSpellingOfADisallowedPathIsDisallowed() throws Exception {
    assertThat(site.visitor.get("/app/drafts;v=1/a").header("AI-Training-Allowed"))
        .isEqualTo("false");
  }

  @Test
  void aRangeOfASignedPictureWithNoSuffixIsOfTheSignedBytes() throws Exception {
    String path =
        at(
            "/public",
            (request, response) -> {
              response.setStatus(request.getHeader("Range") == null ? 200 : 206);
              response.setContentType("image/jpeg");
              response.getOutputStream().write(PICTURE);
            });
    byte[] whole = site.visitor.get(path).bytes();
    assertThat(site.visitor.get(path, "Range", "bytes=9-").bytes())
        .isEqualTo(Arrays.copyOfRange(whole, 9, whole.length));
  }

  @Test
  void aBodyThatIsNoPictureGetsNoSidecars() {
    assertThat(site.verify(picture(new byte[0], "X-Accel-Redirect", "/files/1")).lead()).isEmpty();
    assertThat(site.verify(picture(new byte[3])).lead()).isEmpty();
  }

  @Test
  void theTagOfASignedResourceServesForAConditionalWrite() throws Exception {
    String path =
        at(
            "/public",
            (request, response) -> {
              response.setHeader("ETag", "\"v1\"");
              html(response)
                  .getWriter()
                  .print(Objects.toString(request.getHeader("If-Match"), PAGE));
            });
    assertThat(
            site.visitor
                .send("PUT", path, "If-Match", site.visitor.get(path).header("ETag"))
                .text())
        .isEqualTo("\"v1\"");
  }

  @Test
  void anOrdinaryFileWithASidecarsSuffixIsServed() throws Exception {
    Files.writeString(site.files.resolve("media/program.arr"), "fun f(): 1 end");
    assertThat(site.visitor.get("/media/program.arr").text()).isEqualTo("fun f(): 1 end");
  }
}
