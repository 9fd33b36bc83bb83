package dev.colophon;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.colophon.arp.Arp;
import dev.colophon.crypto.HashAlgorithm;
import dev.colophon.json.Canonical;
import dev.colophon.json.Json;
import dev.colophon.json.JsonObject;
import dev.colophon.json.JsonReader;
import dev.colophon.testing.Cases;
import dev.colophon.testing.Samples;
import dev.colophon.testing.Scenario;
import dev.colophon.testing.Shared;
import dev.colophon.text.Hex;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Other people's test data, and the shared cases. */
class ConformanceTest {
  private static final Verifier VERIFIER =
      Verifier.builder().clock(Samples.at(Samples.NOW)).build();

  @TempDir Path folder;

  @TestFactory
  Stream<DynamicTest> sharedCases() {
    return Cases.all()
        .map(
            file ->
                dynamicTest(
                    Cases.name(file),
                    () ->
                        Cases.assertVerdict(
                            file, JsonReader.readObject(VERIFIER.replay(file).toJson()))));
  }

  @TestFactory
  Stream<DynamicTest> rfc8785() {
    return Shared.files("conformance/jcs/input", ".*").stream()
        .map(
            input ->
                dynamicTest(
                    Cases.name(input),
                    () ->
                        assertThat(Canonical.JCS.bytes(JsonReader.read(Files.readAllBytes(input))))
                            .isEqualTo(
                                Files.readAllBytes(
                                    Shared.path(
                                        "conformance/jcs/output/" + input.getFileName())))));
  }

  @ParameterizedTest
  @CsvSource({
    "valid, VALID,",
    "expired, EXPIRED,",
    "invalid-signature, INVALID, invalid_signature",
    "malformed, INVALID, malformed",
    "unsupported-version, UNVERIFIED, unsupported_version"
  })
  void arrSidecars(String name, Status status, String code) throws IOException {
    Claim claim =
        Scenario.ofFile(Files.readAllBytes(Shared.path("conformance/arr/sample.png")))
            .sidecar(
                ".arr", Files.readString(Shared.path("conformance/arr/" + name + ".signed.json")))
            .claim();
    assertThat(claim.status()).isEqualTo(status);
    assertThat(claim.code()).isEqualTo(Optional.ofNullable(code));
  }

  @ParameterizedTest
  @ValueSource(strings = {"jpg", "png"})
  void arrEmbedded(String type) throws IOException {
    byte[] plain = Files.readAllBytes(Shared.path("conformance/arr/sample." + type));
    byte[] embedded = Files.readAllBytes(Shared.path("conformance/arr/sample.embedded." + type));
    Claim claim =
        Scenario.ofFile(embedded)
            .trust(Files.readString(Shared.path("conformance/arr/public-ed25519.pem")))
            .claim();
    assertThat(claim.status()).isEqualTo(Status.VALID);
    assertThat(claim.signer().level()).isEqualTo(Signer.Level.PINNED);
    assertThat(FileSigner.withoutClaims(embedded)).isEqualTo(plain);
    assertThat(Scenario.ofFile(plain).report().claims()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"consulting", "ecommerce", "saas"})
  void olderArpFilesAreUnsigned(String name) throws IOException {
    Claim claim =
        Scenario.ofPage(Samples.SITE + "/", "<p>Home")
            .serve(
                Samples.SITE + Arp.PATH,
                Files.readString(Shared.path("conformance/arp/" + name + ".json")))
            .claim();
    assertThat(claim.status()).isEqualTo(Status.UNSIGNED);
    assertThat(claim.warnings()).contains("It breaks the v1.2 schema: domain must be present.");
  }

  @TestFactory
  Stream<DynamicTest> aioSchemaTestVectors() {
    List<Path> vectors = Shared.files("conformance/aioschema", "TV-.*");
    assertThat(vectors).hasSize(25);
    return vectors.stream()
        .map(
            file ->
                dynamicTest(
                    Cases.name(file),
                    () -> {
                      JsonObject vector = Shared.json(file);
                      for (String part : vector.has("input") ? List.of("") : List.of("_a", "_b")) {
                        JsonObject input = vector.object("input" + part);
                        assertResult(
                            input, input.text("asset_data_hex"), vector.object("expected" + part));
                      }
                    }));
  }

  @TestFactory
  Stream<DynamicTest> aioSchemaCrossVerification() throws IOException {
    List<Json> vectors =
        Shared.json(Shared.path("conformance/aioschema/cross_verify_vectors.json"))
            .items("vectors");
    assertThat(vectors).hasSize(18);
    return vectors.stream()
        .map(JsonObject.class::cast)
        .map(
            vector ->
                dynamicTest(
                    vector.text("id"),
                    () -> {
                      JsonObject inputs = vector.object("inputs");
                      if (inputs.has("manifest")) {
                        assertResult(inputs, inputs.text("asset_hex"), vector.object("expected"));
                      } else {
                        assertThat(compute(inputs)).isEqualTo(vector.text("expected"));
                      }
                    }));
  }

  private static String compute(JsonObject inputs) {
    if (inputs.has("object")) {
      return new String(Canonical.PYTHON.bytes(inputs.get("object")), UTF_8);
    }
    HashAlgorithm algorithm =
        inputs.has("algorithm")
            ? HashAlgorithm.named(inputs.text("algorithm"))
            : HashAlgorithm.SHA256;
    byte[] data =
        inputs.has("core_fields")
            ? Canonical.PYTHON.bytes(inputs.get("core_fields"))
            : Hex.decode(inputs.text("data_hex"));
    return algorithm.token() + "-" + algorithm.hash(data).hex();
  }

  private void assertResult(JsonObject input, String assetHex, JsonObject expected)
      throws IOException {
    Path asset = Files.write(folder.resolve("asset"), Hex.decode(assetHex));
    Files.writeString(folder.resolve("asset.aios.json"), input.get("manifest").toString());
    Report report;
    try (Verifier verifier = verifierFor(input)) {
      report = verifier.verify(asset);
    }
    assertThat(report.claims()).hasSize(1);
    JsonObject result =
        ((JsonObject) JsonReader.readObject(report.toJson()).items("claims").get(0))
            .object("details");
    assertThat(List.of(Status.VALID, Status.UNSIGNED).contains(report.claims().get(0).status()))
        .as(report.toJson())
        .isEqualTo(expected.isTrue("success"));
    for (String name : expected.names()) {
      switch (name) {
        case "message_contains" -> assertThat(result.text("message")).contains(expected.text(name));
        case "warnings_contain" ->
            assertThat(result.items("warnings").toString()).contains(expected.text(name));
        default -> assertThat(result.get(name)).as(name).isEqualTo(expected.get(name));
      }
    }
  }

  private static Verifier verifierFor(JsonObject input) {
    Verifier.Builder builder = Verifier.builder().clock(Samples.at(Samples.NOW));
    Optional.ofNullable(input.string("public_key_b64")).ifPresent(builder::trustKey);
    Optional.ofNullable(input.integer("soft_binding_threshold"))
        .ifPresent(builder::similarityThreshold);
    if (input.isTrue("verify_anchor")) {
      JsonObject record = input.object("anchor_record");
      builder.anchorResolver(
          reference ->
              Optional.of(
                  new AnchorResolver.Anchor(
                      record.text("asset_id"),
                      record.text("core_fingerprint"),
                      Instant.parse(record.text("timestamp")),
                      null)));
    }
    return builder.build();
  }
}
