package dev.colophon;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.colophon.json.Json;
import dev.colophon.media.Content;
import dev.colophon.media.Insertion;
import dev.colophon.media.Picture;
import dev.colophon.testing.Samples;
import dev.colophon.testing.Scenario;
import dev.colophon.testing.Shared;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The unsigned signals about AI training, and how they stand to ATPE and ARP. */
class SignalsTest {
  private static final String TDM_FILE = Samples.SITE + "/.well-known/tdmrep.json";

  private static Scenario page(String path, String head) {
    return Scenario.ofPage(Samples.SITE + path, "<html><head>" + head + "</head><body>Text");
  }

  private static Scenario withRobots(String path, String robots) {
    return page(path, "")
        .serve(
            Samples.SITE + "/robots.txt", "text/plain", robots.replace('~', '\n').getBytes(UTF_8));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "content-usage|train-ai=n|DISALLOWED",
        "content-usage|search=n, train-ai=y;x=\"a,b\"|ALLOWED",
        "content-usage|train-ai=y, train-ai|UNSTATED",
        "content-usage|train-ai=\"y\"|UNSTATED",
        "content-usage|Search=n, train-ai=y|UNSTATED",
        "content-usage|train-ai=n, train-ai=y|ALLOWED",
        "content-usage|search=y|UNSTATED",
        "content-signal|search=yes, AI-Train = No|DISALLOWED",
        "tdm-reservation|1|DISALLOWED",
        "tdm-reservation|0|ALLOWED",
        "tdm-reservation|0, 1|DISALLOWED",
        "tdm-reservation|2|UNSTATED",
        "x-robots-tag|noindex, NoAI|DISALLOWED",
        "x-robots-tag|noimageai|UNSTATED"
      })
  void headers(String name, String value, AiTraining expected) {
    Report report = page("/", "").header(name, value).report();
    assertThat(report.aiTraining()).isEqualTo(expected);
    assertThat(report.signals())
        .singleElement()
        .extracting(Signal::source, Signal::aiTraining)
        .containsExactly("header", expected);
    assertThat(report.claims()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "/a|User-agent: *~Content-Usage: train-ai=n~Content-Usage: /ok/ train-ai=y|DISALLOWED",
        "/ok/a|User-agent: *~Content-Usage: /ok/\ttrain-ai=y~Content-Usage: train-ai=n|ALLOWED",
        "/never/a|User-agent: *~Disallow: /never/~Content-Usage: train-ai=y|UNSTATED",
        "/a|User-agent: *~Content-Usage: train-ai=y~Content-Usage: train-ai=n # no|DISALLOWED",
        "/a|User-agent: Other~Content-Usage: train-ai=y|UNSTATED",
        "/a|User-agent: *~Content-Usage: train-ai=n~~User-agent: Other~Disallow: /|DISALLOWED",
        "/a|User-agent: *~Content-Usage: train-ai=y~User-agent: AI-Training-Crawler~Content-Usage:"
            + " train-ai=n|DISALLOWED",
        "/a|User-Agent: *~content-signal: search=yes,ai-train=no~Disallow: /|DISALLOWED",
        "/a|Content-Signal: ai-train=no~User-agent: *~Allow: /|DISALLOWED",
        "/a|User-agent: *~Content-Signal: ai-train=yes~Content-Usage: train-ai=n|DISALLOWED",
        "/a|# Content-Signal: ai-train=yes|UNSTATED",
        "/b/c|User-agent: *~Content-Signal: /b/ ai-train=yes~Content-Signal: ai-train=no|ALLOWED"
      })
  void robots(String path, String robots, AiTraining expected) {
    assertThat(withRobots(path, robots).report().aiTraining()).isEqualTo(expected);
  }

  @Test
  void metaTagsCountOnlyInTheHead() {
    assertThat(page("/", "<META NAME=Robots content='index, noai'>").report().aiTraining())
        .isEqualTo(AiTraining.DISALLOWED);
    assertThat(
            page("/", "<meta name=tdm-reservation content=1><meta name=tdm-policy content=/terms>")
                .report()
                .signals())
        .containsExactly(
            new Signal(
                "tdmrep", "meta", "tdm-reservation=1, tdm-policy=/terms", AiTraining.DISALLOWED));
    assertThat(page("/", "</head><p><meta name=tdm-reservation content=0>").report().signals())
        .isEmpty();
  }

  @Test
  void noImageAiIsForPicturesAndANamedCrawlersDirectiveForThatCrawler() {
    assertThat(
            Scenario.ofFile(Samples.picture("rgb.png"))
                .header("x-robots-tag", "noimageai")
                .report()
                .aiTraining())
        .isEqualTo(AiTraining.DISALLOWED);
    assertThat(page("/", "").header("x-robots-tag", "otherbot: noai").report().signals()).isEmpty();
  }

  @Test
  void theFirstRuleOfTdmRepsFileDecidesWhereItIsAskedFor() {
    String rules =
        "[{\"location\": \"/free/*.html\", \"tdm-reservation\": 0}, {\"location\": \"/\","
            + " \"tdm-reservation\": 1}]";
    assertThat(page("/free/a.html", "").serve(TDM_FILE, rules).report().aiTraining())
        .isEqualTo(AiTraining.ALLOWED);
    assertThat(page("/a.html", "").serve(TDM_FILE, rules).report().aiTraining())
        .isEqualTo(AiTraining.DISALLOWED);
    assertThat(page("/a.html", "").fail(TDM_FILE, "timeout").report().warnings())
        .singleElement()
        .asString()
        .contains("tdmrep.json");
    assertThat(page("/a.html", "").fetched()).as("a browser's options").doesNotContain(TDM_FILE);
  }

  @ParameterizedTest
  @CsvSource({
    "DMI-PROHIBITED-GENAIMLTRAINING, DISALLOWED",
    "DMI-ALLOWED, ALLOWED",
    "DMI-UNSPECIFIED, UNSTATED"
  })
  void dataMiningInXmp(String term, AiTraining expected) {
    Insertion insertion =
        new Insertion(Picture.read(Content.of(Samples.picture("rgb.jpg")), Set.of()));
    insertion.addProperties(
        "p",
        "http://ns.useplus.org/ldf/xmp/1.0/",
        Map.of("DataMining", "http://ns.useplus.org/ldf/vocab/" + term));
    Report report = Scenario.ofFile(insertion.result().bytes()).report();
    assertThat(report.signals())
        .containsExactly(new Signal("plus-data-mining", "embedded", term, expected));
    assertThat(report.aiTraining()).isEqualTo(expected);
  }

  @Test
  void atpeDecidesWhereItSpeaksAndAConflictIsPointedOut() {
    Report report =
        page("/", "").header("ai-training-allowed", "true").header("tdm-reservation", "1").report();
    assertThat(report.aiTraining()).isEqualTo(AiTraining.ALLOWED);
    assertThat(report.warnings()).singleElement().asString().contains("refuses");
    Scenario otherTypes =
        page("/", "")
            .header("ai-training-allowed", "true")
            .header("ai-training-content-types", "video");
    assertThat(otherTypes.header("tdm-reservation", "0").report().aiTraining())
        .isEqualTo(AiTraining.UNSTATED);
    assertThat(otherTypes.header("tdm-reservation", "1").report().aiTraining())
        .isEqualTo(AiTraining.DISALLOWED);
  }

  @Test
  void withoutTheSiteInViewASignalCannotGrant() {
    assertThat(
            page("/", "")
                .header("tdm-reservation", "0")
                .option("scope", Json.of("resource"))
                .report()
                .aiTraining())
        .isEqualTo(AiTraining.UNSTATED);
  }

  @Test
  void aRefusalCannotBeCrowdedOut() {
    String many =
        IntStream.range(2, 60)
            .mapToObj(n -> "<meta name=tdm-reservation content=" + n + ">")
            .collect(Collectors.joining());
    Report report = page("/", many + "<meta name=robots content=noai>").report();
    assertThat(report.signals()).hasSize(32);
    assertThat(report.aiTraining()).isEqualTo(AiTraining.DISALLOWED);
  }

  @Test
  void contentCredentialsAreMentionedAndNotChecked() throws IOException {
    assertThat(Scenario.ofFile(Samples.picture("rgb.jpg")).report().contentCredentials()).isEmpty();
    Report report =
        Scenario.ofFile(Files.readAllBytes(Shared.path("conformance/images/c2pa-signed.jpg")))
            .report();
    assertThat(report.contentCredentials().orElseThrow()).contains("C2PA", "not checked");
    assertThat(report.isProved()).isFalse();
  }
}
