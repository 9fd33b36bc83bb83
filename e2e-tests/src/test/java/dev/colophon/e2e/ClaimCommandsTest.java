package dev.colophon.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.colophon.Badge;
import dev.colophon.Claim;
import dev.colophon.Report;
import dev.colophon.Statement;
import dev.colophon.Status;
import dev.colophon.Verifier;
import dev.colophon.crypto.HashAlgorithm;
import dev.colophon.javalin.folder.FolderServer;
import dev.colophon.json.JsonObject;
import dev.colophon.json.JsonReader;
import dev.colophon.servlet.Site;
import dev.colophon.site.Home;
import dev.colophon.site.SiteState;
import dev.colophon.testing.LoopbackAuthority;
import dev.colophon.testing.Run;
import dev.colophon.testing.Samples;
import dev.colophon.testing.Shared;
import dev.colophon.testing.Works;
import dev.colophon.text.Ascii;
import io.javalin.Javalin;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The life of a claim at the command line: stated, stamped, renewed, revoked and exported. */
class ClaimCommandsTest {
  private static final byte[] PICTURE = Samples.picture("rgb.jpg");

  @TempDir Path folder;
  private Path work;
  private Javalin server;

  @BeforeEach
  void init() throws IOException {
    new Home(folder.resolve("colophon-home"), Map.of())
        .init("studio.localhost", "A studio", "It prints.", null);
    work = Files.write(Files.createDirectory(folder.resolve("site")).resolve("work.jpg"), PICTURE);
  }

  @AfterEach
  void stop() {
    if (server != null) {
      server.stop();
    }
  }

  private Run run(Object... arguments) throws Exception {
    return Colophon.run(folder, arguments);
  }

  private Run succeed(Object... arguments) throws Exception {
    Run run = run(arguments);
    assertThat(run.exit()).as(run.out() + run.err()).isZero();
    return run;
  }

  /** Starts the filter, and makes its origin the one that the commands sign with. */
  private String serve(int port) throws IOException {
    stop();
    Path home = folder.resolve("colophon-home");
    server =
        new FolderServer(folder.resolve("site"), List.of(home))
            .start(Site.whollyPublic(home), "127.0.0.1", port);
    String origin = "http://studio.localhost:" + server.port();
    Files.writeString(
        home.resolve("colophon.json"),
        "{\"format\": \"colophon-settings/1\", \"domains\": [\"" + origin + "\"]}");
    return origin;
  }

  private static JsonObject attestation(Path file) throws IOException {
    return JsonReader.readObject(Files.readString(Path.of(file + ".arr"))).object("attestation");
  }

  private static List<Claim> arr(Report report) {
    return report.claims().stream().filter(claim -> claim.protocol().equals("arr")).toList();
  }

  private static List<Claim> check(String url, Duration later) {
    try (Verifier verifier =
        Verifier.builder()
            .resolveChains(true)
            .clock(Clock.offset(Clock.systemUTC(), later))
            .build()) {
      return arr(verifier.verify(URI.create(url)));
    }
  }

  private static LocalDate inDays(int days) {
    return LocalDate.now(ZoneOffset.UTC).plusDays(days);
  }

  @Test
  void whatIsStatedStaysUntilTheFileChanges() throws Exception {
    Object[] sign = {
      "sign",
      work,
      "--intent",
      "A poster",
      "--tool",
      "ink/2",
      "--licence",
      "CC0-1.0",
      "--expires",
      inDays(30),
      "--ai",
      "Generated",
      "--ai-reviewed",
      "--ai-model",
      "m1"
    };
    succeed(sign);
    assertThat(succeed(sign).out()).contains("Signed 0 of 1");
    assertThat(succeed("sign", work).out()).contains("Signed 0 of 1");

    assertThat(succeed("sign", work, "--intent", "A flyer").out()).contains("Signed 1 of 1");
    assertThat(succeed("verify", work).out().replaceAll("\\s+", " "))
        .contains(
            "A flyer",
            "ink/2",
            "CC0-1.0",
            "The signer says that AI generated it, and that a person reviewed it")
        .doesNotContain("A poster");
    assertThat(attestation(work).text("expires")).isEqualTo(inDays(30).toString());

    Files.write(work, Samples.picture("grey.jpg"));
    assertThat(succeed("sign", work).err()).contains("was not repeated");
    assertThat(succeed("verify", work).out()).doesNotContain("A flyer", "AI generated");
  }

