package dev.colophon;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.colophon.testing.Cases;
import dev.colophon.testing.Run;
import dev.colophon.testing.Samples;
import dev.colophon.testing.Scenario;
import dev.colophon.testing.Shared;
import java.awt.image.Raster;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Signs files that real tools wrote, and lets ExifTool judge the result. */
class RealPicturesTest {
  @TempDir Path folder;

  @TestFactory
  Stream<DynamicTest> signingLosesNothingAndCanBeUndone() {
    return Shared.files("conformance/images", "(?!c2pa).*").stream()
        .map(
            file ->
                dynamicTest(
                    Cases.name(file),
                    () -> {
                      byte[] original = Files.readAllBytes(file);
                      SignedFile signed = Samples.signer().build().sign(original, Statement.NONE);

                      assertThat(signed.notes()).isEmpty();
                      assertThat(Scenario.ofFile(signed.bytes()).sidecars(signed).report().claims())
                          .hasSize(4)
                          .allMatch(
                              claim ->
                                  claim.status() == Status.VALID
                                      && claim.binding() == Binding.EXACT);
                      assertThat(FileSigner.withoutClaims(signed.bytes())).isEqualTo(original);
                      assertThat(pixels(signed.bytes())).isEqualTo(pixels(original));
                      assertThat(metadata(signed.bytes()))
                          .containsAll(metadata(original))
                          .anyMatch(line -> line.startsWith("[XMP-arr] Attestation"))
                          .anyMatch(line -> line.startsWith("[XMP-aioschema] Manifest"));
                      assertThat(warnings(signed.bytes())).isEqualTo(warnings(original));
                    }));
  }

  @Test
  void aFileWithContentCredentialsGetsOnlySidecars() throws IOException {
    byte[] original = Files.readAllBytes(Shared.path("conformance/images/c2pa-signed.jpg"));
    SignedFile signed =
        Samples.signer().build().sign(original, Statement.NONE.withLicense("CC0-1.0"));
    assertThat(signed.bytes()).isEqualTo(original);
    assertThat(signed.notes()).singleElement().asString().contains("C2PA");
    assertThat(Scenario.ofFile(original).sidecars(signed).report().claims())
        .hasSize(2)
        .allMatch(claim -> claim.binding() == Binding.EXACT);
  }

  @ParameterizedTest
  @ValueSource(strings = {"rgb.jpg", "rgb.png", "lossy.webp"})
  void aStatementIsMirroredInStandardPropertiesButNeverReplacesOne(String name) throws Exception {
    Path file = Files.write(folder.resolve(name), Samples.picture(name));
    exifTool(file, "-overwrite_original", "-XMP-dc:Description=Already here");
    Statement statement = Statement.NONE.withDescription("New words").withLicense("<Rights> & é");
    byte[] signed = Samples.signer().build().sign(Files.readAllBytes(file), statement).bytes();

    assertThat(metadata(signed))
        .contains("[XMP-dc] Description: Already here", "[XMP-xmpRights] UsageTerms: <Rights> & é")
        .doesNotContain("[XMP-dc] Description: New words");
    assertThat(Scenario.ofFile(signed).report().claims())
        .hasSize(2)
        .allMatch(claim -> claim.binding() == Binding.EXACT);
  }

  private static int[] pixels(byte[] file) throws IOException {
    Raster raster = ImageIO.read(new ByteArrayInputStream(file)).getRaster();
    return raster.getPixels(0, 0, raster.getWidth(), raster.getHeight(), (int[]) null);
  }

  private List<String> metadata(byte[] file) throws Exception {
    return exifTool(
        Files.write(folder.resolve("read"), file),
        "-a",
        "-u",
        "-G1",
        "-S",
        "--System:all",
        "--ExifTool:all");
  }

  private List<String> warnings(byte[] file) throws Exception {
    return exifTool(
            Files.write(folder.resolve("read"), file),
            "-validate",
            "-warning",
            "-error",
            "-a",
            "-S")
        .stream()
        .filter(line -> !line.startsWith("Validate"))
        .toList();
  }

  private List<String> exifTool(Path file, String... arguments) throws Exception {
    List<String> command = new ArrayList<>(List.of(Shared.program("exiftool"), file.toString()));
    command.addAll(List.of(arguments));
    Run run = Run.of(folder, command);
    assertThat(run.exit()).as(run.err()).isZero();
    return run.out().lines().toList();
  }
}
