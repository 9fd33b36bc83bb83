package dev.colophon;

import static dev.colophon.testing.Embedded.assertSidecarsOnly;
import static org.assertj.core.api.Assertions.assertThat;

import dev.colophon.json.JsonObject;
import dev.colophon.json.JsonReader;
import dev.colophon.media.Content;
import dev.colophon.media.MediaFile;
import dev.colophon.testing.Embedded;
import dev.colophon.testing.Samples;
import dev.colophon.testing.Scenario;
import dev.colophon.testing.Works;
import dev.colophon.text.Ascii;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Audio, video and PDF that other tools wrote, and those tools as judges of what we write. */
class RealMediaTest {
  private static final FileSigner BOTH = Samples.signer().build();
  private static final String DESCRIPTION = "Prélude: a trailer, 1 0 obj <&>";

  private static boolean hasXmp(String name) {
    return name.matches(".*\\.(mp4|m4a|mov|pdf)");
  }

  @ParameterizedTest
  @MethodSource("dev.colophon.testing.Works#names")
  void aSignedFileHoldsItsClaimsPlaysTheSameAndComesBackExactly(String name) {
    byte[] original = Works.get(name);
    SignedFile signed = BOTH.sign(original, Statement.NONE);
    assertThat(signed.notes()).isEmpty();
    List<Claim> embedded = Scenario.ofFile(signed.bytes()).report().claims();
    assertThat(embedded).hasSize(hasXmp(name) ? 2 : 1).allMatch(RealMediaTest::isProof);
    assertThat(Scenario.ofFile(signed.bytes()).sidecars(signed).report().claims())
        .hasSize(embedded.size() + 2)
        .allMatch(RealMediaTest::isProof);
    assertThat(FileSigner.withoutClaims(signed.bytes())).isEqualTo(original);
    assertShowsTheSame(name, original, signed.bytes());
    assertThat(claimByAnotherTool(name, signed.bytes()).object("attestation").text("content_hash"))
        .isEqualTo(
            JsonReader.readObject(Embedded.claimFor(Ascii.ofBytes(original)))
                .object("attestation")
                .text("content_hash"));
  }

  private static boolean isProof(Claim claim) {
    return claim.status() == Status.VALID && claim.binding() == Binding.EXACT;
  }

  private static void assertShowsTheSame(String name, byte[] original, byte[] signed) {
    if (name.endsWith(".pdf")) {
      assertThat(Works.inspect(name, signed, "qpdf --check IN")).contains("No syntax or stream");
      assertThat(Works.inspect(name, signed, "qpdf --show-pages IN"))
          .isEqualTo(Works.inspect(name, original, "qpdf --show-pages IN"));
    } else {
      assertThat(Works.frames(name, signed)).isEqualTo(Works.frames(name, original));
    }
  }