  @ParameterizedTest
  @CsvSource({
    "--expires, 2001-01-01, after today",
    "--expires, soon, such as",
    "--upstream, a/b, not the id",
    "--ai-model, m1, need --ai",
    "--tsa, ftp://localhost, http or https"
  })
  void aWrongFlagTouchesNoFile(String flag, String value, String cause) throws Exception {
    Run run = run("sign", work, flag, value);

    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).contains(cause);
    assertThat(work).hasBinaryContent(PICTURE);
  }

  @Test
  void aRenewalReachesCopiesAndARevocationEndsThemAll() throws Exception {
    String origin = serve(0);
    succeed("sign", work, "--expires", inDays(2));
    String first = attestation(work).text("id");
    byte[] signed = Files.readAllBytes(work);
    Duration later = Duration.ofDays(10);

    // It has no sidecar, and under this name the filter makes none.
    Files.write(folder.resolve("site/copy.bin"), signed);
    String copy = origin + "/copy.bin";
    assertThat(check(copy, later))
        .singleElement()
        .extracting(Claim::status)
        .isEqualTo(Status.EXPIRED);

    assertThat(succeed("renew", work, "--expires", inDays(400)).out())
        .contains("until " + inDays(400));
    assertThat(work).hasBinaryContent(signed);
    assertThat(attestation(work).text("renews")).isEqualTo(first);
    assertThat(check(copy, later))
        .singleElement()
        .extracting(Claim::badge)
        .isEqualTo(Badge.VERIFIED);
    succeed("verify", work, "--at", inDays(10));
    assertThat(succeed("sign", work).out()).contains("Signed 0 of 1");

    assertThat(
            succeed("revoke", first, "--reason", "Withdrawn")
                .out()
                .lines()
                .filter(line -> line.startsWith("Revoked")))
        .hasSize(3);
    serve(server.port());
    assertThat(check(copy, later))
        .singleElement()
        .extracting(Claim::status)
        .isEqualTo(Status.REVOKED);
    assertThat(check(origin + "/work.jpg", Duration.ZERO))
        .hasSize(2)
        .allMatch(claim -> claim.status() == Status.REVOKED);

    assertThat(succeed("revoke", first).out()).contains("Already revoked");
    assertThat(run("renew", work).err()).contains("revoked");
    assertThat(succeed("sign", work).err()).contains("--again");
    assertThat(work).hasBinaryContent(signed);
    succeed("sign", work, "--again");
    assertThat(check(origin + "/work.jpg", Duration.ZERO))
        .hasSize(2)
        .allMatch(claim -> claim.badge() == Badge.VERIFIED);
  }

  @Test
  void aPictureThatTheFilterSignedCanBeCitedAndRevoked() throws Exception {
    String origin = serve(0);
    assertThat(run("revoke", work).err()).contains("never served");
    String id = (String) check(origin + "/work.jpg", Duration.ZERO).get(0).details().get("id");
    Path remix = Files.write(folder.resolve("site/remix.png"), Samples.picture("rgb.png"));
    succeed("sign", remix, "--upstream", id);

    assertThat(
            check(origin + "/remix.png", Duration.ZERO)
                .get(0)
                .details()
                .get("upstream_results")
                .toString())
        .contains(id, "status=valid");

    assertThat(succeed("revoke", work).out()).contains("Revoked " + id);
    serve(server.port());
    assertThat(check(origin + "/work.jpg", Duration.ZERO))
        .hasSize(2)
        .allMatch(claim -> claim.status() == Status.REVOKED);
    assertThat(check(origin + "/remix.png", Duration.ZERO).get(0).warnings())
        .anyMatch(warning -> warning.contains("is revoked"));
  }

  @Test
  void aStaticHostGetsTheAttestationsAndRevocations() throws Exception {
    succeed("sign", "site", "--site-root", "site");
    String id = attestation(work).text("id");
    succeed("revoke", work);
    succeed("sign", "site", "--site-root", "site");

    assertThat(folder.resolve("site/.well-known/arr-attestations/" + id))
        .hasSameTextualContentAs(Path.of(work + ".arr"));
    assertThat(folder.resolve("site/.well-known/arr-revocations")).content().contains(id);
  }

  @Test
  void aNewFlagDoesNotBringBackARevokedClaim() throws Exception {
    succeed("sign", work);
    succeed("revoke", work);
    byte[] revoked = Files.readAllBytes(work);

    assertThat(succeed("sign", "site", "--license", "MIT").err()).contains("--again");
    assertThat(work).hasBinaryContent(revoked);
  }

  @Test
  void onlyANewExpiryBringsBackAClaimThatEnded() throws Exception {
    SiteState site = new Home(folder.resolve("colophon-home"), Map.of()).load();
    site.fileSigner(site.origin())
        .clock(Clock.offset(Clock.systemUTC(), Duration.ofDays(-20)))
        .build()
        .sign(work, Statement.NONE.withExpiry(inDays(-10)))
        .writeTo(work);

    assertThat(succeed("sign", "site", "--license", "MIT").err()).contains("ended on the day");
    assertThat(attestation(work).text("expires")).isEqualTo(inDays(-10).toString());
    succeed("sign", "site", "--expires", inDays(10));
    assertThat(attestation(work).text("expires")).isEqualTo(inDays(10).toString());
  }

  @Test
  void whatTheSidecarsSayLastIsWhatIsRepeated() throws Exception {
    succeed("sign", work, "--license", "CC0-1.0", "--expires", inDays(2));
    succeed("renew", work, "--expires", inDays(900));
    succeed("sign", work, "--sidecar-only", "--license", "CC-BY-NC-4.0", "--ai", "generated");
    succeed("sign", work, "--intent", "A poster");

    assertThat(attestation(work).text("expires")).isEqualTo(inDays(900).toString());
    assertThat(succeed("verify", work).out())
        .contains("CC-BY-NC-4.0", "AI generated it")
        .doesNotContain("CC0");

    succeed("sign", work, "--sidecar-only", "--intent", "A flyer");
    succeed("sign", work, "--intent", "A poster");
    assertThat(attestation(work).text("intent")).isEqualTo("A poster");
  }

  @Test
  void aRenewalNeverShortensAClaim() throws Exception {
    succeed("sign", "site", "--site-root", "site", "--expires", inDays(7000));

    assertThat(succeed("renew", "site").out()).contains("already lasts until " + inDays(7000));
    Run earlier = run("renew", work, "--expires", inDays(10));
    assertThat(earlier.exit()).isEqualTo(2);
    assertThat(earlier.err()).contains("already lasts until " + inDays(7000));
    assertThat(attestation(work).text("expires")).isEqualTo(inDays(7000).toString());
  }

  @Test
  void aRecordByAnotherKeyDoesNotStandInForARevocation() throws Exception {
    String origin = serve(0);
    succeed("sign", work, "--fresh-key");
    // An id alone gets a record by the site's key, which did not sign this claim.
    succeed("revoke", attestation(work).text("id"));

    assertThat(succeed("revoke", work).out()).startsWith("Revoked");
    assertThat(succeed("revoke", work, "--reason", "Twice").out()).startsWith("Already revoked");
    serve(server.port());
    assertThat(check(origin + "/work.jpg", Duration.ZERO))
        .hasSize(2)
        .allMatch(claim -> claim.status() == Status.REVOKED);
  }

  @Test
  void aTimestampThatAnotherToolMadeGoesOnFittingItsFile() throws Exception {
    try (LoopbackAuthority authority = new LoopbackAuthority(folder.resolve("tsa"))) {
      byte[] token = authority.stamp(HashAlgorithm.SHA256.hash(PICTURE).hex());
      Path beside = Files.write(Path.of(work + ".tsr"), token);

      assertThat(succeed("sign", "site").err()).contains("work.jpg.tsr");
      assertThat(succeed("sign", "site").out()).contains("Signed 0 of 1");
      assertThat(run("sign", "site", "--tsa", authority.url()).exit()).isEqualTo(2);
      assertThat(work).hasBinaryContent(PICTURE);
      assertThat(beside).hasBinaryContent(token);
      succeed("verify", work);
    }
  }

  @Test
  void aFreshKeyIsRefusedWhereTheSitesNameWouldStay() throws Exception {
    Path document = Files.write(folder.resolve("paper.pdf"), Works.get("table.pdf"));
    succeed("sign", document);
    try (LoopbackAuthority authority = new LoopbackAuthority(folder.resolve("tsa"))) {
      succeed("sign", work, "--tsa", authority.url());
    }
    Path edited =
        Files.write(
            folder.resolve("edited.pdf"),
            Works.make("edited.pdf", "exiftool -Title=Tides -o OUT " + document));

    for (Path file : List.of(work, edited)) {
      byte[] before = Files.readAllBytes(file);
      assertThat(run("sign", file, "--fresh-key").err()).contains("would hide nothing");
      assertThat(file).hasBinaryContent(before);
    }
    assertThat(succeed("sign", work, "--again").err()).contains("no timestamp");
  }

  @Test
  void aChangedFileIsNotRenewed() throws Exception {
    succeed("sign", work, "--sidecar-only");
    Files.write(work, Samples.picture("grey.jpg"));
    Run run = run("renew", work);

    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).contains("has changed");
  }

  @Test
  void freshKeysLinkNothingAndStayFresh() throws Exception {
    Path other = Files.write(folder.resolve("site/other.png"), Samples.picture("rgb.png"));
    succeed("sign", "site", "--fresh-key");
    succeed("sign", work, "--intent", "A leaflet");
    succeed("renew", other);

    List<String> keys = new ArrayList<>();
    try (Verifier verifier = Verifier.create()) {
      for (Path file : List.of(work, other)) {
        Report report = verifier.verify(file);
        assertThat(report.isProved()).isTrue();
        assertThat(report.claims())
            .noneMatch(claim -> claim.raw().orElseThrow().contains("studio"));
        report.claims().stream().map(claim -> claim.signer().key()).distinct().forEach(keys::add);
      }
    }
    assertThat(keys).hasSize(4).doesNotHaveDuplicates();
    assertThat(folder.resolve("colophon-home/attestations")).doesNotExist();
    assertThat(folder.resolve("colophon-home/renewals")).doesNotExist();
  }

  @Test
  void aTimestampIsVerifiedOnlyAgainstItsRootAndOutlivesAnEdit() throws Exception {
    Path notes = Files.writeString(folder.resolve("site/notes.txt"), "First");
    try (LoopbackAuthority authority = new LoopbackAuthority(folder.resolve("tsa"))) {
      succeed("sign", notes, "--tsa", authority.url());
      assertThat(succeed("sign", notes, "--tsa", authority.url()).out()).contains("Signed 0 of 1");
      assertThat(succeed("verify", notes, "--json").out()).contains("\"anchor_verified\":false");
      Path root =
          Files.writeString(
              folder.resolve("root.crt"),
              "Our root\r\n" + Files.readString(authority.root()).replace("\n", "\r\n"),
              StandardCharsets.UTF_16);
      assertThat(succeed("verify", notes, "--json", "--tsa-root", root).out())
          .contains("\"anchor_verified\":true");

      Files.writeString(notes, "Second");
      assertThat(succeed("sign", "site", "--tsa", authority.url()).out()).contains("Signed 2 of 2");
      JsonObject report =
          JsonReader.readObject(
              succeed("verify", notes, "--json", "--resolve-chains", "--tsa-root", root).out());
      assertThat(
              report
                  .get("claims")
                  .objects()
                  .get(1)
                  .object("details")
                  .get("previous_versions")
                  .objects())
          .singleElement()
          .asString()
          .contains("\"found\"");
      assertThat(succeed("sign", "site").out()).contains("Signed 0 of 2");
    }
    Run refused = run("verify", notes, "--tsa-root", notes);
    assertThat(refused.exit()).isEqualTo(2);
    assertThat(refused.err()).contains("not a certificate");
  }

  @Test
  void onlyAManifestThatHoldsIsExported() throws Exception {
    assertThat(run("export", work, "--as", "prov").exit()).isEqualTo(3);
    succeed("sign", work, "--sidecar-only", "--intent", "A poster");
    JsonObject core =
        JsonReader.readObject(Files.readString(Path.of(work + ".aios.json"))).object("core");

    assertThat(succeed("export", work, "--as", "schema-org").out())
        .contains("CreativeWork", core.text("asset_id"));
    assertThat(succeed("export", work, "--as", "PROV").out())
        .contains("prov", core.text("creator_id"));
    assertThat(
            JsonReader.readObject(succeed("export", work, "--as", "assertion").out())
                .text("hash_original"))
        .isEqualTo(core.text("hash_original"));

    Files.write(work, Samples.picture("grey.jpg"));
    Run altered = run("export", work, "--as", "prov");
    assertThat(altered.exit()).isNotZero();
    assertThat(altered.out()).isEmpty();
  }

  @Test
  void aVideoOfTwoGigabytesIsSignedAndCheckedInASmallHeap() throws Exception {
    Path video = folder.resolve("film.mp4");
    assertThat(
            Run.of(
                    folder,
                    List.of(
                        Shared.program("ffmpeg"),
                        "-f",
                        "lavfi",
                        "-i",
                        "testsrc=d=0.2:s=64x64",
                        "-c:v",
                        "mpeg4",
                        "-movflags",
                        "faststart",
                        "film.mp4"))
                .exit())
        .isZero();
    long size = 2_000_000_000L;
    long dataBox = Ascii.ofBytes(Files.readAllBytes(video)).lastIndexOf("mdat") - 4L;
    try (RandomAccessFile file = new RandomAccessFile(video.toFile(), "rw")) {
      file.setLength(size);
      file.seek(dataBox);
      file.writeInt((int) (size - dataBox));
    }

    assertThat(inSmallHeap("sign", video).out()).contains("Signed 1 of 1");
    assertThat(inSmallHeap("verify", video).out())
        .contains("(ARR, embedded", "covers these exact bytes");
    assertThat(
            Run.of(
                    folder,
                    List.of(
                        Shared.program("ffprobe"),
                        "-v",
                        "error",
                        "-count_frames",
                        "-show_streams",
                        "film.mp4"))
                .out())
        .contains("nb_read_frames=5");
  }

  private Run inSmallHeap(Object... arguments) throws Exception {
    List<String> command = Colophon.command(arguments);
    command.add(1, "-Xmx256m");
    Run run = Run.of(folder, command);
    assertThat(run.exit()).as(run.out() + run.err()).isZero();
    return run;
  }
}
