package dev.colophon.javalin.registry;

import dev.colophon.audit.Custody;
import dev.colophon.javalin.log.LogWriter;
import dev.colophon.json.JsonObject;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Weighs a registration, or a use of registered content, against its source's permission. */
final class Uses {
  private Uses() {}

  /**
   * The members that its entry gains. The permission is the one that stands now, since an agent's
   * own date could be chosen to suit.
   *
   * @param use the fields of a dataset or a model, or none for the registration itself
   */
  static JsonObject weigh(
      LogWriter writer, JsonObject registration, long registered, JsonObject use) {
    JsonObject record = registration.object("record");
    JsonObject metadata = registration.object("content").withAll(record.object("contentMetadata"));
    List<String> words =
        Stream.of("usageScope", "usageType")
            .flatMap(
                name ->
                    Question.words(use.text(name) + ',' + String.join(",", use.texts(name)))
                        .stream())
            .toList();
    List<String> named = Question.ACTIVITIES.stream().filter(words::contains).toList();
    String country = use.text("country").strip().toUpperCase(Locale.ROOT);
    Decision decision =
        (named.isEmpty() ? Stream.of(Question.TRAINING) : named.stream())
            .map(
                activity ->
                    new Question(
                        Sources.require(registration.text("sourceUri"), "sourceUri"),
                        Question.kindOf(metadata.text("contentType")),
                        activity,
                        Stream.of("commercial", "noncommercial")
                            .filter(words::contains)
                            .findFirst()
                            .map("commercial"::equals)
                            .orElse(null),
                        Question.isCountry(country) ? country : null,
                        Custody.acquired(record, registered),
                        null))
            .map(question -> Decision.make(writer.log(), question, writer.now()))
            .max(Decision.BY_STRICTNESS)
            .orElseThrow();
    decision.grounds().forEach(writer.log()::proved);
    return JsonObject.EMPTY
        .with("permission", decision.summary())
        .withOptional("attribution", decision.attribution(metadata));
  }
}
