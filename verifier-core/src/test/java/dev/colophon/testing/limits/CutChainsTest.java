package dev.colophon.testing.limits;

import static org.assertj.core.api.Assertions.assertThat;

import dev.colophon.Checker;
import dev.colophon.Claim;
import dev.colophon.Report;
import dev.colophon.Status;
import dev.colophon.arr.Arr;
import dev.colophon.check.Evidence;
import dev.colophon.check.Need;
import dev.colophon.json.Json;
import dev.colophon.json.JsonObject;
import dev.colophon.jvm.Host;
import dev.colophon.media.Content;
import dev.colophon.testing.Samples;
import dev.colophon.text.Unicode;
import dev.colophon.web.Response;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What else a chain touches when it is cut at its limit of bytes. */
class CutChainsTest {
  private static final JsonObject FIELDS = Web.fieldsFor(Layouts.PNG);
  private static final int LINKS = 127;

  @Test
  void evidenceKeepsWhatWasCutWhicheverOrderAReplayAsksIn() {
    Evidence seen = run(withLargeChain().evidence).seen();
    assertThat(seen.http().get(linkAt(LINKS)))
        .extracting(Response::error)
        .isEqualTo("chain-size-limit");

    // With the large bodies gone, the replay reaches every link.
    seen.http()
        .replaceAll((url, got) -> got.body().length() < Shape.MIB ? got : Response.NOT_FOUND);
    assertThat(run(seen).report().warnings()).anyMatch(warning -> warning.contains("32 MiB"));
  }

  @Test
  void anotherClaimsChainDoesNotKeepARenewalFromItsRevocations() {
    JsonObject expired = FIELDS.with("created", "2020-01-01").with("expires", "2021-01-01");
    Web web = withLargeChain().serve("/work.arr", Web.WRITER.sign(expired.with("id", "r0")));
    // Each takes a round, so the last is reached once the chain has been cut.
    for (int i = 1; i <= 4; i++) {
      JsonObject renewal = i < 4 ? expired : FIELDS.withAll(fieldsAt("https://moved.example"));
      web.serve(
          Arr.ATTESTATIONS_PATH + "?renews=r" + (i - 1),
          List.of(Web.WRITER.sign(renewal.with("id", "r" + i).with("renews", "r" + (i - 1)))));
    }
    Checker checker = run(web.evidence);
    Report report = checker.report();
    assertThat(report.warnings()).anyMatch(warning -> warning.contains("32 MiB"));
    assertThat(report.claims())
        .extracting(Claim::status)
        .containsExactly(Status.VALID, Status.VALID);
    assertThat(checker.seen().http())
        .containsEntry("https://moved.example" + Arr.REVOCATIONS_PATH, Response.NOT_FOUND);
  }

  private static JsonObject fieldsAt(String site) {
    return Web.WRITER.fields(Samples.draft(1, site)).without("content_hash");
  }

  private static Web withLargeChain() {
    List<String> links = IntStream.rangeClosed(1, LINKS).mapToObj(i -> "u" + i).toList();
    JsonObject claim = Web.WRITER.sign(FIELDS.with("upstream", Json.strings(links)));
    Web web = Web.of("image/png", Layouts.png(Layouts.chunk("tEXt", "arr.attestation\0" + claim)));
    Response large = Response.of(Content.of(Unicode.utf8("{}" + " ".repeat(Shape.MIB - 2))));
    for (int i = 1; i <= LINKS; i++) {
      web.evidence.http().put(linkAt(i), large);
    }
    return web;
  }

  private static String linkAt(int number) {
    return Samples.SITE + Arr.ATTESTATIONS_PATH + "/u" + number;
  }

  /** A live check, to which the evidence is the web. */
  private static Checker run(Evidence web) {
    Checker checker = Checker.of(web.subject(), web.at(), web.options());
    try (Host host = new Host(null, null, null)) {
      host.serve(
          () -> {
            List<Need<?>> needs;
            do {
              needs = checker.needs();
            } while (needs.removeIf(web::answer) && needs.isEmpty());
            return needs;
          });
    }
    return checker;
  }
}
