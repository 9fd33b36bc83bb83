package dev.colophon.testing.limits;

import dev.colophon.Badge;
import dev.colophon.Check;
import dev.colophon.Claim;
import dev.colophon.Report;
import dev.colophon.json.Json;
import dev.colophon.json.JsonObject;
import dev.colophon.json.JsonReader;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/**
 * What a report comes to, in one line that another process can read.
 *
 * @param words each of its own sentences, and nothing that a claim says
 */
public record Gist(String name, boolean isProved, List<Badge> badges, String words) {
  /** A crash is a gist too, so that one case does not hide the others. */
  static Gist of(String name, Supplier<Report> check) {
    try {
      return of(name, check.get());
    } catch (RuntimeException | OutOfMemoryError | StackOverflowError e) {
      e.printStackTrace();
      return new Gist(name, false, List.of(Badge.INVALID), "The check threw " + e);
    }
  }

  private static Gist of(String name, Report report) {
    List<String> words = new ArrayList<>(report.warnings());
    report.error().ifPresent(words::add);
    for (Claim claim : report.claims()) {
      words.add(claim.summary());
      words.addAll(claim.warnings());
      claim.checks().stream().map(Check::detail).forEach(words::add);
    }
    return new Gist(
        name,
        report.isProved(),
        report.claims().stream().map(Claim::badge).toList(),
        String.join(" ", words.stream().distinct().toList()));
  }

  static Gist read(String line) {
    JsonObject json = JsonReader.readObject(line);
    return new Gist(
        json.text("name"),
        json.isTrue("proved"),
        json.texts("badges").stream().map(Badge::valueOf).toList(),
        json.text("words"));
  }

  String line() {
    return JsonObject.EMPTY
        .with("name", name)
        .with("proved", Json.of(isProved))
        .with("badges", Json.array(badges, badge -> Json.of(badge.name())))
        .with("words", words)
        .toString();
  }
}
