package dev.colophon;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.colophon.arp.Arp;
import dev.colophon.check.Later;
import dev.colophon.check.Requests;
import dev.colophon.json.JsonObject;
import dev.colophon.jvm.Locations;
import dev.colophon.testing.Samples;
import dev.colophon.testing.Scenario;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ArpTest {
  private static final ReasoningSigner SIGNER = new ReasoningSigner(Samples.ARP_KEY);
  private static final String NAME = "arp._arp.studio.example";
  private static final String POLICY = "_arp.studio.example";
  private static final String UNSIGNED = Samples.reasoning("studio.example");
  private static final String SIGNED = sign(UNSIGNED);

  private static String sign(String json) {
    return SIGNER.sign(json.getBytes(UTF_8), Samples.NOW);
  }

  private static Scenario site(String reasoning) {
    return Scenario.ofPage(Samples.SITE + "/", "<p>Home").serve(Samples.SITE + Arp.PATH, reasoning);
  }

  private static Scenario withKey(String reasoning) {
    return site(reasoning).txt(NAME, SIGNER.recordValue());
  }

  private static void assertVerdict(Scenario scenario, Status status, String code) {
    Claim claim = scenario.claim();
    assertThat(claim.status()).as(claim.summary()).isEqualTo(status);
    assertThat(claim.code()).isEqualTo(Optional.ofNullable(code));
  }

  @Test
  void aSignedSiteProvesItsPagesButNotItsFiles() {
    assertVerdict(withKey(SIGNED), Status.VALID, "PASS");
    assertThat(withKey(SIGNED).report().isProved()).isTrue();
    Report file =
        Scenario.ofFile(new byte[3])
            .serve(Samples.SITE + Arp.PATH, SIGNED)
            .txt(NAME, SIGNER.recordValue())
            .report();
    assertThat(file.claims()).singleElement().extracting(Claim::badge).isEqualTo(Badge.SITE);
    assertThat(file.isProved()).isFalse();
    assertThat(file.lead()).isEmpty();
  }

  @Test
  void onlyAValidFileDecidesAiTraining() {
    assertThat(withKey(SIGNED).report().aiTraining()).isEqualTo(AiTraining.DISALLOWED);
    assertThat(site(UNSIGNED).report().aiTraining()).isEqualTo(AiTraining.UNSTATED);
  }

  @Test
  void itExpiresAtTheVeryInstant() {
    Instant expiry = Samples.NOW.plus(Duration.ofDays(90));
    assertVerdict(withKey(SIGNED).at(expiry.minusMillis(1)), Status.VALID, "PASS");
    assertVerdict(withKey(SIGNED).at(expiry), Status.EXPIRED, "FAIL_EXPIRED");
    assertVerdict(
        withKey(SIGNED.replace("It prints", "It lies")).at(expiry), Status.INVALID, "FAIL_EXPIRED");
    assertVerdict(site(SIGNED).at(expiry), Status.UNVERIFIED, "FAIL_EXPIRED");
  }

  @Test
  void aResolverFailureIsToldApartFromAMissingRecord() {
    assertVerdict(site(SIGNED), Status.UNVERIFIED, "FAIL_NO_DNS");
    assertVerdict(
        site(SIGNED).dns(NAME, JsonObject.EMPTY.with("error", "servfail")),
        Status.UNVERIFIED,
        null);
  }

  @Test
  void eachRecordIsTriedAndTwoAreNeverJoined() {
    String value = SIGNER.recordValue();
    String other = new ReasoningSigner(Samples.ARR_KEY).recordValue();
    assertVerdict(site(SIGNED).txt(NAME, other, value + "; x=1", value), Status.VALID, "PASS");
    assertVerdict(site(SIGNED).txt(NAME, other), Status.INVALID, "FAIL_INVALID");
    assertVerdict(
        site(SIGNED).txt(NAME, value.substring(0, 30), value.substring(30)),
        Status.UNVERIFIED,
        "FAIL_NO_DNS");
  }

  @Test
  void aLoopOfAliasesEnds() {
    assertThat(site(SIGNED).dns(NAME, JsonObject.EMPTY.with("cname", NAME)).claim().summary())
        .contains("limit of 8 aliases");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "a..b", "evil.example/?", "a b", "."})
  void aSelectorThatIsNoNameIsRefused(String selector) {
    assertVerdict(
        withKey(SIGNED.replace("\"arp\"", '"' + selector + '"')), Status.INVALID, "FAIL_INVALID");
  }

  @Test
  void aDifferenceOfOnlyWwwIsPointedOut() {
    Scenario scenario = withKey(sign(Samples.reasoning("www.studio.example")));
    assertVerdict(scenario, Status.INVALID, "FAIL_DOMAIN_MISMATCH");
    assertThat(scenario.claim().summary()).contains("differ only by");
  }

  @Test
  void domainsAreComparedAsALabels() {
    Claim claim =
        Scenario.ofPage("https://xn--bcher-kva.example./", "<p>Home")
            .serve("https://xn--bcher-kva.example." + Arp.PATH, Samples.reasoning("Bücher.example"))
            .claim();
    assertThat(claim.warnings()).noneMatch(warning -> warning.contains("was asked of"));
    assertThat(site(Samples.reasoning("Bücher.example")).claim().warnings())
        .anyMatch(warning -> warning.contains("xn--bcher-kva.example"));
  }

  @Test
  void anOverlongDomainIsNotNormalised() {
    // IDNA drops soft hyphens, so a host that was asked would answer with the site's own name.
    assertThat(Locations.domain("studio" + "\u00ad".repeat(1010) + ".example"))
        .isEqualTo("studio.example");
    String overlong = "studio" + "\u00ad".repeat(1011) + ".example";
    assertThatThrownBy(() -> Locations.domain(overlong))
        .isInstanceOf(IllegalArgumentException.class);
    Requests requests = new Requests();
    Later<String> name = requests.asciiName(overlong);
    assertThat(requests.takePending()).isEmpty();
    assertThat(name.get()).isEmpty();
    Claim claim = withKey(SIGNED.replace("\"studio.example\"", '"' + overlong + '"')).claim();
    assertThat(claim.status()).isEqualTo(Status.UNVERIFIED);
  }

  @Test
  void theThreePolicies() {
    assertThat(site(UNSIGNED).txt(POLICY, "v=ARP1; p=none").claim().warnings()).isEmpty();
    assertThat(site(UNSIGNED).txt(POLICY, "v=ARP1; p=warn").claim().warnings())
        .singleElement()
        .asString()
        .contains("p=warn");
    assertVerdict(site(UNSIGNED).txt(POLICY, "v=ARP1; p=warn"), Status.UNSIGNED, "FAIL_NO_ARP");
    assertVerdict(
        site(UNSIGNED).txt(POLICY, "v=ARP1; p=none", "v=ARP1;p=reject"),
        Status.INVALID,
        "FAIL_UNSIGNED_POLICY");
    assertVerdict(
        site(UNSIGNED).dns(POLICY, JsonObject.EMPTY.with("error", "timeout")),
        Status.UNVERIFIED,
        "FAIL_NO_ARP");
  }

  @Test
  void aRedirectOfTheFileItselfKeepsTheDomainThatWasAsked() {
    String url = Samples.SITE + Arp.PATH;
    Scenario scenario =
        new Scenario(url, "application/json", SIGNED.getBytes(UTF_8))
            .redirect(url, "https://cdn.example/r.json")
            .txt(NAME, SIGNER.recordValue());
    assertVerdict(scenario, Status.VALID, "PASS");
    assertThat(scenario.report().isProved()).isTrue();
  }

  @Test
  void breakingTheSchemaIsAnErrorWhenSigning() {
    assertThatThrownBy(() -> sign(UNSIGNED.replace("disallowed", "never")))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("content_policy.ai_training must be allowed or");
  }

  @Test
  void anUploadDoesNotStandInForTheSitesOwnFile() {
    Report report =
        new Scenario(
                Samples.SITE + "/up/x.json",
                "application/json",
                sign(Samples.reasoning("other.example")).getBytes(UTF_8))
            .serve(Samples.SITE + Arp.PATH, SIGNED)
            .txt(NAME, SIGNER.recordValue())
            .report();
    assertThat(report.claims())
        .extracting(Claim::status)
        .containsExactly(Status.VALID, Status.INVALID);
    assertThat(report.toJson()).contains("\"lead\":{\"resource\":1,\"site\":0}");
    assertThat(report.isProved()).isFalse();
  }

  @ParameterizedTest
  @ValueSource(strings = {"JPG", "svg", "mp3", "mp4", "pdf"})
  void anErrorPageInAMediaFilesPlaceIsNotProved(String suffix) {
    Report report =
        Scenario.ofPage(Samples.SITE + "/gone." + suffix, "<p>Not found")
            .serve(Samples.SITE + Arp.PATH, SIGNED)
            .txt(NAME, SIGNER.recordValue())
            .report();
    assertThat(report.isProved()).isFalse();
  }
}
