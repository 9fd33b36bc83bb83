package dev.colophon;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.colophon.arr.Arr;
import dev.colophon.arr.AttestationWriter;
import dev.colophon.crypto.PrivateKey;
import dev.colophon.json.Json;
import dev.colophon.json.JsonObject;
import dev.colophon.json.JsonReader;
import dev.colophon.testing.Samples;
import dev.colophon.testing.Scenario;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a signer states, renews and revokes, and the events that tell of it. */
class ArrLifecycleTest {
  private static final byte[] WORK = "A poem.".getBytes(UTF_8);
  private static final Statement SHORT = Statement.NONE.withExpiry(LocalDate.parse("2027-06-01"));
  private static final Instant LATER = Instant.parse("2028-01-01T00:00:00Z");
  private static final FileSigner SIGNER = signer().build();
  private static final String ORIGINAL = SIGNER.signBeside(WORK, SHORT).sidecars().get(".arr");

  private static FileSigner.Builder signer() {
    return FileSigner.builder().arr(Samples.ARR_KEY).clock(Samples.at(Samples.NOW));
  }

  private static JsonObject fields(String envelope) {
    return JsonReader.readObject(envelope).object("attestation");
  }

  private static String renewalsOf(String envelope) {
    return Samples.SITE + Arr.ATTESTATIONS_PATH + "?renews=" + fields(envelope).text("id");
  }

  private static Scenario renewedBy(Object renewal) {
    return Scenario.ofFile(WORK)
        .sidecar(".arr", ORIGINAL)
        .serve(renewalsOf(ORIGINAL), "[" + renewal + "]")
        .at(LATER);
  }

  @Test
  void anExpiredClaimThatWasRenewedIsValid() {
    Claim claim = renewedBy(SIGNER.renew(ORIGINAL, null)).claim();
    assertThat(claim.status()).isEqualTo(Status.VALID);
    assertThat(claim.statements()).containsEntry("Renewed until", "2032-03-01");
    assertThat(renewedBy("").at(Samples.NOW).fetched()).doesNotContain(renewalsOf(ORIGINAL));
  }

  @Test
  void aRenewalCountsOnlyFromTheSameKeyForTheSameContentWhileValid() {
    String renewal = SIGNER.renew(ORIGINAL, null);
    AttestationWriter own = new AttestationWriter(Samples.ARR_KEY.privateKey());
    AttestationWriter stranger = new AttestationWriter(new PrivateKey(Samples.seed(9)));
    for (Scenario scenario :
        List.of(
            renewedBy(stranger.sign(fields(renewal).with("creator", "hash:sha256:00"))),
            renewedBy(own.sign(fields(renewal).with("content_hash", "sha256:" + "0".repeat(64)))),
            renewedBy(own.sign(fields(renewal).with("renews", "another"))),
            renewedBy(own.sign(fields(renewal).with("created", "2029-01-01"))),
            renewedBy(SIGNER.renew(ORIGINAL, LocalDate.parse("2027-09-01"))),
            renewedBy(renewal)
                .serve(
                    Samples.SITE + Arr.REVOCATIONS_PATH, "[" + SIGNER.revoke(renewal, null) + "]"),
            renewedBy("{\"attestation\": 1}, 2"),
            renewedBy(renewal).fail(renewalsOf(ORIGINAL), "timeout"))) {
      assertThat(scenario.claim().status()).isEqualTo(Status.EXPIRED);
    }
    assertThat(
            renewedBy(renewal)
                .serve(
                    Samples.SITE + Arr.REVOCATIONS_PATH, "[" + SIGNER.revoke(ORIGINAL, null) + "]")
                .claim()
                .status())
        .isEqualTo(Status.REVOKED);
  }

  @Test
  void renewalsMayNameTheOriginalOrEachOther() {
    String first = SIGNER.renew(ORIGINAL, LocalDate.parse("2027-09-01"));
    String second = SIGNER.renew(first, null);
    assertThat(fields(second).get("renews")).isEqualTo(fields(ORIGINAL).get("id"));
    assertThat(renewedBy(first + "," + second).sidecar(".arr", first).claim().status())
        .isEqualTo(Status.VALID);
    AttestationWriter own = new AttestationWriter(Samples.ARR_KEY.privateKey());
    JsonObject chained = own.sign(fields(second).with("renews", fields(first).text("id")));
    assertThat(renewedBy(first).serve(renewalsOf(first), "[" + chained + "]").claim().status())
        .isEqualTo(Status.VALID);
    JsonObject circular = own.sign(fields(ORIGINAL).with("renews", fields(first).text("id")));
    assertThat(renewedBy(first).serve(renewalsOf(first), "[" + circular + "]").claim().status())
        .isEqualTo(Status.EXPIRED);
  }

