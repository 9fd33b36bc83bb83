package dev.colophon;

import static dev.colophon.testing.LoopbackRegistry.LOOKUP;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.colophon.RegistryLookup.Outcome;
import dev.colophon.crypto.HashAlgorithm;
import dev.colophon.json.Canonical;
import dev.colophon.json.Json;
import dev.colophon.json.JsonObject;
import dev.colophon.json.JsonReader;
import dev.colophon.testing.Embedded;
import dev.colophon.testing.LoopbackRegistry;
import dev.colophon.testing.LoopbackSite;
import dev.colophon.testing.Photos;
import dev.colophon.testing.Samples;
import dev.colophon.testing.Scenario;
import dev.colophon.text.Ascii;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A file that lost its claim finds it again in a registry, which is not trusted. */
class RecoveryTest {
  private static final String SUFFIX = ".aios.json";
  private static final String HOME = "https://home.example";
  private static final String REGISTRY = "https://registry.example";
  private static final Statement STATEMENT = Statement.NONE.withDescription("Hills");
  private static final FileSigner SIGNER = Samples.signer().build();
  private static final SignedFile SIGNED = SIGNER.sign(Photos.draw(1), STATEMENT);
  private static final String MANIFEST = SIGNED.sidecars().get(SUFFIX);
  private static final byte[] COPY = Photos.resizedAndStripped(SIGNED.bytes());

  @TempDir Path folder;
  private LoopbackRegistry registry;

  @BeforeEach
  void start() throws IOException {
    registry = new LoopbackRegistry();
  }

  @AfterEach
  void stop() {
    registry.close();
  }

  private Verifier.Builder builder() {
    return Verifier.builder().clock(Samples.at(Samples.NOW)).registry(registry.url());
  }

  private Report check(Verifier.Builder builder, byte[] file) throws IOException {
    try (Verifier verifier = builder.build()) {
      return verifier.verify(Files.write(folder.resolve("work"), file));
    }
  }

  private static String manifestOf(FileSigner signer, byte[] file) {
    return signer.signBeside(file, STATEMENT).sidecars().get(SUFFIX);
  }

  private static FileSigner.Builder stranger(int seed) {
    return FileSigner.builder()
        .aioSchema(SigningKey.fromSeed(Samples.seed(seed)))
        .clock(Samples.at(Samples.NOW));
  }

  /** The copy on a public site, and a registry that answers with these manifests. */
  private static Scenario replayed(List<String> manifests) {
    Json matches = Json.array(manifests, text -> JsonObject.EMPTY.with("manifest", text));
    return Scenario.ofFile(COPY)
        .option("registry", Json.of(REGISTRY))
        .serve(
            REGISTRY + LOOKUP + "?sha256=" + HashAlgorithm.SHA256.hash(COPY).hex(),
            JsonObject.EMPTY.with("matches", matches));
  }

  @Test
  void aResizedAndStrippedPictureLeadsBackToItsManifest() throws IOException {
    registry.register(manifestOf(SIGNER, Photos.draw(2))).register(MANIFEST);
    Report report = check(builder(), COPY);
    Claim claim = report.lead().orElseThrow();
    assertThat(report.claims()).containsExactly(claim);
    assertThat(claim.source()).isEqualTo("registry");
    assertThat(claim.badge()).isEqualTo(Badge.SIMILAR);
    assertThat(claim.statements()).containsEntry("Description", "Hills");
    assertThat(report.isProved()).isFalse();
    assertThat(report.registry().orElseThrow().outcome()).isEqualTo(Outcome.FOUND);
    assertThat(report.toJson())
        .contains("did not come with the file")
        .doesNotContain("unproved.example", "1999-01");
    assertThat(registry.queries.get(0))
        .containsOnlyKeys("sha256", "phash", "distance")
        .containsEntry("sha256", HashAlgorithm.SHA256.hash(COPY).hex())
        .containsEntry("distance", "5");
  }

  @Test
  void theVeryBytesAndAPinnedKeyAreStillOnlySimilar() throws IOException {
    for (byte[] file : List.of(COPY, "A poem.".getBytes(UTF_8))) {
      registry.register(manifestOf(SIGNER, file));
      Report report = check(builder().trustKey(Samples.AIOSCHEMA_KEY.publicKey()), file);
      Claim claim = report.lead().orElseThrow();
      assertThat(claim.signer().level()).isEqualTo(Signer.Level.PINNED);
      assertThat(claim.binding()).isEqualTo(Binding.SIMILAR);
      assertThat(claim.badge()).isEqualTo(Badge.SIMILAR);
      assertThat(claim.summary()).contains("exactly these bytes").doesNotContain("looks like");
      assertThat(report.isProved()).isFalse();
    }
    assertThat(registry.queries.get(1)).containsOnlyKeys("sha256");
  }

