package dev.colophon;

import static org.assertj.core.api.Assertions.assertThat;

import dev.colophon.media.Content;
import dev.colophon.media.Insertion;
import dev.colophon.media.MediaFile;
import dev.colophon.testing.Samples;
import dev.colophon.testing.Scenario;
import dev.colophon.testing.Works;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What becomes of a file's earlier claims, and of what came with them, when it is signed again. */
class SigningAgainTest {
  private static final FileSigner SIGNER = Samples.signer().build();
  private static final Statement FIRST =
      Statement.NONE.withDescription("Café <&> obj").withTool("ink/1").withLicense("CC0-1.0");
  private static final String PRINT =
      "exiftool -a -s3 -XMP:Description -XMP:CreatorTool -XMP:UsageTerms -Warning IN";

  @TempDir Path folder;

  private static byte[] original(String name) {
    return name.startsWith("rgb") ? Samples.picture(name) : Works.get(name);
  }

  private byte[] again(byte[] file, Statement statement) throws IOException {
    byte[] signed = SIGNER.signAgain(Files.write(folder.resolve("work"), file), statement).bytes();
    assertThat(Scenario.ofFile(signed).report().claims())
        .hasSize(2)
        .allMatch(claim -> claim.status() == Status.VALID && claim.binding() == Binding.EXACT);
    return signed;
  }

  @ParameterizedTest
  @ValueSource(strings = {"rgb.jpg", "rgb.png", "xmp-faststart.mp4", "xmp.mov", "table.pdf"})
  void theFileDoesNotGoOnStatingWhatTheSignerReplaced(String name) throws IOException {
    byte[] signed =
        again(
            SIGNER.sign(original(name), FIRST).bytes(),
            Statement.NONE.withDescription("A flyer").withLicense("CC-BY-NC-4.0"));

    assertThat(Works.inspect(name, signed, PRINT)).isEqualTo("A flyer\nink/1\nCC-BY-NC-4.0\n");
  }

  @Test
  void termsThatTheEarlierClaimDidNotStateStay() throws IOException {
    Insertion terms =
        new Insertion(MediaFile.read(Content.of(original("rgb.jpg")), Set.of(), Set.of()));
    terms.addProperties(
        "xmpRights", "http://ns.adobe.com/xap/1.0/rights/", Map.of("UsageTerms", "Ask me"));
    byte[] signed =
        again(SIGNER.sign(terms.result().bytes(), FIRST).bytes(), FIRST.withLicense("MIT"));

    assertThat(Works.inspect("rgb.jpg", signed, PRINT)).endsWith("ink/1\nAsk me\n");
  }

  /** Adobe's programs write all of a packet as one description, as these options do. */
  @ParameterizedTest
  @CsvSource({
    "table.pdf, exiftool -XMP-dc:Title=Tides -o OUT IN",
    "streams.pdf, exiftool -XMP-dc:Title=Tides -o OUT IN",
    "rgb.jpg, exiftool -XMP-dc:Title=Tides -api Compact=OneDesc -o OUT IN",
    "rgb.png, 'exiftool -XMP-dc:Title=Tides -api Compact=OneDesc,Shorthand -o OUT IN'",
    "xmp-faststart.mp4, 'exiftool -XMP-dc:Title=Tides -api Compact=OneDesc,Shorthand -o OUT IN'"
  })
  void claimsThatAnotherToolRewroteAreReplaced(String name, String edit) throws IOException {
    Path first = Files.write(folder.resolve(name), SIGNER.sign(original(name), FIRST).bytes());
    byte[] edited = Works.make(name, edit.replace(" IN", " " + first));
    assertThat(Scenario.ofFile(edited).report().claims())
        .hasSize(2)
        .noneMatch(claim -> claim.binding() == Binding.EXACT);

    byte[] signed = again(edited, FIRST.withLicense("MIT"));

    assertThat(Works.inspect(name, signed, "exiftool -a -s3 -XMP:Title -XMP:UsageTerms IN"))
        .isEqualTo("Tides\nMIT\n");
    if (name.endsWith(".pdf")) {
      assertThat(Works.inspect(name, signed, "qpdf --check IN")).contains("No syntax or stream");
    } else {
      assertThat(Works.frames(name, signed)).isEqualTo(Works.frames(name, original(name)));
    }
  }
}
