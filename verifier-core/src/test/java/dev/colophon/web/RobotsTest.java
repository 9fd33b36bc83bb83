package dev.colophon.web;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.colophon.media.Content;
import dev.colophon.testing.Cases;
import dev.colophon.testing.Shared;
import dev.colophon.text.Ascii;
import java.nio.file.Files;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

class RobotsTest {
  private static final String STRINGS = "((?:\\s*\"(?:[^\"\\\\]|\\\\.)*+\")+)";
  private static final Pattern FIELD =
      Pattern.compile(
          "(robotstxt|testurl|useragent|additional_explanation):"
              + STRINGS
              + "|expected_outcome: (\\w+)|(GOOGLE_SPECIFIC)|(})");

  @Test
  void aRuleInLatin1ClosesThePathInUtf8ButOpensNone() {
    String text = "User-agent: *\nDisallow: /caf\u00e9\nDisallow: /a\nAllow: /a\u00f1o\n";
    Robots robots = new Robots(Content.of(text.getBytes(ISO_8859_1)));
    assertThat(robots.allows("Bot", "/caf%C3%A9/menu")).isFalse();
    assertThat(robots.allows("Bot", "/caf%E9/menu")).isFalse();
    assertThat(robots.allows("Bot", "/cafe")).isTrue();
    assertThat(robots.allows("Bot", "/a%C3%B1o")).isFalse();
    assertThat(robots.allows("Bot", "/a%F1o")).isTrue();
  }

  @TestFactory
  Stream<DynamicTest> conformance() {
    return Shared.files("conformance/robots", ".*").stream()
        .map(
            file ->
                dynamicTest(
                    Cases.name(file),
                    () -> {
                      String text =
                          Files.readString(file, ISO_8859_1).replaceAll("(?m)^\\s*#.*", "");
                      Map<String, String> fields = new HashMap<>();
                      int seen = 0;
                      for (Matcher field = FIELD.matcher(text); field.find(); ) {
                        if (field.group(5) == null) {
                          fields.put(
                              field.group(1) != null
                                  ? field.group(1)
                                  : field.group(3) != null ? "outcome" : "skip",
                              field.group(1) != null ? unquote(field.group(2)) : field.group(3));
                        } else if (fields.containsKey("outcome")) {
                          check(fields);
                          fields.keySet().retainAll(Set.of("robotstxt"));
                          seen++;
                        }
                      }
                      assertThat(seen)
                          .isPositive()
                          .isEqualTo(text.split("expected_outcome", -1).length - 1);
                    }));
  }

  private static void check(Map<String, String> fields) {
    if (fields.containsKey("skip")) {
      return;
    }
    Url url = Url.parse(fields.get("testurl"));
    // The suite wants %62%61%7A not to match baz. RFC 9309, section 2.2.2, says that it does.
    boolean againstTheRfc =
        fields.get("robotstxt").contains("%62%61%7A") && url.path().endsWith("/baz");
    Robots robots = new Robots(Content.of(Ascii.toBytes(fields.get("robotstxt"))));
    assertThat(robots.allows(fields.get("useragent"), url.path() + url.query()))
        .as(fields.toString())
        .isEqualTo(againstTheRfc || fields.get("outcome").equals("ALLOWED"));
  }

  private static String unquote(String literals) {
    String joined = literals.strip().replaceAll("(?<!\\\\)\"\\s+\"", "");
    return Pattern.compile("\\\\x(..)")
        .matcher(joined.substring(1, joined.length() - 1))
        .replaceAll(hex -> String.valueOf((char) Integer.parseInt(hex.group(1), 16)))
        .translateEscapes();
  }

  @Test
  void onlyWholeLinesOfTheFirst500KibAreRead() {
    String start = "User-agent: *\nDisallow: /early\n";
    String text =
        start + "#".repeat(Robots.MAX_BYTES - start.length() - 12) + "\nDisallow: /late\n";
    Robots robots = new Robots(Content.of(text.getBytes(UTF_8)));
    assertThat(robots.allows("any", "/early")).isFalse();
    assertThat(robots.allows("any", "/late")).isTrue();
  }
}
