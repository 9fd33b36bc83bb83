package dev.colophon.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.colophon.json.Json;
import dev.colophon.json.JsonObject;
import dev.colophon.json.JsonReader;
import dev.colophon.json.JsonWriter;
import dev.colophon.testing.fuzz.Corpus;
import dev.colophon.testing.fuzz.Replay;
import dev.colophon.testing.fuzz.Target;
import dev.colophon.text.BadInputException;
import dev.colophon.text.Base64Codec;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Each fuzz input gets the same report, or the same refusal, in Node as on the JVM. */
class CorpusInWasmTest {
  @ParameterizedTest
  @EnumSource
  void theSeedsTheKeptInputsAndAnyGrownCorpus(Target target, @TempDir Path folder)
      throws Exception {
    Map<String, byte[]> inputs = new LinkedHashMap<>(Corpus.grown(target));
    inputs.putAll(Corpus.fixed(target));
    Path cases = folder.resolve("cases");
    try (Writer out = Files.newBufferedWriter(cases)) {
      for (Map.Entry<String, byte[]> input : inputs.entrySet()) {
        JsonObject line = caseOf(target, input.getValue()).with("name", input.getKey());
        out.write(JsonWriter.inert(line) + '\n');
      }
    }
    assertThat(Node.output(folder, Node.SCRIPTS.resolve("replay.js"), WasmPackage.SCRIPT, cases))
        .isEqualTo(inputs.size() + " the same\n");
  }

  private static JsonObject caseOf(Target target, byte[] input) {
    String evidence = target.evidence(input);
    return JsonObject.EMPTY
        .with("evidence", evidence)
        .with("expected", onTheJvm(evidence))
        .withOptional("message", target == Target.DNS ? Base64Codec.standard(input) : null);
  }

  private static Json onTheJvm(String evidence) {
    try {
      return JsonReader.readReport(Replay.report(evidence).toJson());
    } catch (BadInputException e) {
      return Json.of("TypeError: The evidence cannot be used: " + e.reason() + ".");
    }
  }
}