  /** FFmpeg ignores a WAV's ID3 chunk when it has other tags. */
  private static JsonObject claimByAnotherTool(String name, byte[] file) {
    String command =
        hasXmp(name)
            ? "exiftool -b -XMP-arr:Attestation IN"
            : name.endsWith(".wav")
                ? "exiftool -b -UserDefinedText IN"
                : "ffprobe -v error -show_entries format_tags=ARR:stream_tags=ARR"
                    + " -of default=nw=1:nk=1 IN";
    String printed = Works.inspect(name, file, command);
    return JsonReader.readObject(printed.substring(printed.indexOf('{')));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "v3.mp3",
        "plain.wav",
        "plain.flac",
        "plain.opus",
        "xmp-faststart.mp4",
        "xmp.mov",
        "linear.pdf"
      })
  void aStatementIsMergedWithTheMetadataThatWasThere(String name) {
    byte[] original = Works.get(name);
    byte[] signed = BOTH.sign(original, Statement.NONE.withDescription(DESCRIPTION)).bytes();
    assertThat(Scenario.ofFile(signed).report().claims())
        .hasSize(hasXmp(name) ? 2 : 1)
        .allMatch(RealMediaTest::isProof);
    assertShowsTheSame(name, original, signed);
    assertThat(
            Works.inspect(
                name, signed, "exiftool -a -s3 --ID3v1:all -Title -Description -Warning IN"))
        .isEqualTo("Waves\n" + (hasXmp(name) ? DESCRIPTION + "\n" : ""));
  }

  @ParameterizedTest
  @CsvSource({
    "bare.mp3, audio", "plain.wav, audio", "plain.flac, audio", "plain.opus, audio",
    "plain.m4a, audio", "plain.mp4, video", "pcm.mov, video", "table.pdf, text"
  })
  void theKindFollowsFromTheBytes(String name, String kind) {
    assertThat(read(Works.get(name)).kind()).isEqualTo(kind);
  }

  private static MediaFile read(byte[] file) {
    return MediaFile.read(Content.of(file), Set.of(), Set.of());
  }

  @Test
  void xmpValuesAreTextOrResources() {
    String packet =
        """
        <r:RDF xmlns:r='http://www.w3.org/1999/02/22-rdf-syntax-ns#' xmlns:p='urn:p'>
        <r:Description p:Use='one'><p:Use> two </p:Use><p:Use r:resource='urn:a&amp;b'/>
        <p:Placed r:parseType='Resource'><p:Use>nested</p:Use></p:Placed></r:Description></r:RDF>
        """;
    byte[] file = Works.pdf("/Metadata 5 0 R", "", Works.stream("", packet));
    assertThat(read(file).xmpValues("urn:p", "Use")).containsExactly("one", "two", "urn:a&b");
  }

  @Test
  void aWebmTagIsReadButItsHashCannotBeCompared() {
    String tag = "-c:v libvpx -c:a libopus -metadata arr=" + Embedded.claimFor("other bytes");
    for (String mode : List.of("", " -live 1")) {
      byte[] file = Works.movie("tagged.webm", tag + mode);
      Claim claim = Scenario.ofFile(file).claim();
      assertThat(claim.status()).isEqualTo(Status.UNVERIFIED);
      assertThat(claim.summary()).contains("WebM");
      assertThat(read(file).kind()).isEqualTo("video");
    }
  }

  @Test
  void whatCannotTakeAClaimSafelyGetsSidecars() {
    assertSidecarsOnly(Works.sound("a.webm", "-c:a libopus"), "read, but not written");
    assertSidecarsOnly(Works.movie("a.ogv", "-c:v libtheora -c:a libvorbis"), "several streams");
    assertSidecarsOnly(Works.sound("a.aac", "-write_id3v2 1"), "not followed by MPEG audio");
    assertSidecarsOnly(Works.sound("a.wav", "-rf64 always"), "its format");
    assertSidecarsOnly(Works.movie("a.gif", ""), "its format");
    assertSidecarsOnly(Works.movie("a.avif", "-frames:v 1 -cpu-used 8"), "its format");
    String key = "0".repeat(32);
    assertSidecarsOnly(
        Works.sound(
            "a.mp4",
            "-encryption_scheme cenc-aes-ctr -encryption_key " + key + " -encryption_kid " + key),
        "encrypted");
    for (String streams : List.of("disable", "generate")) {
      assertSidecarsOnly(
          Works.make(
              "a.pdf", "qpdf --encrypt a b 256 -- --object-streams=" + streams + " xmp.pdf OUT"),
          "encrypted PDF");
    }
  }

  @Test
  void anAioSchemaClaimAloneStaysBesideAudio() {
    byte[] file = Works.get("plain.flac");
    SignedFile signed =
        FileSigner.builder().aioSchema(Samples.AIOSCHEMA_KEY).build().sign(file, Statement.NONE);
    assertThat(signed.bytes()).isEqualTo(file);
    assertThat(signed.notes()).singleElement().asString().contains("only for ARR");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "text/html",
        "image/svg+xml",
        "text/xsl",
        "application/pdf",
        "text/pdf",
        "multipart/x-mixed-replace; boundary=a",
        "message/rfc822"
      })
  void nothingIsTakenOutOfARecordingThatIsServedAsADocument(String type) {
    byte[] signed = Embedded.ARR.sign(Works.get("v4.mp3"), Statement.NONE).bytes();
    assertThat(new Scenario(Samples.SITE + "/work", type, signed).claim().status())
        .isEqualTo(Status.UNVERIFIED);
  }

  @ParameterizedTest
  @CsvSource({"application/octet-stream, UNVERIFIED", "audio/mpeg, VALID"})
  void aPdfsNameCountsUnlessTheTypeSaysOtherwise(String type, Status status) {
    byte[] signed = Embedded.ARR.sign(Works.get("v4.mp3"), Statement.NONE).bytes();
    assertThat(new Scenario(Samples.SITE + "/work.pdf", type, signed).claim().status())
        .isEqualTo(status);
  }
}
