package dev.colophon.atpe;

import dev.colophon.AiTraining;
import dev.colophon.check.Source;
import dev.colophon.check.Training;
import dev.colophon.json.Json;
import dev.colophon.json.JsonObject;
import dev.colophon.text.Ascii;
import java.util.List;
import java.util.Map;

/**
 * What one carrier says.
 *
 * @param directives by the name that follows {@code AI-Training-}, in lower case
 * @param inBody whether it stands where a visitor could have put it
 */
record Declaration(Source source, Map<String, String> directives, boolean inBody) {
  static final String PERMISSION = "allowed";

  String get(String name) {
    return directives.getOrDefault(name, "");
  }

  Training.Voice voice() {
    return inBody
        ? Training.Voice.BODY
        : source == Source.ROBOTS ? Training.Voice.SITE : Training.Voice.RESOURCE;
  }

  AiTraining permission() {
    return permission(get(PERMISSION));
  }

  /** A repeated directive arrives as a list, of which the strictest stands. */
  static AiTraining permission(String words) {
    AiTraining result = AiTraining.UNSTATED;
    for (String word : Ascii.split(Ascii.lower(words), ',')) {
      result =
          Training.stricter(
              result,
              switch (word.trim()) {
                case "true", "allowed" -> AiTraining.ALLOWED;
                case "conditional" -> AiTraining.CONDITIONAL;
                case "false", "disallowed" -> AiTraining.DISALLOWED;
                default -> AiTraining.UNSTATED;
              });
    }
    return result;
  }

  /** Whether the declaration speaks of a permission in words that we do not know. */
  boolean hasUnknownPermission() {
    return directives.containsKey(PERMISSION) && permission() == AiTraining.UNSTATED;
  }

  Terms terms() {
    List<String> types =
        get("content-types").isEmpty() ? List.of() : Ascii.split(get("content-types"), ',');
    JsonObject conditions =
        JsonObject.of(directives, Json.Text::new)
            .without(
                PERMISSION,
                "version",
                "policy-id",
                "signature",
                "verification-endpoint",
                "content-types",
                "license",
                "valid-from",
                "valid-until");
    return new Terms(
        permission(), types, get("license"), get("valid-from"), get("valid-until"), conditions);
  }
}
