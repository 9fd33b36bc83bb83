package dev.colophon;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.colophon.aioschema.ManifestWriter;
import dev.colophon.crypto.HashAlgorithm;
import dev.colophon.json.Canonical;
import dev.colophon.json.Json;
import dev.colophon.json.JsonObject;
import dev.colophon.json.JsonReader;
import dev.colophon.testing.LoopbackAuthority;
import dev.colophon.testing.LoopbackSite;
import dev.colophon.testing.Run;
import dev.colophon.testing.Samples;
import dev.colophon.testing.Scenario;
import dev.colophon.testing.Shared;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** AIOSchema level 3: anchor services, RFC 3161 tokens, earlier versions and the exports. */
class AnchorTest {
  private static final byte[] WORK = "A poem.".getBytes(UTF_8);
  private static final String DISCOVERY = "/.well-known/aioschema-anchor.json";
  private static final String OFFER =
      "{\"name\": \"Log\", \"schemes\": [\"log\"], \"verification_endpoint\":"
          + " \"/anchors/{anchor_id}\"}";
  private static final String LOG = "https://log.example";
  private static final ManifestWriter WRITER =
      new ManifestWriter(Samples.AIOSCHEMA_KEY.privateKey());

  @TempDir Path folder;

  private static JsonObject manifest(Statement statement) {
    return JsonReader.readObject(
        Samples.signer().build().signBeside(WORK, statement).sidecars().get(".aios.json"));
  }

  private static JsonObject recordOf(JsonObject manifest) {
    return manifest
        .object("core")
        .only("asset_id", "core_fingerprint")
        .with("timestamp", "2027-03-01T12:00:00Z");
  }

  private static String idOf(JsonObject manifest) {
    return manifest.object("core").text("core_fingerprint").substring(7);
  }

  private static Scenario anchoredAt(String origin, JsonObject manifest) {
    return Scenario.ofFile(WORK)
        .sidecar(".aios.json", WRITER.anchored(manifest, "log"))
        .serve(origin + DISCOVERY, OFFER)
        .serve(origin + "/anchors/" + idOf(manifest), recordOf(manifest));
  }

  private static Scenario trustingLog(Scenario scenario) {
    return scenario.option("anchorServices", JsonObject.EMPTY.with("log", LOG));
  }

  @Test
  void aServiceThatTheCallerNamesIsDiscoveredAndIsIndependent() {
    Claim claim = trustingLog(anchoredAt(LOG, manifest(Statement.NONE))).claim();
    assertThat(claim.details())
        .containsEntry("anchor_verified", true)
        .containsEntry("anchor_independent", true);
    assertThat(claim.statements()).containsEntry("Timestamped", "2027-03-01, by log.example");
  }

  @Test
  void theClaimsOwnSiteIsAskedOnlyForChainsAndIsNotIndependent() {
    Scenario scenario = anchoredAt(Samples.SITE, manifest(Statement.NONE));
    assertThat(scenario.claim().details()).containsEntry("anchor_checked", false);
    Claim claim = scenario.option("resolveChains", Json.of(true)).claim();
    assertThat(claim.details())
        .containsEntry("anchor_verified", true)
        .containsEntry("anchor_independent", false);
    assertThat(claim.warnings()).anyMatch(warning -> warning.contains("not independent"));
  }

  @Test
  void anUnsignedExtensionCannotChooseWhoConfirmsTheDate() {
    JsonObject manifest = manifest(Statement.NONE);
    JsonObject anchored = WRITER.anchored(manifest, "log");
    JsonObject added =
        anchored
            .with("core", anchored.object("core").without("manifest_signature"))
            .with("extensions", anchored.object("extensions").with("x-colophon-site", LOG));
    Scenario scenario =
        anchoredAt(LOG, manifest)
            .sidecar(".aios.json", added)
            .option("resolveChains", Json.of(true));
    assertThat(scenario.claim().details()).containsEntry("anchor_verified", false);
    assertThat(scenario.fetched()).noneMatch(url -> url.startsWith(LOG));
    assertThat(trustingLog(scenario).claim().details()).containsEntry("anchor_independent", false);
  }