  static Stream<String> whatDoesNotHold() {
    JsonObject json = JsonReader.readObject(MANIFEST);
    return Stream.of(
        MANIFEST.replace("Hills", "Mine"),
        MANIFEST.replace("0.5.5", "9"),
        MANIFEST.substring(0, 200),
        json.with("core", json.object("core").without("manifest_signature")).toString(),
        json.with("extensions", json.object("extensions").without("public_key")).toString(),
        manifestOf(SIGNER, Photos.draw(2)),
        "",
        "{}",
        "[".repeat(100));
  }

  @ParameterizedTest
  @MethodSource
  void whatDoesNotHold(String text) throws IOException {
    registry.registerAs(MANIFEST, text);
    Report report = check(builder(), COPY);
    assertThat(report.claims()).isEmpty();
    assertThat(report.warnings()).isEmpty();
    assertThat(report.registry().orElseThrow().summary()).contains("lists a match, but no claim");

    registry.register(MANIFEST);
    assertThat(check(builder(), COPY).claims())
        .extracting(Claim::badge)
        .containsExactly(Badge.SIMILAR);
  }

  @Test
  void aStrangerWhoRevokesTheirOwnKeyCannotTurnAPictureRed() {
    FileSigner stranger = stranger(7).site(URI.create(HOME)).build();
    Scenario scenario = replayed(List.of(manifestOf(stranger, COPY))).keysAt(HOME, stranger);
    assertThat(scenario.claim().signer().name()).isEqualTo("home.example");
    stranger
        .keyDocuments()
        .forEach((path, json) -> scenario.serve(HOME + path, json.replace("false", "true")));
    assertThat(scenario.report().claims()).isEmpty();
  }

  @Test
  void aCopiersNearerMatchDoesNotLeadOrHideTheOriginal() throws IOException {
    registry.register(manifestOf(stranger(7).build(), COPY)).register(MANIFEST).register(MANIFEST);
    Report report = check(builder().trustKey(Samples.AIOSCHEMA_KEY.publicKey()), COPY);
    assertThat(report.claims())
        .extracting(claim -> claim.signer().level())
        .containsExactly(Signer.Level.PINNED, Signer.Level.KEY);
    assertThat(report.lead()).contains(report.claims().get(0));
    assertThat(report.registry().orElseThrow().summary()).startsWith("2 rival claims");
  }

  @Test
  void onlyTenMatchesAreRead() {
    List<String> manifests =
        Stream.concat(Collections.nCopies(10, "{}").stream(), Stream.of(MANIFEST)).toList();
    assertThat(replayed(manifests).report().claims()).isEmpty();
    assertThat(replayed(manifests.subList(1, 11)).report().claims()).hasSize(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"https://printer.local", "http://home.example"})
  void aSiteThatTheManifestNamesKeepsToTheFetchingRules(String site) {
    FileSigner signer = stranger(7).site(URI.create(site)).build();
    Scenario scenario = replayed(List.of(manifestOf(signer, COPY))).keysAt(site, signer);
    assertThat(scenario.claim().signer().level()).isEqualTo(Signer.Level.KEY);
    assertThat(scenario.fetched()).noneMatch(url -> url.startsWith(site));
  }

  @Test
  void itIsNotAskedAboutAPageOrAFileThatHasAClaimOrCannotBeRead() throws IOException {
    registry.register(MANIFEST);
    try (Verifier verifier = builder().build()) {
      Path altered = Files.write(folder.resolve("altered.jpg"), COPY);
      Files.writeString(folder.resolve("altered.jpg.arr"), SIGNED.sidecars().get(".arr"));
      assertThat(verifier.verify(altered).lead().orElseThrow().status()).isEqualTo(Status.ALTERED);
      for (Path file :
          List.of(
              Files.write(folder.resolve("signed.jpg"), SIGNED.bytes()),
              Files.writeString(folder.resolve("page.html"), "<p>Hills"),
              Files.writeString(folder.resolve("manifest.json"), MANIFEST),
              folder.resolve("missing.jpg"))) {
        assertThat(verifier.verify(file).registry()).isEmpty();
      }
    }
    assertThat(registry.site.visits()).isEmpty();
  }

  @Test
  void itIsNotAskedAboutAPageWithAPicturesName() {
    Scenario page =
        Scenario.ofPage(Samples.SITE + "/wiki/File:Hills.jpg", "<p>Hills")
            .option("registry", Json.of(REGISTRY));
    assertThat(page.report().registry()).isEmpty();
  }

