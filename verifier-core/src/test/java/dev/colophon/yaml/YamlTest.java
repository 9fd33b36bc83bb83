package dev.colophon.yaml;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.colophon.Statement;
import dev.colophon.Status;
import dev.colophon.json.Json;
import dev.colophon.json.JsonObject;
import dev.colophon.json.JsonReader;
import dev.colophon.testing.Samples;
import dev.colophon.testing.Scenario;
import dev.colophon.text.BadInputException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.yaml.snakeyaml.DumperOptions;

class YamlTest {
  private static JsonObject json(String text) {
    return JsonReader.readObject(text.replace('\'', '"'));
  }

  @Test
  void blockStyleAsPeopleWriteIt() {
    String text =
        """
        %YAML 1.2
        --- # a claim
        a:
          when: 2031-01-29   # stays text
          yes: no
          list:
          - one
          - k: 1.50
            l: ~
          - - deep
          long: goes
            on here

            and here
          url: https://x.example/#top
        "b c": 'it''s'
        d: >-
          folded
          text

            kept
          end
        e: |
          two
          lines

        f: [x, {y: "\\u00e9\\t", z}, 010, -1e3, TRUE,]
        g:
        ...
        """;
    JsonObject expected =
        json("{'a': {'when': '2031-01-29', 'yes': 'no', 'list': ['one', {'k': 1.50, 'l': null},"
                + " ['deep']], 'long': 'goes on here\\n"
                + "and here', 'url': 'https://x.example/#top'}, 'd': 'folded text\\n"
                + "\\n"
                + "  kept\\n"
                + "end', 'e': 'two\\n"
                + "lines\\n"
                + "', 'f': ['x', {'y': '\u00e9\\t', 'z': null}, '010', -1e3, true], 'g': null}")
            .with("b c", "it's");
    assertThat(Yaml.readObject(text)).isEqualTo(expected);
    assertThat(Yaml.readObject(text.replace("\n", "\r\n"))).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "a: &x 1|anchors|true",
        "a: [*x]|anchors|true",
        "a: !!str 1|tags|true",
        "<<: {a: 1}|merged|true",
        "? a|complex|true",
        "a: 1~a: 2|duplicate|false",
        "a: {b: 1, b: 2}|duplicate|false",
        "a:~\tb: 1|tab|false",
        "a: 1~---~b: 2|second document|false",
        "a: \"x|not closed|false",
        "a: [1|bracket|false",
        "a: b: c|follows a value|false",
        "a:~  b: 1~ c: 2|line 3|false",
        "a: \"\\ud800\"|surrogate|false",
        "- a|mapping|false"
      })
  void whatIsNotReadIsNamed(String text, String cause, boolean isSound) {
    assertThatThrownBy(() -> Yaml.readObject(text.replace('~', '\n')))
        .isInstanceOfSatisfying(
            BadInputException.class, e -> assertThat(e.isOverLimit()).isEqualTo(isSound))
        .hasMessageContaining(cause);
  }

  @ParameterizedTest
  @ValueSource(strings = {"[", "{a: ", "- "})
  void deepNestingIsALimit(String level) {
    assertThatThrownBy(() -> Yaml.readObject("a:\n  " + level.repeat(100_000)))
        .hasMessageContaining("64 levels");
  }

  @Provide
  Arbitrary<Map<String, Object>> documents() {
    Arbitrary<String> text =
        Arbitraries.strings()
            .withChars("ab  \n\n:-#'\"[]{},>|&*!\\\t\u00e9")
            .ofMaxLength(40)
            .map(tail -> tail.isBlank() || tail.length() % 2 == 0 ? tail + "x" : "x" + tail);
    Arbitrary<String> key =
        Arbitraries.strings().withChars("ab :-#'").ofMaxLength(6).map(tail -> "k" + tail);
    Arbitrary<Object> value =
        Arbitraries.recursive(
            () ->
                Arbitraries.<Object>oneOf(
                    text, text, Arbitraries.integers(), Arbitraries.of(true, false)),
            inner ->
                Arbitraries.oneOf(
                    inner,
                    inner.list().ofMaxSize(3).map(ArrayList::new),
                    Arbitraries.maps(key, inner).ofMaxSize(3).map(LinkedHashMap::new)),
            3);
    return Arbitraries.maps(key, value).ofMinSize(1).ofMaxSize(4);
  }

  private static Json toJson(Object value) {
    if (value instanceof Map<?, ?> map) {
      Map<String, Object> members = new LinkedHashMap<>();
      map.forEach((name, member) -> members.put((String) name, member));
      return JsonObject.of(members, YamlTest::toJson);
    }
    return value instanceof List<?> list
        ? Json.array(list, YamlTest::toJson)
        : value instanceof String text ? Json.of(text) : JsonReader.read(value.toString());
  }

  @Property(tries = 500, seed = "4", edgeCases = EdgeCasesMode.NONE)
  void readsWhatSnakeYamlWrites(
      @ForAll("documents") Map<String, Object> document, @ForAll DumperOptions.FlowStyle flow) {
    DumperOptions options = new DumperOptions();
    options.setDefaultFlowStyle(flow);
    options.setWidth(24);
    options.setDereferenceAliases(true);
    String text = new org.yaml.snakeyaml.Yaml(options).dump(document);
    assertThat(Yaml.readObject(text)).as(text).isEqualTo(toJson(document));
  }

  @Property(tries = 3000, seed = "5")
  void anyTextGivesAValueOrACause(@ForAll("noise") String text) {
    Throwable thrown = org.assertj.core.api.Assertions.catchThrowable(() -> Yaml.readObject(text));
    assertThat(thrown == null || thrown instanceof BadInputException)
        .as("%s gave %s", text, thrown)
        .isTrue();
  }

  @Provide
  Arbitrary<String> noise() {
    return Arbitraries.strings()
        .withChars("a1  \n\n::--#'\"[]{},>|+\\.")
        .ofMaxLength(24)
        .map(tail -> "a:" + tail);
  }

  @Test
  void aSidecarIsYamlInAnyEncodingAndStyle() {
    byte[] work = "A poem.".getBytes(UTF_8);
    String json =
        Samples.signer()
            .build()
            .signBeside(work, Statement.NONE.withDescription("Vers\u00e9: one"))
            .sidecars()
            .get(".arr");
    Object tree = new org.yaml.snakeyaml.Yaml().load(json);
    for (DumperOptions.FlowStyle flow : DumperOptions.FlowStyle.values()) {
      DumperOptions options = new DumperOptions();
      options.setDefaultFlowStyle(flow);
      String text = new org.yaml.snakeyaml.Yaml(options).dump(tree);
      for (byte[] bytes :
          List.of(
              text.getBytes(UTF_8),
              ("\ufeff# Mine\n---\n" + text)
                  .replace("\n", "\r\n")
                  .getBytes(java.nio.charset.StandardCharsets.UTF_16LE))) {
        assertThat(
                Scenario.ofFile(work)
                    .serve(Samples.SITE + "/work.arr", "text/plain", bytes)
                    .claim()
                    .status())
            .as(text)
            .isEqualTo(Status.VALID);
      }
    }
    assertThat(Scenario.ofFile(work).sidecar(".arr", "<html>\nattestation: none").report().claims())
        .isEmpty();
  }
}