  @Test
  void aFailureOfAnyKindIsOnlyAWarning() {
    JsonObject manifest = manifest(Statement.NONE);
    String record = LOG + "/anchors/" + idOf(manifest);
    for (UnaryOperator<Scenario> defect :
        List.<UnaryOperator<Scenario>>of(
            scenario -> scenario.fail(LOG + DISCOVERY, "timeout"),
            scenario -> scenario.serve(LOG + DISCOVERY, OFFER.replace("\"log\"", "\"other\"")),
            scenario ->
                scenario
                    .serve(
                        LOG + DISCOVERY, OFFER.replace("/anchors", "https://else.example/anchors"))
                    .serve("https://else.example/anchors/" + idOf(manifest), recordOf(manifest)),
            scenario -> scenario.status(record, 404),
            scenario -> scenario.serve(record, recordOf(manifest).with("asset_id", "another")),
            scenario -> scenario.serve(record, recordOf(manifest).without("timestamp")))) {
      Claim claim = defect.apply(trustingLog(anchoredAt(LOG, manifest))).claim();
      assertThat(claim.status()).isEqualTo(Status.VALID);
      assertThat(claim.details()).containsEntry("anchor_verified", false);
      assertThat(claim.warnings()).hasSize(1);
    }
  }

  @Test
  void aCallersServiceMayBeOnTheirOwnNetwork() throws IOException {
    JsonObject manifest = manifest(Statement.NONE);
    Path file = Files.write(folder.resolve("poem"), WORK);
    Files.writeString(
        folder.resolve("poem.aios.json"), WRITER.anchored(manifest, "log").toString());
    try (LoopbackSite site = new LoopbackSite();
        Verifier verifier =
            Verifier.builder()
                .clock(Samples.at(Samples.NOW))
                .anchorService("log", URI.create(site.origin("127.0.0.1")))
                .build()) {
      site.serve(DISCOVERY, "application/json", OFFER)
          .serve("/anchors/" + idOf(manifest), "application/json", recordOf(manifest).toString());
      assertThat(verifier.verify(file).claims().get(0).details())
          .containsEntry("anchor_verified", true);
    }
  }

  @Test
  void earlierVersionsAreFollowedUntilTheyRepeat() {
    Scenario scenario =
        trustingLog(
                anchoredAt(LOG, manifest(Statement.NONE.withPreviousVersion("aios-anchor:log:b"))))
            .serve(
                LOG + "/anchors/b",
                "{\"timestamp\": \"2027-02-01T00:00:00Z\", \"previous_version_anchor\":"
                    + " \"aios-anchor:log:a\"}")
            .serve(LOG + "/anchors/a", "{\"timestamp\": \"2027-01-01T00:00:00Z\"}");
    assertThat((List<?>) scenario.claim().details().get("previous_versions")).hasSize(2);
    assertThat(scenario.claim().warnings()).isEmpty();
    scenario.serve(
        LOG + "/anchors/a",
        "{\"timestamp\": \"2027-01-01T00:00:00Z\", \"previous_version_anchor\":"
            + " \"aios-anchor:log:b\"}");
    assertThat(scenario.claim().warnings())
        .containsExactly("Its earlier versions go round in a circle.");
    scenario.serve(LOG + "/anchors/a", "{\"timestamp\": \"2027-02-15T00:00:00Z\"}");
    assertThat(scenario.claim().warnings())
        .singleElement()
        .asString()
        .contains("after the one that follows");
    assertThat(scenario.claim().status()).isEqualTo(Status.VALID);
  }

  private static Claim check(Path file, Path... roots) throws Exception {
    Verifier.Builder builder = Verifier.builder().resolveChains(true);
    for (Path root : roots) {
      builder.timestampRoot(
          (X509Certificate)
              CertificateFactory.getInstance("X.509")
                  .generateCertificate(new ByteArrayInputStream(Files.readAllBytes(root))));
    }
    try (Verifier verifier = builder.build()) {
      return verifier.verify(file).claims().get(0);
    }
  }

  private static FileSigner stampingAt(String url) {
    return FileSigner.builder()
        .aioSchema(Samples.AIOSCHEMA_KEY)
        .timestampAuthority(URI.create(url))
        .build();
  }

