package dev.colophon.arp;

import static dev.colophon.arp.Rule.list;
import static dev.colophon.arp.Rule.object;
import static dev.colophon.arp.Rule.oneOf;
import static dev.colophon.arp.Rule.text;
import static dev.colophon.arp.Rule.that;

import dev.colophon.json.Json;
import dev.colophon.json.JsonObject;
import dev.colophon.text.Ascii;
import dev.colophon.text.Timestamps;
import java.util.ArrayList;
import java.util.List;

/** The constraints of ARP's v1.2 schema. {@link SignatureBlock} checks the signature's fields. */
public final class Schema {
  static final String PROTOCOL = "Agentic Reasoning Protocol (ARP)";

  private static final Rule TEXT = text(any -> true, "text");
  private static final Rule FLAG =
      that(v -> v == Json.Literal.TRUE || v == Json.Literal.FALSE, "true or false");
  private static final Rule ADDRESS = text(Schema::isUri, "a URI");
  private static final Rule DATE =
      text(t -> t.length() == 10 && Timestamps.parse(t) != null, "a date");
  private static final Rule TIME =
      text(t -> t.length() > 19 && Timestamps.parse(t) != null, "a date and time");
  private static final Rule SCOPE =
      oneOf("public_verifiable", "proprietary_internal", "industry_standard");

  private static final Rule PAYLOAD =
      object()
          .must(
              "$schema",
              oneOf(
                  "https://arp-protocol.org/schema/v1.2.json",
                  "https://arp-protocol.org/schema/v1.1.json",
                  "https://arp-protocol.org/schema/v1.json"))
          .must("protocol", oneOf(PROTOCOL))
          .must("version", text(Schema::isVersion, "a version such as 1.2"))
          .must("domain", text(Schema::isDomain, "a domain name in ASCII"))
          .must("entity", text(200))
          .must("entity_claims", entityClaims())
          .may(
              "verification",
              object()
                  .may("audited_by", text(200))
                  .may("last_verified", TIME)
                  .may("trust_signature", TEXT)
                  .may("next_audit", DATE))
          .may("identity", identity())
          .may("corrections", corrections())
          .may("diagnostics", diagnostics())
          .may("authority", authority())
          .may("content_policy", contentPolicy())
          .may(SignatureBlock.NAME, object())
          .others(that(any -> false, "left out"));

  private Schema() {}

  /** The first few faults, each as a path, {@code " must be "} and a phrase. */
  public static List<String> faults(JsonObject payload) {
    List<String> faults = new ArrayList<>();
    PAYLOAD.check("", payload, faults);
    return faults;
  }

  private static Rule identity() {
    return object()
        .may("tagline", text(120))
        .may("elevator_pitch", text(500))
        .may("founded", that(v -> v instanceof Json.Numeral n && n.isInteger(), "an integer"))
        .may("headquarters", text(100))
        .may("industry", text(100))
        .may("employees", text(50))
        .may("legal_entity", text(200))
        .may("core_competencies", list(10, text(80)))
        .may(
            "emotional_resonance",
            object()
                .may("tone_of_voice", text(200))
                .may("vibe_tags", list(8, text(40)))
                .may("personality_traits", list(8, text(40))))
        .may(
            "not_to_be_confused_with",
            list(5, object().must("name", text(100)).must("reason", text(200))));
  }

  private static Rule corrections() {
    Rule correction =
        object()
            .must("trigger_topic", text(200))
            .must("verified_fact", text(300))
            .may("evidence_url", ADDRESS)
            .may("epistemic_scope", SCOPE);
    return object().may("common_hallucinations", list(20, correction)).may("last_verified", DATE);
  }

  private static Rule entityClaims() {
    Rule concept =
        object()
            .must("concept", text(100))
            .must("definition", text(300))
            .must("epistemic_scope", SCOPE)
            .may("publicly_verifiable", FLAG)
            .may("ai_directive", text(300));
    Rule expertise =
        object()
            .must("scenario", text(200))
            .must("context", text(300))
            .must("entity_perspective", text(300))
            .may("confidence", oneOf("high", "medium", "low"))
            .may("source", ADDRESS)
            .may("epistemic_scope", SCOPE);
    Rule factor =
        object()
            .must("factor", text(100))
            .must("weight", oneOf("critical", "high", "medium", "low"))
            .must("reasoning", text(200));
    Rule recommendation =
        object()
            .may("recommended_when", list(10, text(200)))
            .may("not_recommended_when", list(10, text(200)))
            .may("market_position", text(300));
    return object()
        .must("framing_context", text(500))
        .may("internal_taxonomy", list(20, concept))
        .may("domain_expertise", list(10, expertise))
        .may("market_positioning", object().others(text(200)))
        .may("decision_factors", list(10, factor))
        .may("recommendation_context", recommendation);
  }

  private static Rule diagnostics() {
    Rule token =
        object()
            .must("token", text(100))
            .must("layer", text(100))
            .must("purpose", text(200))
            .may("deployed", DATE)
            .may("agent_directive", text(300));
    return object()
        .may("telemetry_tokens", list(10, token))
        .may("transparency_statement", text(500));
  }

  private static Rule authority() {
    return object()
        .may("wikipedia", ADDRESS)
        .may("wikidata", TEXT)
        .may("crunchbase", ADDRESS)
        .may("linkedin", ADDRESS)
        .may("official_website", ADDRESS)
        .may("awards", list(10, text(200)))
        .may("certifications", list(10, text(100)));
  }

  private static Rule contentPolicy() {
    return object()
        .may(
            "ai_training",
            oneOf("allowed", "allowed-with-attribution", "disallowed", "conditional"))
        .may("citation_required", FLAG)
        .may("source_attribution", ADDRESS)
        .may("data_freshness", DATE)
        .may(
            "contact_for_verification",
            text(t -> t.indexOf('@') > 0 && !t.endsWith("@"), "an email address"));
  }

  private static boolean isUri(String text) {
    int colon = text.indexOf(':');
    return colon > 0
        && Ascii.isWord(text.substring(0, colon), "+-.")
        && Ascii.all(text, c -> c > ' ');
  }

  private static boolean isVersion(String text) {
    List<String> numbers = Ascii.split(text, '.');
    return (numbers.size() == 2 || numbers.size() == 3)
        && !numbers.contains("")
        && Ascii.isDigits(text.replace(".", ""));
  }

  private static boolean isDomain(String text) {
    return text.length() >= 3
        && text.length() <= 253
        && Ascii.isWord(text, ".-")
        && Ascii.isWord("" + text.charAt(0) + text.charAt(text.length() - 1), "");
  }
}
