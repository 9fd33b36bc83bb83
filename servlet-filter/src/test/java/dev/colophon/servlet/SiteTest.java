package dev.colophon.servlet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.colophon.AiTraining;
import dev.colophon.Report;
import dev.colophon.SigningKey;
import dev.colophon.atpe.Atpe;
import dev.colophon.site.Publication;
import dev.colophon.site.SignedPolicy;
import dev.colophon.testing.Samples;
import dev.colophon.testing.Scenario;
import dev.colophon.web.Url;
import java.util.Map;
import org.junit.jupiter.api.Test;

class SiteTest {
  private static Site.Builder site() {
    return Site.builder()
        .domains("studio.example")
        .describe("A studio", "It prints.")
        .keys(
            Samples.ARR_KEY,
            Samples.AIOSCHEMA_KEY,
            Samples.ARP_KEY,
            SigningKey.fromSeed(Samples.seed(4)));
  }

  @Test
  void aPolicyFromCodeIsCheckedWithItsConditions() {
    TrainingPolicy policy =
        TrainingPolicy.of(AiTraining.CONDITIONAL)
            .forContentTypes("text")
            .withLicense("CC-BY-4.0")
            .withAttribution("</script> {source}")
            .withCompensation("https://studio.example/pay")
            .nonCommercial();
    Publication publication =
        site()
            .aiTraining("/", policy)
            .build()
            .state()
            .at(Url.parse(Samples.SITE), Samples.at(Samples.NOW));
    SignedPolicy signed = publication.policyFor("/");
    Report report =
        Scenario.ofPage(Samples.SITE, signed.tags())
            .serve(
                Samples.SITE + Atpe.VERIFY_PATH + "?policyId=" + signed.id(),
                publication.policyRecord(signed.id()).orElseThrow())
            .report();
    assertThat(report.aiTraining()).isEqualTo(AiTraining.CONDITIONAL);
    assertThat(report.claims())
        .hasSize(2)
        .allSatisfy(
            claim ->
                assertThat(claim.details().get("conditions"))
                    .isEqualTo(
                        Map.of(
                            "attribution-required",
                            "true",
                            "domain-credit-format",
                            "</script> {source}",
                            "compensation-required",
                            "true",
                            "compensation-link",
                            "https://studio.example/pay",
                            "commercial-training",
                            "disallowed")));
  }

  @Test
  void theBuilderIsCheckedAsTheFileIs() {
    assertThatThrownBy(site().signFiles("media")::build)
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("\"signFiles\" holds \"media\"");
    assertThatThrownBy(Site.builder().domains("studio.example")::build)
        .hasMessageContaining("keys");
  }
}
