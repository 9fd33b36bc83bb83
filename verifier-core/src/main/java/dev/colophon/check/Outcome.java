package dev.colophon.check;

import dev.colophon.AiTraining;
import dev.colophon.Badge;
import dev.colophon.Binding;
import dev.colophon.RegistryLookup;
import dev.colophon.Signal;
import dev.colophon.Status;
import dev.colophon.json.Json;
import dev.colophon.json.JsonObject;
import dev.colophon.text.Timestamps;
import dev.colophon.text.Tokens;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A finished check. {@code Report} is its public face. */
public record Outcome(
    String subject,
    long checkedAt,
    boolean isPage,
    AiTraining aiTraining,
    List<Verdict> verdicts,
    List<String> warnings,
    @Nullable String error,
    List<Signal> signals,
    @Nullable String contentCredentials,
    @Nullable RegistryLookup registry,
    boolean withRaw) {

  /** A claim that speaks against the content comes before any that speaks for it. */
  private static final List<Badge> PRECEDENCE =
      List.of(
          Badge.INVALID,
          Badge.REVOKED,
          Badge.ALTERED,
          Badge.EXPIRED,
          Badge.VERIFIED,
          Badge.SIGNED,
          Badge.SITE,
          Badge.SIMILAR,
          Badge.UNBOUND,
          Badge.UNVERIFIED,
          Badge.UNSIGNED);

  static Outcome unread(String subject, long now, String cause) {
    return new Outcome(
        subject,
        now,
        false,
        AiTraining.UNSTATED,
        List.of(),
        List.of(),
        unreadSentence(cause),
        List.of(),
        null,
        null,
        false);
  }

  static String unreadSentence(String cause) {
    return "It could not be read: " + cause + ".";
  }

  public boolean isProved() {
    for (Verdict verdict : verdicts) {
      if (error == null
          && verdict.status() == Status.VALID
          && (isPage || verdict.isSubject() || verdict.binding() == Binding.EXACT)) {
        return true;
      }
    }
    return false;
  }

  /** The index of the claim whose badge stands for the site or the resource, or -1. */
  public int lead(boolean ofSite) {
    for (Badge badge : PRECEDENCE) {
      int index = indexOf(badge, ofSite);
      if (index >= 0) {
        // Both say that the picture changed; a resemblance also says how little.
        int similar = badge == Badge.ALTERED ? indexOf(Badge.SIMILAR, ofSite) : -1;
        return similar >= 0 ? similar : index;
      }
    }
    return -1;
  }

  private int indexOf(Badge badge, boolean ofSite) {
    for (int i = 0; i < verdicts.size(); i++) {
      Verdict verdict = verdicts.get(i);
      // A reasoning.json that is merely the subject speaks for that file, and not for its site.
      boolean forSite = verdict.binding() == Binding.SITE && verdict.source() != Source.BODY;
      if (verdict.badge() == badge && forSite == ofSite) {
        return i;
      }
    }
    return -1;
  }

  public JsonObject toJson() {
    JsonObject json =
        JsonObject.EMPTY
            .with("subject", subject)
            .with("checkedAt", Timestamps.format(checkedAt))
            .with("aiTraining", Tokens.of(aiTraining()))
            .with("claims", Json.array(verdicts, verdict -> verdict.toJson(withRaw)))
            .with("signals", Json.array(signals, Outcome::toJson))
            .withOptional("contentCredentials", contentCredentials)
            .with("status", status())
            .with("kind", isPage ? "page" : "file")
            .with("proved", Json.of(isProved()))
            .with(
                "lead",
                JsonObject.EMPTY
                    .with("resource", index(lead(false)))
                    .with("site", index(lead(true))))
            .with("warnings", Json.strings(warnings))
            .withOptional("error", error);
    return registry == null ? json : json.with("registry", toJson(registry));
  }

  /** One word for an agent: the lead claim's status, or that the subject could not be checked. */
  private Json status() {
    int lead = lead(false);
    return error != null
        ? Json.of(Tokens.of(Status.UNVERIFIED))
        : lead < 0 ? Json.Literal.NULL : Json.of(Tokens.of(verdicts.get(lead).status()));
  }

  private static Json toJson(Signal signal) {
    return JsonObject.EMPTY
        .with("name", signal.name())
        .with("source", signal.source())
        .with("value", signal.value())
        .with("aiTraining", Tokens.of(signal.aiTraining()));
  }

  private static Json toJson(RegistryLookup lookup) {
    return JsonObject.EMPTY
        .with("name", lookup.name())
        .with("outcome", Tokens.of(lookup.outcome()))
        .with("summary", lookup.summary());
  }

  private static Json index(int index) {
    return index < 0 ? Json.Literal.NULL : Json.of(index);
  }
}
