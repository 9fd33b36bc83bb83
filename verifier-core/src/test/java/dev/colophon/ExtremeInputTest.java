package dev.colophon;

import static dev.colophon.testing.Samples.SITE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.colophon.arr.AttestationWriter;
import dev.colophon.json.JsonObject;
import dev.colophon.json.JsonReader;
import dev.colophon.testing.Samples;
import dev.colophon.testing.Scenario;
import dev.colophon.testing.fuzz.Target;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Inputs that are too regular for a fuzzer to come upon soon, held to the fuzz targets' rules. */
class ExtremeInputTest {
  @ParameterizedTest
  @CsvSource({
    "/robots.txt, User-agent: *~, Allow: /a~, ''",
    "/robots.txt, User-agent: *~, Content-Usage: /a train-ai=n~, ''",
    "/.well-known/tdmrep.json, [, '{\"location\": \"/a\"},', {}]"
  })
  void manyRulesAndALongPathDoNotMultiply(String path, String start, String rule, String end) {
    String rules = (start + rule.repeat(2000) + end).replace('~', '\n');
    String evidence =
        Scenario.ofPage(SITE + '/' + "%20".repeat(2000), "")
            .serve(SITE + path, "text/plain", rules.getBytes(UTF_8))
            .evidence();
    assertThatCode(() -> Target.EVIDENCE.run(evidence.getBytes(UTF_8))).doesNotThrowAnyException();
  }

  @Test
  void theReportOfTheDeepestClaimCanBeReadAgain() {
    AttestationWriter writer = new AttestationWriter(Samples.ARR_KEY.privateKey());
    JsonObject fields =
        writer
            .fields(Samples.draft(1, null))
            .with("deep", JsonReader.read("[".repeat(62) + "]".repeat(62)));
    String report =
        Scenario.ofFile(new byte[1]).sidecar(".arr", writer.sign(fields)).report().toJson();
    assertThatThrownBy(() -> JsonReader.read(report)).hasMessageContaining("64 levels");
    assertThat(JsonReader.readReport(report).get("claims").objects())
        .singleElement()
        .matches(claim -> claim.text("status").equals("valid"));
  }

  @ParameterizedTest
  @CsvSource({
    "0000-01-01T00:00:00Z, 0000-01-01T00:00:00+00:01",
    "9999-12-31T23:59:00Z, 9999-12-31T23:59:00-00:01"
  })
  void aCheckIsOnlyAtAnInstantThatItsReportCanState(String inside, String outside) {
    String evidence = Scenario.ofFile(new byte[1]).evidence();
    String now = Samples.NOW.toString();
    assertThat(Checker.replaying(evidence.replace(now, inside)).needs()).isEmpty();
    assertThatThrownBy(() -> Checker.replaying(evidence.replace(now, outside)))
        .hasMessageContaining("not an instant");
  }
}
