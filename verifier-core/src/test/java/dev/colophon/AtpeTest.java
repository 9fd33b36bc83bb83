package dev.colophon;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.colophon.arp.Arp;
import dev.colophon.atpe.Atpe;
import dev.colophon.json.JsonObject;
import dev.colophon.json.JsonReader;
import dev.colophon.testing.Samples;
import dev.colophon.testing.Scenario;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AtpeTest {
  private static final String URL = Samples.SITE + "/blog/post";
  private static final String ROBOTS = Samples.SITE + "/robots.txt";
  private static final String RECORD = Samples.SITE + Atpe.VERIFY_PATH + "?policyId=p1";
  private static final JsonObject POLICY =
      JsonReader.readObject(
          """
          {"permissionId": "p1", "sourceIdentifier": "https://studio.example/blog", "permissionType": "Conditional",
           "contentTypes": ["Text"], "usageScopes": ["Training", "NonCommercial"],
           "restrictions": {"requireAttribution": true, "attributionFormat": "© {source}"},
           "licensingTerms": {"licenseType": "CC-BY-NC-4.0"}}
          """);

  private static Scenario page(String head, String body) {
    return Scenario.ofPage(URL, "<!doctype html><head>" + head + "</head><body>" + body);
  }

  private static String jsonLd(String status) {
    return "<script type='application/ld+json'>[{\"aiTrainingPermission\": {\"permissionStatus\":"
        + " \""
        + status
        + "\"}}]</script>";
  }

  private static JsonObject sign(JsonObject policy) {
    return JsonReader.readObject(
        new PolicySigner(Samples.ARP_KEY).sign(policy.toString(), Samples.NOW));
  }

  private static Scenario carrying(JsonObject record) {
    return page("", "")
        .serve(RECORD, record)
        .header("ai-training-allowed", "true")
        .header("ai-training-policy-id", "p1")
        .header(
            "ai-training-signature",
            "ed25519:" + record.object("verificationMetadata").text("signature"));
  }

  @ParameterizedTest
  @CsvSource({
    "disallowed, allowed, , ALLOWED",
    "allowed, conditional, , CONDITIONAL",
    "allowed, , conditional, CONDITIONAL",
    ", , allowed, UNSTATED",
    ", , conditional, UNSTATED",
    ", , disallowed, DISALLOWED",
    "maybe, , , UNSTATED",
    "disallowed, maybe, , DISALLOWED"
  })
  void whoOverridesWhom(String robots, String head, String body, AiTraining expected) {
    Scenario scenario = page(head == null ? "" : jsonLd(head), body == null ? "" : jsonLd(body));
    assertThat(
            scenario
                .serve(ROBOTS, robots == null ? "" : "AI-Training: " + robots)
                .report()
                .aiTraining())
        .isEqualTo(expected);
  }

  @Test
  void aDisallowedPathOverridesAHeaderButOnlyWhereSomethingIsDeclared() {
    Scenario scenario = page("", "").serve(ROBOTS, "User-agent: *\nDisallow: /blog/");
    assertThat(scenario.report().aiTraining()).isEqualTo(AiTraining.UNSTATED);
    assertThat(scenario.header("ai-training-allowed", "true").report().aiTraining())
        .isEqualTo(AiTraining.DISALLOWED);
  }

  @Test
  void aRobotsFileThatCannotBeReachedIsAWarning() {
    Report report = page("", "").header("ai-training-allowed", "true").status(ROBOTS, 503).report();
    assertThat(report.aiTraining()).isEqualTo(AiTraining.ALLOWED);
    assertThat(report.warnings()).singleElement().asString().contains("robots.txt");
  }

  @ParameterizedTest
  @CsvSource({
    "Allow-Text: false, DISALLOWED",
    "Allow-Images: false, ALLOWED",
    "Valid-From: 2030-01-01, UNSTATED",
    "Valid-Until: someday, UNSTATED",
    "Allowed: false, DISALLOWED"
  })
  void directivesNarrowAPermission(String directive, AiTraining expected) {
    assertThat(
            page("", "")
                .serve(ROBOTS, "AI-Training: allowed\nAI-Training-" + directive)
                .report()
                .aiTraining())
        .isEqualTo(expected);
  }

  @Test
  void conditionsAreReportedAsText() {
    byte[] robots =
        "AI-Training: conditional # why\r\nAI-Training-Domain-Credit-Format: \"No. #1 café\"\r\n"
            .getBytes(UTF_16);
    assertThat(page("", "").serve(ROBOTS, "text/plain", robots).claim().details())
        .containsEntry("conditions", Map.of("domain-credit-format", "No. #1 café"));
    assertThat(
            page("<meta name=ai-training-creator-name content='A &amp; B'>", "").claim().details())
        .containsEntry("conditions", Map.of("creator-name", "A & B"));
  }

  @Test
  void reasoningDecidesOnlyWhenNothingElseSpeaks() {
    ReasoningSigner signer = new ReasoningSigner(Samples.ARP_KEY);
    Scenario scenario =
        page("", "")
            .txt("arp._arp.studio.example", signer.recordValue())
            .serve(
                Samples.SITE + Arp.PATH,
                signer.sign(
                    Samples.reasoning("studio.example")
                        .replace("disallowed", "allowed")
                        .getBytes(UTF_8),
                    Samples.NOW));
    assertThat(scenario.report().aiTraining()).isEqualTo(AiTraining.ALLOWED);
    assertThat(
            scenario
                .serve(ROBOTS, "AI-Training: allowed\nAI-Training-Content-Types: images")
                .report()
                .aiTraining())
        .isEqualTo(AiTraining.UNSTATED);
  }

  @Test
  void theRecordSuppliesTheConditions() {
    Report report = carrying(sign(POLICY)).report();
    assertThat(report.aiTraining()).isEqualTo(AiTraining.CONDITIONAL);
    assertThat(report.claims().get(0).headline())
        .isEqualTo("Training policy signed by studio.example");
    assertThat(report.claims().get(0).details())
        .containsEntry(
            "conditions",
            Map.of(
                "attribution-required",
                "true",
                "domain-credit-format",
                "© {source}",
                "commercial-training",
                "disallowed"));
  }

  @Test
  void aCarrierMustAgreeWithARecordThatCoversIt() {
    assertThat(
            List.of(
                carrying(sign(POLICY)).header("ai-training-license", "CC0-1.0"),
                carrying(sign(POLICY)).header("ai-training-signature", "ed25519:AAAA"),
                carrying(sign(POLICY.with("permissionId", "p2"))),
                carrying(sign(POLICY.with("sourceIdentifier", Samples.SITE + "/blo"))),
                carrying(sign(POLICY.with("sourceIdentifier", "http://studio.example")))))
        .allMatch(scenario -> scenario.claim().status() == Status.INVALID);
  }

  @Test
  void anEndpointCannotClimbOutOfWellKnown() {
    Scenario scenario =
        carrying(sign(POLICY))
            .header("ai-training-verification-endpoint", "/.well-known/%2e%2e/uploads/p");
    assertThat(scenario.fetched()).contains(RECORD).noneMatch(url -> url.contains("uploads"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"SHA256withECDSA", "SHA256withECDSAinP1363Format"})
  void aP256RecordIsChecked(String algorithm) throws Exception {
    JsonObject record = Samples.signedWithP256(POLICY, algorithm);
    assertThat(carrying(record).claim().status()).isEqualTo(Status.VALID);
    assertThat(carrying(record.with("permissionType", "Allowed")).claim().status())
        .isEqualTo(Status.INVALID);
  }

  @ParameterizedTest
  @CsvSource({"true, allowed, UNSTATED", "true, disallowed, DISALLOWED", "false, allowed, ALLOWED"})
  void aHeaderForOtherTypesLetsRobotsGrantOnlyIfItIsARefusal(
      String header, String robots, AiTraining expected) {
    Scenario scenario =
        page("", "")
            .header("ai-training-allowed", header)
            .header("ai-training-content-types", "images");
    assertThat(scenario.serve(ROBOTS, "AI-Training: " + robots).report().aiTraining())
        .isEqualTo(expected);
  }
}
