package dev.colophon.json;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.colophon.text.BadInputException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CanonicalTest {
  private static String write(Canonical form, String json) {
    return new String(form.bytes(JsonReader.read(json)), UTF_8);
  }

  /** The expected texts are what Node and Python print. */
  @ParameterizedTest
  @CsvSource({
    "2.0, 2, 2.0",
    "-0.0, 0, -0.0",
    "1e-7, 1e-7, 1e-07",
    "0.00001, 0.00001, 1e-05",
    "1e16, 10000000000000000, 1e+16",
    "1e21, 1e+21, 1e+21",
    "1e23, 1e+23, 1e+23",
    "4.9e-324, 5e-324, 5e-324",
    "9007199254740993, 9007199254740992, 9007199254740993",
    "0.1000000000000000055511, 0.1, 0.1",
    "1e-999999999999, 0, 0.0",
    "1.7976931348623157e308, 1.7976931348623157e+308, 1.7976931348623157e+308"
  })
  void numbers(String written, String javaScript, String python) {
    assertThat(write(Canonical.JCS, written)).isEqualTo(javaScript);
    assertThat(write(Canonical.PYTHON, written)).isEqualTo(python);
  }

  @Property(seed = "1", tries = 3000)
  void everyDoubleReadsBackAsItself(@ForAll Random random) {
    double value = Double.longBitsToDouble(random.nextLong() & ~(1L << 52));
    assertThat(
            Double.parseDouble(
                write(Canonical.JCS, new BigDecimal(value).round(new MathContext(25)).toString())))
        .isEqualTo(value);
  }

  @Test
  void eachFormHasItsOwnOrderAndEscapes() {
    String json = "{\"\uFB01\":0,\"\uD83D\uDE00\":0}";
    assertThat(write(Canonical.JCS, json)).isEqualTo("{\"\uD83D\uDE00\":0,\"\uFB01\":0}");
    assertThat(write(Canonical.PYTHON, json)).isEqualTo("{\"\\ufb01\":0,\"\\ud83d\\ude00\":0}");
    assertThat(
            write(
                Canonical.JAVASCRIPT_LOCALE,
                "{\"B\":0,\"a-\":0,\"b\":0,\"10\":0,\"a_\":0,\"9\":0,\"09\":0}"))
        .isEqualTo("{\"9\":0,\"10\":0,\"09\":0,\"a_\":0,\"a-\":0,\"b\":0,\"B\":0}");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{\"a\":1,\"\\u0061\":2}",
        "{} {}",
        "{}x",
        "\"\\ud800\"",
        "[1,]",
        "01",
        "NaN",
        "{'a':1}",
        "",
        "[1e400]"
      })
  void ambiguousJsonIsRefused(String json) {
    assertThatThrownBy(() -> write(Canonical.JCS, json)).isInstanceOf(BadInputException.class);
  }
}
