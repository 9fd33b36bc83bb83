package dev.colophon;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.colophon.arp.Arp;
import dev.colophon.arr.AttestationWriter;
import dev.colophon.check.Draft;
import dev.colophon.json.Json;
import dev.colophon.media.Content;
import dev.colophon.media.Insertion;
import dev.colophon.media.Picture;
import dev.colophon.testing.Samples;
import dev.colophon.testing.Scenario;
import java.net.URI;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the core asks for and accepts. These are replays: nothing is connected to. */
class FetchRulesTest {
  private static final byte[] WORK = "A poem.".getBytes(UTF_8);

  private static Scenario naming(String subject, String site) {
    SignedFile signed =
        Samples.signer().site(URI.create(site)).build().signBeside(WORK, Statement.NONE);
    return new Scenario(subject, "text/plain", WORK).sidecars(signed);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "http://home.example",
        "https://localhost",
        "https://a.localhost.",
        "https://127.0.0.1",
        "https://10.1.2.3",
        "https://169.254.0.9",
        "https://[::1]",
        "https://[fd00::1]",
        "https://[::ffff:a00:1]",
        "https://2130706433",
        "https://0x7f.1",
        "https://printer.local",
        "https://intranet"
      })
  void aClaimCannotLeadToPlainHttpOrAPrivateHost(String site) {
    Scenario scenario = naming(Samples.SITE + "/w", site);
    assertThat(scenario.fetched()).allMatch(url -> url.startsWith(Samples.SITE + "/"));
    assertThat(scenario.report().claims())
        .hasSize(2)
        .allMatch(claim -> claim.status() == Status.VALID && !claim.warnings().isEmpty());
  }

  @Test
  void aPrivateSubjectMayLeadToAPrivateHostUnlessThePageIsPublic() {
    Scenario scenario = naming("https://10.0.0.1/w", "https://10.0.0.2");
    assertThat(scenario.fetched()).contains("https://10.0.0.2/.well-known/arr-keys");
    assertThat(scenario.option("page", Json.of(Samples.SITE)).fetched()).isEmpty();
  }

  @Test
  void aSidecarThatRedirectsToAPrivateHostIsNotUsed() {
    Report report =
        naming(Samples.SITE + "/w", Samples.SITE)
            .redirect(Samples.SITE + "/w.arr", "https://10.0.0.2/x")
            .report();
    assertThat(report.claims()).extracting(Claim::protocol).containsExactly("aioschema");
    assertThat(report.warnings()).singleElement().asString().contains("private address");
  }

  @Test
  void theServingSiteIsTheFinalOne() {
    Scenario scenario =
        naming(Samples.SITE + "/w", "https://home.example")
            .redirect(Samples.SITE + "/w", "https://cdn.example/w")
            .keysAt(Samples.SITE, Samples.signer().build());
    assertThat(scenario.report().claims())
        .hasSize(2)
        .allMatch(claim -> claim.signer().level() == Signer.Level.KEY);
    assertThat(scenario.fetched())
        .contains("https://cdn.example" + Arp.PATH)
        .doesNotContain(Samples.SITE + Arp.PATH);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        " \n",
        "Not found",
        "<!doctype html>",
        "{\"error\": \"not found\"}",
        "[]",
        "{\"a\":1}\n{\"a\":2}",
        "A poem."
      })
  void aCatchAllAnswerIsNoClaim(String body) {
    Report report =
        Scenario.ofFile(WORK)
            .sidecar(".arr", body)
            .sidecar(".aios.json", body)
            .serve(Samples.SITE + Arp.PATH, body)
            .report();
    assertThat(report.claims()).isEmpty();
  }

  @Test
  void aNetworkFailureIsAWarningAndNoClaim() {
    Report report = Scenario.ofFile(WORK).fail(Samples.SITE + "/work.arr", "timeout").report();
    assertThat(report.claims()).isEmpty();
    assertThat(report.warnings()).singleElement().asString().contains("5 seconds");
  }

  @Test
  void aClaimPastOurLimitsIsUnverifiedAndNamesTheLimit() {
    Claim large =
        Scenario.ofFile(WORK)
            .sidecar(".arr", "{\"attestation\":\"" + "x".repeat(1 << 20) + "\"}")
            .claim();
    Claim deep =
        Scenario.ofFile(WORK).sidecar(".arr", "{\"attestation\":" + "[".repeat(100_000)).claim();
    assertThat(List.of(large.status(), deep.status())).containsOnly(Status.UNVERIFIED);
    assertThat(large.summary()).contains("1 MiB");
    assertThat(deep.summary()).contains("64 levels");
  }

  @Test
  void oneCheckMakesAtMost64Fetches() {
    AttestationWriter writer = new AttestationWriter(Samples.ARR_KEY.privateKey());
    Insertion insertion =
        new Insertion(Picture.read(Content.of(Samples.picture("tiny.png")), Set.of()));
    for (int i = 0; i < 32; i++) {
      Draft draft = Samples.draft(i, "https://s" + i + ".example");
      writer.embed(insertion, writer.sign(writer.fields(draft)));
    }
    Scenario scenario = Scenario.ofFile(insertion.result().bytes());
    assertThat(scenario.fetched()).hasSize(64);
    // Junk that uses up the fetches must not keep a revocation from being seen.
    Claim last = scenario.report().claims().get(31);
    assertThat(last.status()).isEqualTo(Status.UNVERIFIED);
    assertThat(last.summary()).contains("limit of 64 fetches");
  }
}