  @Test
  void aTokenIsVerifiedOnlyWithItsImprintItsSignatureAndItsChain() throws Exception {
    try (LoopbackAuthority authority = new LoopbackAuthority(folder.resolve("a"));
        LoopbackAuthority other = new LoopbackAuthority(folder.resolve("b"))) {
      Path file = Files.write(folder.resolve("poem"), WORK);
      Path token = folder.resolve("poem.tsr");
      stampingAt(authority.url()).sign(file, Statement.NONE).writeTo(file);
      Claim claim = check(file, authority.root());
      assertThat(claim.details())
          .containsEntry("anchor_verified", true)
          .containsEntry("anchor_independent", true);
      assertThat(claim.warnings()).isEmpty();
      authority.confirm(token, claim.details().get("core_fingerprint").toString().substring(7));

      assertUnverified(check(file), "no root was given");
      assertUnverified(check(file, other.root()), "does not lead to a root");
      byte[] genuine = Files.readAllBytes(token);
      genuine[genuine.length - 5] ^= 1;
      Files.write(token, genuine);
      assertUnverified(check(file, authority.root()), "signature does not verify");
      Files.write(token, Arrays.copyOf(genuine, 200));
      assertUnverified(check(file, authority.root()), "not an RFC 3161 token");
      Files.write(token, authority.stamp("00".repeat(32)));
      assertUnverified(check(file, authority.root()), "for something else");
      Files.write(token, authority.stamp(HashAlgorithm.SHA256.hash(WORK).hex()));
      assertThat(check(file, authority.root()).details()).containsEntry("anchor_verified", true);
    }
  }

  private static void assertUnverified(Claim claim, String why) {
    assertThat(claim.status()).isEqualTo(Status.VALID);
    assertThat(claim.details())
        .containsEntry("anchor_checked", true)
        .containsEntry("anchor_verified", false);
    assertThat(claim.warnings()).singleElement().asString().contains(why);
    assertThat(claim.statements()).doesNotContainKey("Timestamped");
  }

  @Test
  void anOldTokenCannotBeBorrowedThroughASecondHash() throws Exception {
    try (LoopbackAuthority authority = new LoopbackAuthority(folder.resolve("a"))) {
      String older = HashAlgorithm.SHA384.hash(new byte[1]).hex();
      JsonObject fields =
          manifest(Statement.NONE)
              .object("core")
              .only("asset_id", "schema_version", "creator_id")
              .with("creation_timestamp", "2020-01-01T00:00:00Z")
              .with(
                  "hash_original",
                  Json.strings(
                      List.of(
                          "sha256-" + HashAlgorithm.SHA256.hash(WORK).hex(), "sha384-" + older)));
      JsonObject core =
          fields
              .with(
                  "core_fingerprint",
                  "sha256-" + HashAlgorithm.SHA256.hash(Canonical.PYTHON.bytes(fields)).hex())
              .with("anchor_reference", "aios-anchor:rfc3161-x:" + older);
      Files.writeString(
          folder.resolve("poem.aios.json"), JsonObject.EMPTY.with("core", core).toString());
      Files.write(folder.resolve("poem.tsr"), authority.stamp(older));
      assertThat(check(Files.write(folder.resolve("poem"), WORK), authority.root()).details())
          .containsEntry("anchor_verified", false);
    }
  }

  @Test
  void aNewVersionKeepsTheEarlierTokenAndLeadsToIt() throws Exception {
    try (LoopbackAuthority authority = new LoopbackAuthority(folder.resolve("a"))) {
      Path file = Files.write(folder.resolve("poem"), WORK);
      stampingAt(authority.url()).sign(file, Statement.NONE).writeTo(file);
      String first = check(file).details().get("anchor_reference").toString();
      stampingAt(authority.url())
          .sign(
              Files.writeString(file, "A longer poem."), Statement.NONE.withPreviousVersion(first))
          .writeTo(file);
      Claim claim = check(file, authority.root());
      assertThat(claim.warnings()).isEmpty();
      assertThat(claim.details().get("previous_versions").toString()).contains(first, "found");
    }
  }

  @Test
  void anAuthorityThatAnswersWronglyIsNamed() throws IOException {
    try (LoopbackAuthority authority = new LoopbackAuthority(folder.resolve("a"));
        LoopbackSite replaying =
            new LoopbackSite()
                .serve("/", "application/timestamp-reply", authority.stamp("00".repeat(32)))) {
      Path file = Files.write(folder.resolve("poem"), WORK);
      assertThatThrownBy(() -> stampingAt(replaying.origin("127.0.0.1")).sign(file, Statement.NONE))
          .isInstanceOf(IOException.class)
          .hasMessageContaining("not a token for this request");
    }
  }

