package dev.colophon;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import dev.colophon.testing.fuzz.Corpus;
import dev.colophon.testing.fuzz.Replay;
import dev.colophon.testing.fuzz.Target;
import java.io.IOException;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The fuzz targets without a fuzzer: their seeds, and the inputs that once showed a fault. */
class FuzzRegressionTest {
  @ParameterizedTest
  @EnumSource
  void noInputShowsAFaultWholeOrHalved(Target target) throws IOException {
    Corpus.fixed(target)
        .forEach(
            (name, input) ->
                assertThatCode(
                        () -> {
                          target.run(input);
                          target.run(Arrays.copyOf(input, input.length / 2));
                        })
                    .as(name)
                    .doesNotThrowAnyException());
  }

  /** A target whose input no check reads would pass for ever. */
  @ParameterizedTest
  @EnumSource
  void aCheckReadsTheSeeds(Target target) {
    Set<String> reports = new HashSet<>();
    for (byte[] seed : target.seeds()) {
      reports.add(Replay.report(target.evidence(seed)).toJson());
    }
    if (target != Target.EVIDENCE) {
      reports.add(Replay.report(target.evidence(new byte[0])).toJson());
    }
    assertThat(reports).hasSizeGreaterThan(1);
  }
}
