package dev.colophon.javalin.registry;

import dev.colophon.AiTraining;
import dev.colophon.atpe.PolicyRecord;
import dev.colophon.audit.Entry;
import dev.colophon.check.Training;
import dev.colophon.javalin.log.Log;
import dev.colophon.json.Json;
import dev.colophon.json.JsonObject;
import dev.colophon.text.Tokens;
import dev.colophon.web.Url;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The registry's answer to a question, from the log alone.
 *
 * @param deciding the entry of the permission that decided, if one did
 * @param grounds the newest entry of each scope that was weighed
 */
record Decision(Question question, Ruling ruling, @Nullable Entry deciding, List<Entry> grounds) {
  private static final Ruling NO_POLICY =
      new Ruling(
          AiTraining.UNSTATED,
          "No policy for this address is known here. Silence is not consent.",
          List.of(),
          false);

  /** Silence is stricter than any grant. */
  static final Comparator<Decision> BY_STRICTNESS =
      Comparator.comparingInt(
          decision ->
              List.of(
                      AiTraining.ALLOWED,
                      AiTraining.CONDITIONAL,
                      AiTraining.UNSTATED,
                      AiTraining.DISALLOWED)
                  .indexOf(decision.ruling.status()));

  /** A site may serve one file under several paths, and a refusal of any of them stands. */
  static Decision make(Log log, Question question, long now) {
    Url lenient = Sources.asServersRead(question.source());
    if (!lenient.equals(question.source())) {
      Decision other = weigh(log, question.about(lenient), now);
      if (other.ruling.status() == AiTraining.DISALLOWED) {
        return new Decision(question, other.ruling, other.deciding, other.grounds);
      }
    }
    return weigh(log, question, now);
  }

  private static Decision weigh(Log log, Question question, long now) {
    Url source = question.source();
    List<String> own = Sources.scopesOver(source);
    List<String> scopes = Stream.concat(own.stream(), Sources.sitesOver(source).stream()).toList();
    List<Entry> grounds =
        Permissions.newest(
            log, scopes, Objects.requireNonNullElse(question.asOf(), Long.MAX_VALUE));
    List<Entry> inForce =
        grounds.stream().filter(entry -> entry.type() == Entry.Type.PERMISSION).toList();

    Entry closing =
        closing(inForce.stream().filter(entry -> own.contains(Permissions.scopeOf(entry))), source);
    if (closing != null) {
      return new Decision(
          question,
          Ruling.refusal("The site's robots.txt closes this path to training."),
          closing,
          grounds);
    }
    long at = Objects.requireNonNullElse(question.asOf(), now);
    Ruling silence = NO_POLICY;
    boolean isWithheld = false;
    for (String scope : scopes) {
      Decision strictest = null;
      boolean withholds = false;
      for (Entry entry :
          grounds.stream().filter(found -> Permissions.scopeOf(found).equals(scope)).toList()) {
        Ruling ruling =
            entry.type() == Entry.Type.PERMISSION
                ? Ruling.of(new PolicyRecord(entry.record()), question, at)
                : Ruling.withdrawn(entry.json().isTrue("inherits"));
        if (ruling.status() == AiTraining.UNSTATED) {
          withholds |= ruling.withholds();
          silence = own.contains(scope) && !isWithheld ? ruling : silence;
        } else if (strictest == null
            || Training.stricter(ruling.status(), strictest.ruling.status()) == ruling.status()) {
          strictest = new Decision(question, ruling, entry, grounds);
        }
      }
      isWithheld |= withholds;
      // A parent domain may belong to somebody else, so only its refusal is inherited.
      boolean mayGrant = !isWithheld && own.contains(scope);
      if (strictest != null && (mayGrant || strictest.ruling.status() == AiTraining.DISALLOWED)) {
        return strictest;
      }
    }
    return new Decision(question, silence, null, grounds);
  }

  /** The newest entry with the site's robots.txt, if that closes the path. */
  private static @Nullable Entry closing(Stream<Entry> onOrigin, Url source) {
    return onOrigin
        .filter(entry -> entry.json().has(SourceSite.ROBOTS))
        .max(Comparator.comparingLong(Entry::index))
        .filter(entry -> !SourceSite.allows(entry.json(), source))
        .orElse(null);
  }

  /** What the log keeps of it. */
  JsonObject summary() {
    JsonObject summary =
        JsonObject.EMPTY
            .with("permissionStatus", Tokens.of(ruling.status()))
            .with("reason", ruling.reason())
            .with("conditions", Json.strings(ruling.conditions()));
    return deciding == null
        ? summary
        : summary
            .with("permissionId", deciding.json().get("permissionId"))
            .with("permissionEntry", Json.of(deciding.index()));
  }

  /** Takes what is known of the content, as ATPE's {@code contentMetadata}. */
  @Nullable String attribution(JsonObject metadata) {
    return deciding == null || ruling.status() == AiTraining.DISALLOWED
        ? null
        : AttributionText.of(deciding.record(), question.source(), metadata);
  }

  JsonObject answer() {
    JsonObject details =
        deciding == null
            ? JsonObject.EMPTY.with("permissionId", Json.Literal.NULL)
            : deciding
                .record()
                .only(
                    "permissionId",
                    "sourceIdentifier",
                    "permissionType",
                    "contentTypes",
                    "usageScopes",
                    "restrictions",
                    "licensingTerms",
                    "contactInformation")
                .with("registrationTimestamp", deciding.json().get("time"));
    return JsonObject.EMPTY
        .with("request", question.toJson())
        .with("permissionStatus", Tokens.of(ruling.status()))
        .with(
            "permissionDetails",
            details
                .withAll(summary().without("permissionStatus"))
                .withOptional("attribution", attribution(JsonObject.EMPTY)));
  }
}