  @Test
  void aRenewedSidecarRenewsTheEmbeddedClaimWithoutAnySite() {
    SignedFile signed = SIGNER.sign(Samples.picture("rgb.png"), SHORT);
    Scenario scenario =
        Scenario.ofFile(signed.bytes())
            .sidecar(".arr", SIGNER.renew(signed.sidecars().get(".arr"), null))
            .at(LATER);
    assertThat(scenario.report().claims())
        .hasSize(2)
        .allMatch(claim -> claim.status() == Status.VALID);
  }

  @Test
  void aRenewalThatAnotherKeyMadeIsPointedOut() {
    JsonObject borrowed =
        new AttestationWriter(new PrivateKey(Samples.seed(9)))
            .sign(fields(SIGNER.renew(ORIGINAL, null)).with("creator", "hash:sha256:00"));
    Claim claim =
        Scenario.ofFile(WORK)
            .sidecar(".arr", borrowed)
            .trust(SigningKey.fromSeed(Samples.seed(9)).publicKey())
            .option("resolveChains", Json.of(true))
            .serve(
                Samples.SITE + Arr.ATTESTATIONS_PATH + "/" + fields(ORIGINAL).text("id"), ORIGINAL)
            .claim();
    assertThat(claim.warnings())
        .containsExactly("The attestation that it says it renews was signed with another key.");
    assertThatThrownBy(() -> SIGNER.renew(borrowed.toString(), null))
        .hasMessageContaining("not an attestation that this key signed");
  }

  @ParameterizedTest
  @ValueSource(strings = {"2027-03-01", "2052-03-02", "+999999999-01-01", "0001-01-01"})
  void anExpiryOutOfRangeIsRefused(LocalDate day) {
    assertThatThrownBy(() -> SIGNER.signBeside(WORK, Statement.NONE.withExpiry(day)))
        .hasMessageContaining("within 25 years");
  }

  @Test
  void unlinkableClaimsShareNoKeyAndCanStillBeRevoked() {
    FileSigner signer = Samples.signer().unlinkable().build();
    SignedFile one = signer.signBeside(WORK, Statement.NONE);
    List<Claim> claims = new ArrayList<>(Scenario.ofFile(WORK).sidecars(one).report().claims());
    claims.addAll(
        Scenario.ofFile(WORK).sidecars(signer.signBeside(WORK, Statement.NONE)).report().claims());
    assertThat(claims)
        .hasSize(4)
        .allMatch(claim -> claim.status() == Status.VALID)
        .allMatch(signer::hasSigned)
        .extracting(claim -> claim.signer().key())
        .doesNotHaveDuplicates()
        .doesNotContain(Samples.ARR_KEY.fingerprint(), Samples.AIOSCHEMA_KEY.fingerprint());
    String renewal = SIGNER.renew(one.sidecars().get(".arr"), null);
    assertThat(
            Scenario.ofFile(WORK)
                .sidecar(".arr", renewal)
                .serve(
                    Samples.SITE + Arr.REVOCATIONS_PATH,
                    "[" + SIGNER.revoke(renewal, "A mistake") + "]")
                .claim()
                .status())
        .isEqualTo(Status.REVOKED);
    assertThatThrownBy(() -> Samples.signer().unlinkable().site(URI.create(Samples.SITE)).build())
        .hasMessageContaining("would link");
  }

  @Test
  void aListenerHearsEachEventInItsEnvelopeAndCannotStopTheWork(@TempDir Path folder)
      throws IOException {
    List<ArrEvent> events = new ArrayList<>();
    FileSigner signer = signer().listener(events::add).build();
    SignedFile signed = signer.signBeside(WORK, Statement.NONE.withUpstream(List.of("earlier")));
    assertThat(events).hasSize(2);
    signed.writeTo(folder.resolve("poem"));
    try (Verifier verifier =
        Verifier.builder().clock(Samples.at(Samples.NOW)).listener(events::add).build()) {
      verifier.verify(folder.resolve("poem"));
    }
    signer.revoke(signer.renew(signed.sidecars().get(".arr"), null), null);
    assertThat(events)
        .extracting(event -> event.type().replace("arr.attestation.", ""))
        .containsExactly("draft.created", "signed", "published", "verified", "renewed", "revoked");
    List<JsonObject> envelopes =
        events.stream()
            .map(event -> JsonReader.readObject(event.toJson()).object("event"))
            .toList();
    assertThat(envelopes)
        .allMatch(
            event ->
                event.text("version").equals("arr/event/0.1")
                    && event.text("created").equals("2027-03-01T12:00:00Z")
                    && UUID.fromString(event.text("id")).version() == 4);
    assertThat(envelopes.get(0).object("payload").object("attestation").texts("upstream"))
        .containsExactly("earlier");
    assertThat(envelopes.get(3).object("payload").object("result").text("status"))
        .isEqualTo("valid");

    FileSigner heckled =
        signer()
            .listener(
                event -> {
                  throw new IllegalStateException("Expected by a test.");
                })
            .build();
    assertThat(heckled.signBeside(WORK, Statement.NONE).sidecars()).containsKey(".arr");
  }
}