  @Test
  void theSpecificationsOwnTokenMatchesItsDocument() throws Exception {
    Claim claim =
        check(
            Shared.path("conformance/aioschema/signed-document/AIOSchema-v0_5_6-Specification.md"));
    assertThat(claim.details().get("anchor_token"))
        .asInstanceOf(org.assertj.core.api.InstanceOfAssertFactories.MAP)
        .containsEntry("stamps", "hash_original")
        .containsEntry("timestamp", "2026-06-08T20:02:48Z")
        .containsEntry("signature", true);
    assertThat(claim.details()).containsEntry("anchor_verified", false);
    assertThat(claim.statements())
        .containsEntry(
            "AI use",
            "The signer says that AI did not make or alter it, and that a person reviewed it.");
  }

  @Test
  void theExportsFollowSection7() {
    JsonObject manifest =
        manifest(
            Statement.NONE
                .withLicense("CC0-1.0")
                .withAiDeclaration(
                    new AiDeclaration(AiDeclaration.Use.GENERATED, false, "painter-2")));
    JsonObject core = manifest.object("core");
    Claim claim = Scenario.ofFile(WORK).sidecar(".aios.json", manifest).claim();
    ManifestExport export = ManifestExport.of(claim).orElseThrow();
    assertThat(claim.statements())
        .containsEntry(
            "AI use", "The signer says that AI generated it, and that no person reviewed it.");
    assertThat(
            JsonReader.readObject(export.schemaOrg())
                .only("creator", "dateCreated", "license", "isBasedOn"))
        .isEqualTo(
            JsonObject.EMPTY
                .with("creator", Samples.AIOSCHEMA_KEY.fingerprint())
                .with("dateCreated", "2027-03-01T12:00:00Z")
                .with("license", "CC0-1.0")
                .with("isBasedOn", "painter-2"));
    JsonObject prov = JsonReader.readObject(export.prov());
    assertThat(prov.text("@id")).isEqualTo("urn:uuid:" + core.text("asset_id"));
    assertThat(prov.get("prov:value")).isEqualTo(core.get("hash_original"));
    assertThat(prov.object("prov:qualifiedDerivation").get("prov:value"))
        .isEqualTo(core.get("manifest_signature"));
    assertThat(JsonReader.read(export.assertion())).isEqualTo(core);
    assertThat(new String(export.assertion(), UTF_8))
        .startsWith("{\"anchor_reference\":null,\"asset_id\":")
        .doesNotContain(" ");

    assertThat(
            ManifestExport.of(Scenario.ofFile(new byte[1]).sidecar(".aios.json", manifest).claim()))
        .isEmpty();
    Claim stripped =
        Scenario.ofFile(WORK)
            .sidecar(".aios.json", manifest.with("core", core.without("manifest_signature")))
            .claim();
    assertThat(ManifestExport.of(stripped).orElseThrow().schemaOrg()).doesNotContain("CC0");
    assertThat(stripped.statements()).doesNotContainKey("AI use");
  }

  @Test
  void exifToolFindsAppendixCsProperties() throws Exception {
    Statement statement =
        Statement.NONE
            .withLicense("CC0-1.0")
            .withTool("darkroom/4")
            .withAiDeclaration(new AiDeclaration(AiDeclaration.Use.ASSISTED, true, "painter-2"));
    Samples.signer()
        .dateInXmp()
        .build()
        .sign(Samples.picture("rgb.jpg"), statement)
        .writeTo(folder.resolve("a.jpg"));
    assertThat(Run.of(folder, List.of(Shared.program("exiftool"), "-S", "-XMP:all", "a.jpg")).out())
        .contains(
            "CreateDate: 2027:03:01 12:00:00Z",
            "CreatorTool: darkroom/4",
            "UsageTerms: CC0-1.0",
            "AiModelUsed: painter-2",
            "AssetId: ",
            "SchemaVersion: 0.5.5",
            "CoreFingerprint: sha256-",
            "ManifestSignature: ed25519-",
            "PHashFingerprint: ");
    assertThat(Scenario.ofFile(Files.readAllBytes(folder.resolve("a.jpg"))).report().claims())
        .hasSize(2)
        .allMatch(claim -> claim.binding() == Binding.EXACT);
  }
}
