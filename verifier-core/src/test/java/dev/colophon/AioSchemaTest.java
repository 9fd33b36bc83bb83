package dev.colophon;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.colophon.aioschema.ManifestWriter;
import dev.colophon.crypto.HashAlgorithm;
import dev.colophon.json.Canonical;
import dev.colophon.json.JsonObject;
import dev.colophon.json.JsonReader;
import dev.colophon.media.Content;
import dev.colophon.media.Insertion;
import dev.colophon.media.Picture;
import dev.colophon.testing.Samples;
import dev.colophon.testing.Scenario;
import dev.colophon.text.Hex;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AioSchemaTest {
  private static final byte[] PICTURE = Samples.picture("rgb.png");
  private static final byte[] CONVERTED = Samples.picture("rgb.jpg");
  private static final String SUFFIX = ".aios.json";
  private static final String HOME = "https://home.example";
  private static final FileSigner SIGNER =
      FileSigner.builder()
          .aioSchema(Samples.AIOSCHEMA_KEY)
          .site(URI.create(HOME))
          .clock(Samples.at(Samples.NOW))
          .build();
  private static final String KEY_PATH = SIGNER.keyDocuments().keySet().iterator().next();
  private static final JsonObject MANIFEST = manifestOf(PICTURE);
  private static final JsonObject CORE = MANIFEST.object("core");
  private static final JsonObject PARTLY_SIGNED =
      MANIFEST.with("core", CORE.without("manifest_signature"));

  private static JsonObject manifestOf(byte[] file) {
    return JsonReader.readObject(
        SIGNER
            .signBeside(file, Statement.NONE.withDescription("Wellen ≈ 波"))
            .sidecars()
            .get(SUFFIX));
  }

  private static Scenario scenario(byte[] file, JsonObject manifest) {
    return Scenario.ofFile(file).sidecar(SUFFIX, manifest).keysAt(HOME, SIGNER);
  }

  @Test
  void aHardMatchHasTheSpecificationsResultFields() {
    Claim claim = scenario(PICTURE, MANIFEST).claim();
    assertThat(claim.badge()).isEqualTo(Badge.VERIFIED);
    assertThat(claim.details())
        .containsAllEntriesOf(
            Map.of(
                "success",
                true,
                "match_type",
                "hard",
                "signature_verified",
                true,
                "manifest_signature_verified",
                true,
                "anchor_checked",
                false,
                "anchor_verified",
                false,
                "warnings",
                List.of(),
                "schema_version",
                "0.5.5"));
  }

  @Test
  void aSoftMatchIsNeverGreenAndProvesNothing() {
    Report report = scenario(CONVERTED, MANIFEST).report();
    assertThat(report.lead().orElseThrow().badge()).isEqualTo(Badge.SIMILAR);
    assertThat(report.lead().orElseThrow().summary()).contains("can be forged");
    assertThat(report.isProved()).isFalse();
  }

  @Test
  void unsignedExtensionsAreMarkedAndNeverUsed() {
    Scenario scenario = scenario(PICTURE, PARTLY_SIGNED).trust(Samples.AIOSCHEMA_KEY.publicKey());
    Claim claim = scenario.claim();
    assertThat(claim.badge()).isEqualTo(Badge.SIGNED);
    assertThat(claim.statements()).doesNotContainKey("Description");
    assertThat(claim.details()).containsKey("unsigned_extensions").doesNotContainKey("extensions");
    assertThat(scenario.fetched()).noneMatch(url -> url.startsWith(HOME));
    assertThat(scenario(CONVERTED, PARTLY_SIGNED).claim().status()).isEqualTo(Status.ALTERED);
  }

  @Test
  void aBareCoreBlockTakesItsExtensionsFromTheSidecar() {
    Insertion insertion = new Insertion(Picture.read(Content.of(PICTURE), Set.of()));
    insertion.addProperties(
        "a", "https://aioschema.org/xmp/v1/", Map.of("manifest", CORE.toString()));
    byte[] file = insertion.result().bytes();

    Claim whole = scenario(file, MANIFEST).claim();
    assertThat(whole.source()).isEqualTo("embedded");
    assertThat(whole.details())
        .containsEntry("manifest_signature_verified", true)
        .containsEntry("match_type", "hard");
    Claim alone = Scenario.ofFile(file).trust(Samples.AIOSCHEMA_KEY.publicKey()).claim();
    assertThat(alone.badge()).isEqualTo(Badge.SIGNED);
    assertThat(alone.checks())
        .anyMatch(
            check ->
                check.name().equals("manifest_signature")
                    && check.outcome() == Check.Outcome.SKIPPED);
  }

  @Test
  void aRevocationIsWordedAsTheSitesStatement() {
    Claim claim =
        scenario(PICTURE, MANIFEST)
            .serve(HOME + KEY_PATH, SIGNER.keyDocuments().get(KEY_PATH).replace("false", "true"))
            .claim();
    assertThat(claim.status()).isEqualTo(Status.REVOKED);
    assertThat(claim.summary()).startsWith("home.example states");
  }

  @Test
  void anEmbeddedKeyThatDoesNotFitIsInvalid() {
    JsonObject swapped =
        MANIFEST.with(
            "extensions",
            MANIFEST.object("extensions").with("public_key", Samples.ARR_KEY.publicKey()));
    assertThat(scenario(PICTURE, swapped).claim().status()).isEqualTo(Status.INVALID);
  }

  @Test
  void aStrangersKeyCannotSignForACreator() {
    byte[] work = new byte[3];
    JsonObject genuine =
        JsonReader.readObject(
            Samples.signer().build().signBeside(work, Statement.NONE).sidecars().get(".aios.json"));
    ManifestWriter stranger = new ManifestWriter(SigningKey.fromSeed(Samples.seed(7)).privateKey());
    JsonObject keyless = genuine.with("extensions", JsonObject.EMPTY);
    // Anchoring signs a manifest again, and leaves its creator_id as it was.
    JsonObject withKey =
        stranger.anchored(
            keyless.with("extensions", stranger.keyDocument().only("public_key")), "log");
    assertThat(Scenario.ofFile(work).sidecar(".aios.json", withKey).claim().status())
        .isEqualTo(Status.INVALID);
    String listing =
        Samples.SITE
            + "/.well-known/aioschema-keys/"
            + genuine.object("core").text("creator_id")
            + ".json";
    Scenario listed =
        Scenario.ofFile(work)
            .sidecar(".aios.json", stranger.anchored(keyless, "log"))
            .serve(listing, stranger.keyDocument());
    assertThat(listed.claim().status()).isEqualTo(Status.UNVERIFIED);
  }

  @Test
  void anAnonymousCreatorNeedsAPinnedKey() {
    JsonObject core = unsigned().object("core");
    byte[] signed =
        Canonical.PYTHON.bytes(
            core.only(
                "asset_id", "schema_version", "creation_timestamp", "hash_original", "creator_id"));
    JsonObject manifest =
        JsonObject.EMPTY.with(
            "core",
            core.with(
                "signature",
                "ed25519-" + Hex.encode(Samples.AIOSCHEMA_KEY.privateKey().sign(signed))));
    assertThat(scenario(PICTURE, manifest).trust(Samples.ARR_KEY.publicKey()).claim().status())
        .isEqualTo(Status.UNVERIFIED);
    assertThat(scenario(PICTURE, manifest).trust(Samples.AIOSCHEMA_KEY.publicKey()).claim().badge())
        .isEqualTo(Badge.VERIFIED);
  }

  @Test
  void theRulesOfTheNewestVersionOnlyWarnAnOlderManifest() {
    Claim claim =
        scenario(
                PICTURE,
                unsigned().with("extensions", JsonObject.EMPTY.with("x-long", "x".repeat(5000))))
            .claim();
    assertThat(claim.status()).isEqualTo(Status.UNSIGNED);
    assertThat(claim.warnings()).singleElement().asString().contains("4,096");
  }

  @Test
  void flatPicturesMatchNothing() throws IOException {
    assertThat(scenario(flat(41), manifestOf(flat(40))).claim().status()).isEqualTo(Status.ALTERED);
  }

  @ParameterizedTest
  @CsvSource({"10001, 10000", "1, 65536"})
  void aPictureOverThePixelLimitIsNotDecoded(int width, int height) {
    byte[] huge = PICTURE.clone();
    ByteBuffer.wrap(huge).putInt(16, width).putInt(20, height);
    Claim claim = scenario(huge, MANIFEST).claim();
    assertThat(claim.status()).isEqualTo(Status.UNVERIFIED);
    assertThat(claim.summary()).contains("100 million pixels");
  }

  @Test
  void aStatementPastTheProtocolsLimitIsRefused() {
    assertThatThrownBy(() -> SIGNER.sign(PICTURE, Statement.NONE.withLicense("é".repeat(700))))
        .hasMessageContaining("4,096 bytes");
  }

  @Test
  void anAnchorsFailureIsOnlyAWarning(@TempDir Path folder) throws IOException {
    Path file = Files.write(folder.resolve("work"), PICTURE);
    JsonObject anchored =
        unsigned()
            .with("core", unsigned().object("core").with("anchor_reference", "aios-anchor:test:1"));
    Files.writeString(folder.resolve("work" + SUFFIX), anchored.toString());
    List<AnchorResolver> resolvers =
        List.of(
            reference -> Optional.empty(),
            reference ->
                Optional.of(new AnchorResolver.Anchor("other", "other", Samples.NOW, null)),
            reference -> {
              throw new IOException("down");
            });
    for (AnchorResolver resolver : resolvers) {
      try (Verifier verifier =
          Verifier.builder().clock(Samples.at(Samples.NOW)).anchorResolver(resolver).build()) {
        Report report = verifier.verify(file, folder.resolve("evidence"));
        Claim claim = report.claims().get(0);
        assertThat(claim.status()).isEqualTo(Status.UNSIGNED);
        assertThat(claim.details())
            .containsEntry("anchor_checked", true)
            .containsEntry("anchor_verified", false);
        assertThat(claim.warnings()).singleElement().asString().contains("anchor");
        assertThat(verifier.replay(folder.resolve("evidence")).toJson()).isEqualTo(report.toJson());
      }
    }
  }

  @TestFactory
  Stream<DynamicTest> thePerceptualHashAgreesWithPillow() {
    JsonObject hashes = Samples.perceptualHashes();
    return hashes.names().stream()
        .map(
            name ->
                dynamicTest(
                    name,
                    () -> {
                      String ours =
                          manifestOf(Samples.picture(name))
                              .object("extensions")
                              .object("soft_binding")
                              .text("fingerprint");
                      int distance =
                          Long.bitCount(
                              Long.parseUnsignedLong(ours, 16)
                                  ^ Long.parseUnsignedLong(hashes.text(name), 16));
                      // Decoders of lossy formats may round differently.
                      assertThat(distance)
                          .isLessThanOrEqualTo(
                              name.endsWith(".png") || name.startsWith("lossless") ? 0 : 2);
                    }));
  }

  private static JsonObject unsigned() {
    return ManifestWriter.unsigned(Samples.draft(1, null), HashAlgorithm.SHA256.hash(PICTURE));
  }

  private static byte[] flat(int side) throws IOException {
    BufferedImage image = new BufferedImage(side, side, BufferedImage.TYPE_INT_RGB);
    image.createGraphics().fillRect(0, 0, side, side);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ImageIO.write(image, "png", out);
    return out.toByteArray();
  }
}
