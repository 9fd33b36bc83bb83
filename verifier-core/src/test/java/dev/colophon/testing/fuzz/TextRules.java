package dev.colophon.testing.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import dev.colophon.Checker;
import dev.colophon.check.Evidence;
import dev.colophon.check.EvidenceFile;
import dev.colophon.json.Canonical;
import dev.colophon.json.Json;
import dev.colophon.json.JsonReader;
import dev.colophon.json.JsonWriter;
import dev.colophon.media.Content;
import dev.colophon.text.BadInputException;
import dev.colophon.web.DnsMessage;
import dev.colophon.web.Links;
import dev.colophon.web.Robots;
import dev.colophon.web.Url;
import dev.colophon.yaml.Yaml;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;

/** What must hold of whatever a parser of text or messages accepts. */
final class TextRules {
  private static final Url BASE = Objects.requireNonNull(Url.parse("https://studio.example/a/b?c"));

  private TextRules() {}

  private static <T> Optional<T> unlessRefused(Supplier<T> parser) {
    try {
      return Optional.of(parser.get());
    } catch (BadInputException refusal) {
      return Optional.empty();
    }
  }

  static void json(byte[] input) {
    unlessRefused(() -> JsonReader.read(input)).ifPresent(TextRules::survivesWriting);
  }

  static void yaml(byte[] input) {
    unlessRefused(() -> Yaml.readObject(Carriers.text(input)))
        .ifPresent(TextRules::survivesWriting);
  }

  private static void survivesWriting(Json value) {
    assertThat(JsonReader.read(JsonWriter.compact(value))).isEqualTo(value);
    assertThat(JsonReader.read(JsonWriter.pretty(value))).isEqualTo(value);
    assertThat(JsonReader.read(JsonWriter.inert(value))).isEqualTo(value);
    for (Canonical form : Canonical.values()) {
      unlessRefused(() -> form.bytes(value))
          .ifPresent(bytes -> assertThat(form.bytes(JsonReader.read(bytes))).isEqualTo(bytes));
    }
  }

  static void robots(byte[] input) {
    Robots robots = new Robots(Content.of(input));
    if (!robots.allows("Colophon", "/blog/caf%C3%A9?a=*")) {
      assertThat(robots.lines()).anyMatch(line -> line.name().equals("disallow"));
    }
  }

  /** The URL that is judged must be the URL that is fetched. */
  static void link(byte[] input) {
    for (String target : Links.withRelation(Carriers.text(input), "peac-attribution")) {
      Url url = BASE.resolve(target);
      if (url != null) {
        assertThat(Url.parse(url.toString())).isEqualTo(url);
      }
    }
  }

  /** The same bytes as a query to a site's own resolver. */
  static void dns(byte[] input) {
    unlessRefused(() -> DnsMessage.answer(input, Map.of(Carriers.KEY_NAME, "v")))
        .ifPresent(reply -> assertThat(reply).startsWith(input[0], input[1]));
    assertThat(DnsMessage.readTxt(Carriers.KEY_NAME, input).ttl()).isNotNegative();
  }

  /** What a replay saves replays to the same report. */
  static void evidence(byte[] input) {
    Optional<Evidence> read = unlessRefused(() -> EvidenceFile.read(Carriers.text(input)));
    if (read.isPresent()) {
      Checker checker = Checker.replaying(read.get());
      String report = Replay.finish(checker).toJson();
      assertThat(Replay.report(checker.evidence()).toJson()).isEqualTo(report);
    }
  }
}
