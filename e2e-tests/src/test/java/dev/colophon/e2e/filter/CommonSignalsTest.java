package dev.colophon.e2e.filter;

import static dev.colophon.e2e.filter.Fixture.PAGE;
import static dev.colophon.e2e.filter.Fixture.html;
import static org.assertj.core.api.Assertions.assertThat;

import dev.colophon.AiTraining;
import dev.colophon.Report;
import dev.colophon.arr.Arr;
import dev.colophon.signals.TdmRep;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The owner's one policy, in the forms that crawlers read. */
class CommonSignalsTest extends OnEachContainer {
  private static Report page(String prefix) {
    return site.verify(at(prefix, (request, response) -> html(response).getWriter().print(PAGE)));
  }

  private static Stream<String> names(Report report) {
    return report.signals().stream().map(signal -> signal.name() + " " + signal.source());
  }

  @Test
  void aRefusalIsInEveryForm() {
    Report report = page("/app/drafts");

    assertThat(names(report))
        .containsExactlyInAnyOrder(
            "content-usage header",
            "content-usage robots",
            "content-signal robots",
            "tdmrep header",
            "tdmrep meta",
            "tdmrep well-known",
            "noai header",
            "noai meta",
            "noimageai header",
            "noimageai meta");
    assertThat(report.signals()).noneMatch(signal -> signal.aiTraining() == AiTraining.ALLOWED);
  }

  @Test
  void aPermissionIsInEveryFormThatHasOne() {
    Report report = page("/app/draftsman");

    assertThat(names(report))
        .containsExactlyInAnyOrder(
            "content-usage header",
            "content-usage robots",
            "content-signal robots",
            "tdmrep header",
            "tdmrep meta",
            "tdmrep well-known");
    assertThat(report.signals()).allMatch(signal -> signal.aiTraining() == AiTraining.ALLOWED);
    assertThat(report.warnings()).isEmpty();
  }

  @Test
  void theApplicationsOwnDocumentsAndHeadersStay(@TempDir Path folder) throws Exception {
    String own = "[{\"location\": \"/\", \"tdm-reservation\": 1}]";
    try (Fixture fresh = new Fixture(container, folder, "")) {
      Files.writeString(
          Files.createDirectories(fresh.files.resolve(".well-known")).resolve("tdmrep.json"), own);
      // This Spring application keeps its own copy behind a login, so there the filter's stands.
      assertThat(fresh.visitor.get(TdmRep.PATH).text())
          .contains(container == Container.SPRING_BOOT ? "/app/drafts/" : own);
    }
    assertThat(
            site.visitor
                .get(
                    at(
                        "/app/drafts",
                        (request, response) -> response.addHeader("X-Robots-Tag", "noindex")))
                .header("X-Robots-Tag"))
        .isEqualTo("noai, noimageai, noindex");
  }

  @Test
  void aYesNeverOverridesAnEarlierFiltersNo() throws Exception {
    assertThat(site.visitor.get("/static.html", "Outer-Usage", "no").header("Content-Usage"))
        .isEqualTo("train-ai=n");
  }

  @Test
  void anAgentLearnsThatThereIsNoSuchAttestation() throws Exception {
    Visitor.Answer renewals = site.visitor.get(Arr.ATTESTATIONS_PATH + "?renews=../colophon");
    Visitor.Answer one = site.visitor.get(Arr.ATTESTATIONS_PATH + "/" + UUID.randomUUID());

    assertThat(renewals.text()).isEqualTo("[]\n");
    assertThat(one.status()).isEqualTo(404);
    assertThat(Stream.of(renewals, one).map(answer -> answer.header("Access-Control-Allow-Origin")))
        .containsOnly("*");
  }
}