  @Test
  void aFileWhoseClaimsUseUpItsHashingStillGetsAReport() throws IOException {
    JsonObject core = JsonReader.readObject(MANIFEST).object("core");
    Json hashes = Json.strings(List.of("sha256-" + "0".repeat(64), "sha384-" + "0".repeat(96)));
    StringBuilder packet =
        new StringBuilder(
            "http://ns.adobe.com/xap/1.0/\0<r:RDF"
                + " xmlns:r='http://www.w3.org/1999/02/22-rdf-syntax-ns#'"
                + " xmlns:a='https://aioschema.org/xmp/v1/'>");
    for (int i = 0; i < 12; i++) {
      JsonObject fields =
          core.only("schema_version", "creation_timestamp")
              .with("asset_id", "a" + i)
              .with("creator_id", "nobody")
              .with("hash_original", hashes);
      String fingerprint = HashAlgorithm.SHA256.hash(Canonical.PYTHON.bytes(fields)).hex();
      packet
          .append("<r:Description a:manifest='")
          .append(fields.with("core_fingerprint", "sha256-" + fingerprint))
          .append("'/>");
    }
    packet.append("</r:RDF>");
    String segment = "\u00ff\u00e1" + Embedded.be(packet.length() + 2, 2) + packet;
    String picture = Embedded.insert(Ascii.ofBytes(Samples.picture("rgb.jpg")), 2, segment);
    Report report = check(builder(), Arrays.copyOf(Ascii.toBytes(picture), 22 << 20));
    assertThat(report.claims()).hasSize(12).allMatch(claim -> claim.status() == Status.UNVERIFIED);
    assertThat(report.registry().orElseThrow().summary()).contains("limit of 12 times");
  }

  @Test
  void theSitesOwnClaimDoesNotKeepItFromBeingAsked() {
    Report report =
        replayed(List.of(MANIFEST))
            .serve(
                Samples.SITE + "/.well-known/reasoning.json", Samples.reasoning("studio.example"))
            .report();
    assertThat(report.claims()).extracting(Claim::source).containsExactly("registry", "well-known");
  }

  @Test
  void nothingFoundIsNoWarning() throws IOException {
    Report report = check(builder(), COPY);
    assertThat(report.registry().orElseThrow().outcome()).isEqualTo(Outcome.NONE);
    assertThat(report.registry().orElseThrow().summary()).endsWith("has no claim for this file.");
    assertThat(report.warnings()).isEmpty();
  }

  @Test
  void aPictureThatWasNotDecodedIsSaidToBeSoughtOnlyByItsBytes() throws IOException {
    Report report = check(builder(), "GIF89a and so on".getBytes(UTF_8));
    assertThat(report.registry().orElseThrow().summary()).contains("Only these exact bytes");
  }

  @ParameterizedTest
  @CsvSource({
    "429, {}, answered 429",
    "503, {}, answered 503",
    "404, {}, does not answer as a registry",
    "200, <html>, does not answer as a registry",
    "200, '{\"matches\": 1}', does not answer as a registry",
    "200, '{\"matches\": [', JSON"
  })
  void aFailureIsToldFromNothingFound(int status, String body, String cause) throws IOException {
    registry.answer(LOOKUP, status, body);
    Report report = check(builder(), COPY);
    RegistryLookup lookup = report.registry().orElseThrow();
    assertThat(lookup.outcome()).isEqualTo(Outcome.FAILED);
    assertThat(lookup.summary()).contains(cause, "says nothing about the file");
    assertThat(report.warnings()).containsExactly(lookup.summary());
    assertThat(report.claims()).isEmpty();
  }

  @Test
  void aRedirectToAnotherOriginIsNotFollowed() throws IOException {
    try (LoopbackSite other = new LoopbackSite()) {
      registry.site.redirect(LOOKUP, other.origin("other.localhost") + LOOKUP);
      assertThat(check(builder(), COPY).registry().orElseThrow().outcome())
          .isEqualTo(Outcome.FAILED);
      assertThat(other.visits()).isEmpty();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"/atpe", "/atpe/"})
  void aRegistryMayLieUnderAPath(String path) throws IOException {
    check(builder().registry(registry.url().resolve(path)), COPY);
    assertThat(registry.site.paths()).containsExactly("/atpe" + LOOKUP);
  }

  @Test
  void aReplayNeedsNoRegistryEvenWhereItsDecoderGivesAnotherHash() throws IOException {
    registry.register(MANIFEST);
    Path evidence = folder.resolve("evidence.json");
    try (Verifier verifier = builder().build();
        Verifier plain = Verifier.create()) {
      String live = verifier.verify(Files.write(folder.resolve("work"), COPY), evidence).toJson();
      assertThat(plain.replay(evidence).toJson()).isEqualTo(live).contains("\"found\"");
      String sent = registry.queries.get(0).get("phash");
      Files.writeString(
          evidence, Files.readString(evidence).replace("phash=" + sent, "phash=" + "1".repeat(16)));
      assertThat(plain.replay(evidence).toJson()).isEqualTo(live);
    }
    assertThat(registry.queries).hasSize(1);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "http://registry.example",
        "https://registry.example/?a=b",
        "https://a:b@registry.example",
        "file:///registry",
        "registry.example"
      })
  void aWrongAddressIsRefused(String address) {
    assertThatThrownBy(() -> Verifier.builder().registry(URI.create(address)).build())
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("the registry must be an https URL");
  }
}
