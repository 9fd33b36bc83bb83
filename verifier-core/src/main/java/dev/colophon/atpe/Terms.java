package dev.colophon.atpe;

import dev.colophon.AiTraining;
import dev.colophon.check.Finding;
import dev.colophon.check.Training;
import dev.colophon.json.Json;
import dev.colophon.json.JsonObject;
import dev.colophon.text.Ascii;
import dev.colophon.text.Timestamps;
import dev.colophon.text.Tokens;
import java.util.List;

/**
 * What a declaration or a policy record permits. An empty string or list is a term left out.
 *
 * @param conditions everything else that it asks, by directive name
 */
record Terms(
    AiTraining permission,
    List<String> contentTypes,
    String license,
    String validFrom,
    String validUntil,
    JsonObject conditions) {
  /** The directives that stand for the conditions that a reader most needs to see. */
  private static final List<String> SHOWN =
      List.of(
          "attribution-required",
          "compensation-required",
          "compensation",
          "commercial-training",
          "domain-credit-format");

  /** What these terms say of content of a kind, such as {@code text}, at an instant. */
  AiTraining applyTo(String kind, long now) {
    AiTraining forKind =
        Declaration.permission(
            conditions.text("allow-" + (kind.equals("image") ? "images" : kind)));
    AiTraining result = Training.stricter(covers(kind) ? permission : AiTraining.UNSTATED, forKind);
    // A date that cannot be read may be one that has passed, so it lets only a refusal stand.
    boolean doubtful = hasUnreadableDate() && result != AiTraining.DISALLOWED;
    return hasEnded(now) || hasNotBegun(now) || doubtful ? AiTraining.UNSTATED : result;
  }

  /** Whether they grant something, but only for other kinds of content. */
  boolean grantsOnlyOtherThan(String kind) {
    return (permission == AiTraining.ALLOWED || permission == AiTraining.CONDITIONAL)
        && !covers(kind);
  }

  private boolean covers(String kind) {
    for (String type : contentTypes) {
      String word = Ascii.lower(type.trim());
      if (word.equals(kind) || word.equals(kind + 's') || word.equals("all") || word.equals("*")) {
        return true;
      }
    }
    return contentTypes.isEmpty();
  }

  boolean hasEnded(long now) {
    Long end = Timestamps.parse(validUntil);
    return end != null && end < now;
  }

  boolean hasNotBegun(long now) {
    Long start = Timestamps.parse(validFrom);
    return start != null && start > now + Finding.ALLOWED_SKEW;
  }

  boolean hasUnreadableDate() {
    return (!validFrom.isEmpty() && Timestamps.parse(validFrom) == null)
        || (!validUntil.isEmpty() && Timestamps.parse(validUntil) == null);
  }

  void describe(Finding finding) {
    finding.fields(
        JsonObject.EMPTY
            .with("permission", Tokens.of(permission))
            .with(
                "contentTypes", Json.array(contentTypes, type -> Json.of(Ascii.lower(type.trim()))))
            .withOptional("license", license.isEmpty() ? null : license)
            .withOptional("validFrom", validFrom.isEmpty() ? null : validFrom)
            .withOptional("validUntil", validUntil.isEmpty() ? null : validUntil)
            .with("conditions", conditions));
    finding.state("AI training", permission == AiTraining.UNSTATED ? null : Tokens.of(permission));
    finding.state("Covers", Ascii.lower(String.join(", ", contentTypes)).replace("  ", " "));
    finding.state("Licence", license);
    for (String name : SHOWN) {
      String value = conditions.text(name);
      finding.state(
          (char) (name.charAt(0) - 'a' + 'A') + name.substring(1).replace('-', ' '),
          value.equals("true") ? "yes" : value.equals("false") ? "no" : value);
    }
  }
}
