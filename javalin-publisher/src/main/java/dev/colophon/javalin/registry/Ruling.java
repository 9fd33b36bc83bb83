package dev.colophon.javalin.registry;

import dev.colophon.AiTraining;
import dev.colophon.atpe.PolicyRecord;
import dev.colophon.json.Json;
import dev.colophon.json.JsonObject;
import dev.colophon.text.Timestamps;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;

/**
 * What one policy record says to a question.
 *
 * @param conditions what the user must still see to, each as a sentence
 * @param withholds whether it grants only other things, so that no wider record may grant this
 */
record Ruling(AiTraining status, String reason, List<String> conditions, boolean withholds) {
  private static Ruling silent(String reason, boolean withholds) {
    return new Ruling(AiTraining.UNSTATED, reason, List.of(), withholds);
  }

  /**
   * Unless the site has said that a wider record takes over, it may have put a refusal in its
   * place.
   */
  static Ruling withdrawn(boolean inherits) {
    return silent("The site has withdrawn its policy for this address.", !inherits);
  }

  static Ruling refusal(String reason) {
    return new Ruling(AiTraining.DISALLOWED, reason, List.of(), false);
  }

  static Ruling of(PolicyRecord record, Question question, long at) {
    JsonObject licensing = record.json().object("licensingTerms");
    Long from = Timestamps.parse(licensing.string("validFrom"));
    Long until = Timestamps.parse(licensing.string("validUntil"));
    if ((from != null && at < from) || (until != null && at > until)) {
      return silent("The policy is not in force at that time.", false);
    }
    boolean refuses = record.permission() == AiTraining.DISALLOWED;
    List<String> scopes = Question.words(String.join(",", record.words("usageScopes")));
    List<String> activities = scopes.stream().filter(Question.ACTIVITIES::contains).toList();
    // A record that names no activity grants only training, but refuses everything.
    if (activities.isEmpty()
        ? !refuses && !question.activity().equals(Question.TRAINING)
        : !activities.contains(question.activity())) {
      return silent("The policy does not speak of " + question.activity() + ".", !refuses);
    }
    List<String> kinds =
        record.words("contentTypes").stream()
            .map(word -> word.strip().replaceFirst("s$", ""))
            .toList();
    boolean isForAll = kinds.isEmpty() || kinds.contains("all") || kinds.contains("*");
    // A refusal of image/jpeg, or of a type that is not known, may be a refusal of this.
    boolean mayRefuse =
        refuses
            && kinds.stream()
                .map(Question::kindOf)
                .anyMatch(kind -> kind == null || kind.equals(question.kind()));
    if (!isForAll && question.kind() != null && !kinds.contains(question.kind()) && !mayRefuse) {
      return silent("The policy is for other types of content.", !refuses);
    }
    if (!refuses) {
      return new Grant(record, question, at).weigh(scopes, isForAll);
    }
    boolean sparesThis =
        scopes.contains("commercial")
            && !scopes.contains("noncommercial")
            && Objects.equals(question.isCommercial(), false);
    return sparesThis
        ? silent("The policy refuses only commercial use.", false)
        : refusal("The policy refuses it.");
  }

  /** The restrictions of a record that grants. One that cannot be weighed makes it conditional. */
  private static final class Grant {
    private final JsonObject restrictions;
    private final Question question;
    private final long at;
    private final List<String> conditions = new ArrayList<>();
    private AiTraining status;
    private String reason;

    Grant(PolicyRecord record, Question question, long at) {
      this.restrictions = record.json().object("restrictions");
      this.question = question;
      this.at = at;
      this.status = record.permission();
      this.reason =
          status == AiTraining.ALLOWED
              ? "The policy allows it."
              : "The policy allows it on conditions.";
    }

    Ruling weigh(List<String> scopes, boolean isForAllKinds) {
      if (!isForAllKinds && question.kind() == null) {
        doubt("The content must be of a type that the policy names.");
      }
      if (scopes.contains("noncommercial") && !scopes.contains("commercial")) {
        conditions.add("The use must not be commercial.");
        refuseIf(
            Objects.equals(question.isCommercial(), true),
            "The policy is for non-commercial use only.");
      }
      weighAge();
      weighPlace();
      if (isStated("contentRestrictions")) {
        doubt("The content must not be of a category that the policy restricts.");
      }
      if (isStated("requireAttribution")) {
        conditions.add("Give credit.");
      }
      if (isStated("requireCompensation")) {
        conditions.add("Pay as the policy's terms say.");
      }
      return status == AiTraining.DISALLOWED
          ? refusal(reason)
          : new Ruling(status, reason, List.copyOf(conditions), false);
    }

    private boolean isStated(String name) {
      return restrictions.has(name)
          && !restrictions.isFalse(name)
          && !restrictions.get(name).equals(Json.strings(List.of()));
    }

    private void weighAge() {
      Integer days = restrictions.integer("maxSnapshotAge");
      if (days != null) {
        conditions.add("The copy must be at most " + days + " days old.");
        refuseIf(
            question.acquired() != null && at - question.acquired() > days * Timestamps.DAY,
            "The copy is older than the " + days + " days that the policy allows.");
      } else if (isStated("maxSnapshotAge")) {
        doubt("The policy limits the copy's age in a way that cannot be read.");
      }
    }

    private void weighPlace() {
      List<String> barred =
          restrictions.texts("geographicRestrictions").stream()
              .map(code -> code.strip().toUpperCase(Locale.ROOT))
              .toList();
      boolean isReadable =
          !barred.isEmpty()
              && barred.size() == restrictions.items("geographicRestrictions").size()
              && barred.stream().allMatch(Question::isCountry);
      String country = question.country();
      if (isStated("geographicRestrictions") && (country == null || !isReadable)) {
        doubt("The use must not be in a place that the policy restricts.");
      }
      refuseIf(
          country != null && barred.contains(country),
          "The policy restricts use in " + country + ".");
    }

    private void doubt(String condition) {
      conditions.add(condition);
      if (status == AiTraining.ALLOWED) {
        status = AiTraining.CONDITIONAL;
        reason = "The policy allows it on a condition that the request does not settle.";
      }
    }

    private void refuseIf(boolean breaks, String why) {
      if (breaks) {
        status = AiTraining.DISALLOWED;
        reason = why;
      }
    }
  }
}
