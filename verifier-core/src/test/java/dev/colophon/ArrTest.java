package dev.colophon;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.colophon.arr.AttestationWriter;
import dev.colophon.check.Draft;
import dev.colophon.crypto.HashAlgorithm;
import dev.colophon.crypto.PrivateKey;
import dev.colophon.json.Canonical;
import dev.colophon.json.Json;
import dev.colophon.json.JsonObject;
import dev.colophon.json.JsonReader;
import dev.colophon.testing.Samples;
import dev.colophon.testing.Scenario;
import dev.colophon.text.Base64Codec;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ArrTest {
  private static final byte[] WORK = "A poem.".getBytes(UTF_8);
  private static final AttestationWriter WRITER =
      new AttestationWriter(Samples.ARR_KEY.privateKey());
  private static final AttestationWriter STRANGER =
      new AttestationWriter(new PrivateKey(Samples.seed(9)));
  private static final String KEYS = "/.well-known/arr-keys";
  private static final String REVOCATIONS = "/.well-known/arr-revocations";
  private static final String HOME = "https://home.example";
  private static final JsonObject FIELDS =
      WRITER
          .fields(
              new Draft(
                  new UUID(0, 1),
                  Samples.NOW.toEpochMilli(),
                  null,
                  Statement.NONE.withDescription("Verse"),
                  null))
          .with("content_hash", "sha256:" + HashAlgorithm.SHA256.hash(WORK).hex());
  private static final JsonObject FROM_HOME =
      FIELDS.with("extensions", JsonObject.EMPTY.with("dev.colophon/site", HOME));

  private static Scenario signed(JsonObject fields) {
    return Scenario.ofFile(WORK).sidecar(".arr", WRITER.sign(fields));
  }

  @Test
  void aKeyThatNobodyVouchesForIsNotGreen() {
    Claim claim = signed(FIELDS).claim();
    assertThat(claim.badge()).isEqualTo(Badge.SIGNED);
    assertThat(claim.signer())
        .isEqualTo(new Signer(Signer.Level.KEY, null, Samples.ARR_KEY.fingerprint()));
  }

  @Test
  void aKeyThatTheSiteListsIsGreen() {
    Claim claim = signed(FIELDS).serve(Samples.SITE + KEYS, WRITER.keyDocument()).claim();
    assertThat(claim.badge()).isEqualTo(Badge.VERIFIED);
    assertThat(claim.headline()).isEqualTo("Signed by studio.example");
  }

  @Test
  void aListOverPlainHttpDoesNotCount() {
    Claim claim =
        new Scenario("http://studio.example/w", "text/plain", WORK)
            .sidecar(".arr", WRITER.sign(FIELDS))
            .serve("http://studio.example" + KEYS, WRITER.keyDocument())
            .claim();
    assertThat(claim.signer().level()).isEqualTo(Signer.Level.KEY);
  }

  @Test
  void aListThatRedirectsToAnotherOriginDoesNotCount() {
    Claim claim =
        signed(FIELDS)
            .serve(Samples.SITE + KEYS, WRITER.keyDocument())
            .redirect(Samples.SITE + KEYS, HOME + KEYS)
            .claim();
    assertThat(claim.signer().level()).isEqualTo(Signer.Level.KEY);
    assertThat(claim.warnings()).singleElement().asString().contains("redirects to another origin");
  }

  @Test
  void aCopyKeepsItsSignerEvenIfTheServingSiteListsTheKey() {
    Scenario copy =
        signed(FROM_HOME)
            .serve(HOME + KEYS, WRITER.keyDocument())
            .serve(Samples.SITE + KEYS, WRITER.keyDocument());
    assertThat(copy.claim().signer().name()).isEqualTo("home.example");
  }

  @Test
  void aNamedSiteThatDoesNotListTheKeyIsNotShown() {
    Claim claim = signed(FROM_HOME).serve(HOME + KEYS, STRANGER.keyDocument()).claim();
    assertThat(claim.signer().name()).isNull();
    assertThat(claim.headline() + claim.summary() + claim.statements())
        .doesNotContain("home.example");
  }

  @Test
  void aUrlCreatorIsCheckedOnlyAgainstItsOwnOrigin() {
    Scenario scenario =
        signed(FIELDS.with("creator", HOME + "/@poet"))
            .serve(Samples.SITE + KEYS, WRITER.keyDocument());
    assertThat(scenario.claim().status()).isEqualTo(Status.UNVERIFIED);
    assertThat(scenario.serve(HOME + KEYS, WRITER.keyDocument()).claim().signer().name())
        .isEqualTo("home.example");
  }

  @Test
  void aSeparateDownloadIsGreenOnlyIfItsOwnServerSigned() {
    Json yes = Json.of(true);
    assertThat(
            signed(FROM_HOME)
                .serve(HOME + KEYS, WRITER.keyDocument())
                .option("secondDownload", yes)
                .claim()
                .badge())
        .isEqualTo(Badge.SIGNED);
    assertThat(
            signed(FIELDS)
                .serve(Samples.SITE + KEYS, WRITER.keyDocument())
                .option("secondDownload", yes)
                .claim()
                .badge())
        .isEqualTo(Badge.VERIFIED);
  }

  @Test
  void aMemberBesideTheAttestationIsNeitherShownNorGreen() {
    Claim claim =
        Scenario.ofFile(WORK)
            .sidecar(".arr", WRITER.sign(FIELDS).with("note", "Endorsed"))
            .trust(Samples.ARR_KEY.publicKey())
            .claim();
    assertThat(claim.badge()).isEqualTo(Badge.SIGNED);
    assertThat(claim.details()).doesNotContainKey("note");
  }

  @Test
  void nothingFromAForgeryIsReported() {
    Report report = Scenario.ofFile(WORK).sidecar(".arr", STRANGER.sign(FIELDS)).report();
    assertThat(report.lead().orElseThrow().status()).isEqualTo(Status.INVALID);
    assertThat(report.toJson()).doesNotContain("Verse");
  }

  @Test
  void anUncheckedSignatureIsNeverExpiredOrAltered() {
    JsonObject fields =
        FIELDS
            .with("creator", "hash:sha256:00")
            .with("expires", "2020-01-01")
            .with("content_hash", "sha256:" + "0".repeat(64));
    assertThat(signed(fields).claim().status()).isEqualTo(Status.UNVERIFIED);
    assertThat(signed(fields).trust(Samples.ARR_KEY.publicKey()).claim().status())
        .isEqualTo(Status.ALTERED);
  }

  @ParameterizedTest
  @CsvSource({
    "2030-01-01, 2030-01-01T00:00:00Z, VALID", "2030-01-01, 2030-01-01T00:00:00.001Z, EXPIRED",
    ", 2032-03-01T12:00:00Z, VALID", ", 2032-03-01T12:00:01Z, EXPIRED",
    "2099-01-01, 2052-03-01T12:00:00Z, VALID", "2099-01-01, 2052-03-01T12:00:01Z, EXPIRED",
    ", 2027-03-01T11:55:00Z, VALID", ", 2027-03-01T11:54:59Z, UNVERIFIED",
    ", 2027-02-28T12:00:00Z, UNVERIFIED", ", 2027-02-28T11:59:59Z, INVALID"
  })
  void datesAtTheirBoundaries(String expires, Instant at, Status status) {
    assertThat(
            signed(FIELDS.without("expires").withOptional("expires", expires))
                .at(at)
                .claim()
                .status())
        .isEqualTo(status);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          id           | ""
          created      | "yesterday"
          version      | "0.1"
          content_hash | "sha256:abc"
          upstream     | [1]
          intent       | {}
          creator      | "pubkey:ed25519:AQAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAAA"
          """)
  void aMalformedFieldIsNamed(String field, String value) {
    Claim claim = signed(FIELDS.with(field, JsonReader.read(value))).claim();
    assertThat(claim.status()).isEqualTo(Status.INVALID);
    assertThat(claim.summary()).contains(field);
  }

  private static String revocation(int signerSeed, Instant at) {
    JsonObject record =
        JsonObject.EMPTY
            .with("attestation_id", FIELDS.text("id"))
            .with("revoked_at", at.toString());
    String signature =
        Base64Codec.url(new PrivateKey(Samples.seed(signerSeed)).sign(Canonical.JCS.bytes(record)));
    return "[1, {}, "
        + JsonObject.EMPTY.with("revocation", record).with("signature", "ed25519:" + signature)
        + "]";
  }

  @Test
  void aCopyCanBeRevokedFromItsHome() {
    assertThat(
            signed(FROM_HOME)
                .serve(HOME + REVOCATIONS, revocation(1, Samples.NOW))
                .claim()
                .status())
        .isEqualTo(Status.REVOKED);
  }

  @Test
  void aRevocationCountsOnlyFromTheKeyInItsTimeAndIfAllowed() {
    String url = Samples.SITE + REVOCATIONS;
    assertThat(
            List.of(
                signed(FIELDS).serve(url, revocation(9, Samples.NOW)),
                signed(FIELDS).serve(url, revocation(1, Samples.NOW.plusSeconds(1))),
                signed(FIELDS.with("revocable", Json.of(false)))
                    .serve(url, revocation(1, Samples.NOW))))
        .allMatch(scenario -> scenario.claim().status() == Status.VALID);
  }

  @Test
  void aListThatCannotBeReachedIsAWarning() {
    Claim claim = signed(FIELDS).fail(Samples.SITE + REVOCATIONS, "timeout").claim();
    assertThat(claim.status()).isEqualTo(Status.VALID);
    assertThat(claim.warnings()).singleElement().asString().contains("revocations");
  }

  @Test
  void chainsAreFollowedOnlyWhenAskedAndSurviveCycles() {
    String store = Samples.SITE + "/.well-known/arr-attestations/";
    Scenario scenario =
        signed(FIELDS.with("upstream", Json.strings(List.of("a", "../x"))))
            .serve(
                store + "a",
                WRITER.sign(
                    FIELDS.with("id", "a").with("upstream", Json.strings(List.of("a", "b")))))
            .serve(store + "b", STRANGER.sign(FIELDS.with("id", "b")));
    assertThat(scenario.fetched()).noneMatch(url -> url.startsWith(store));

    Claim claim = scenario.option("resolveChains", Json.of(true)).claim();
    assertThat(claim.status()).isEqualTo(Status.VALID);
    assertThat(claim.details().get("upstream_results"))
        .isEqualTo(
            List.of(
                Map.of("id", "a", "status", "valid", "depth", 1L),
                Map.of("id", "../x", "status", "unverified", "depth", 1L),
                Map.of("id", "b", "status", "invalid", "depth", 2L)));
    assertThat(scenario.fetched()).noneMatch(url -> url.contains(".."));
  }

  @ParameterizedTest
  @ValueSource(ints = {401, 403, 429})
  void aRefusedListIsNotAnEmptyOne(int status) {
    Claim claim = signed(FIELDS).status(Samples.SITE + REVOCATIONS, status).claim();
    assertThat(claim.warnings()).singleElement().asString().contains("answered " + status);
  }

  @Test
  void aRevocationCannotBeBuriedUnderJunk() {
    String junk = revocation(9, Samples.NOW).replaceAll("^.|.$", "") + ",";
    String list = "[" + junk.repeat(100) + revocation(1, Samples.NOW).substring(1);
    assertThat(signed(FIELDS).serve(Samples.SITE + REVOCATIONS, list).claim().status())
        .isEqualTo(Status.UNVERIFIED);
  }

  @Test
  void aSeparateDownloadCannotBorrowASignerByRedirecting() {
    Scenario scenario =
        signed(FIELDS)
            .redirect(Samples.SITE + "/work", HOME + "/work")
            .serve(HOME + KEYS, WRITER.keyDocument());
    assertThat(scenario.claim().badge()).isEqualTo(Badge.VERIFIED);
    assertThat(scenario.option("secondDownload", Json.of(true)).claim().badge())
        .isEqualTo(Badge.SIGNED);
  }

  @Test
  void aQueryAfterARedirectMayMeanAnotherRendition() {
    Scenario scenario =
        Scenario.ofFile(new byte[1])
            .sidecar(".arr", WRITER.sign(FIELDS))
            .redirect(Samples.SITE + "/work", HOME + "/work?w=2");
    assertThat(scenario.claim().status()).isEqualTo(Status.UNVERIFIED);
  }
}
