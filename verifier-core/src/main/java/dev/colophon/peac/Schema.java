package dev.colophon.peac;

import dev.colophon.json.Canonical;
import dev.colophon.json.Json;
import dev.colophon.json.JsonObject;
import dev.colophon.text.Ascii;
import dev.colophon.text.BadInputException;
import dev.colophon.text.Printable;
import dev.colophon.text.Timestamps;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Steps 1 to 3 of section 7.1: the rules of sections 2 to 4. It keeps the first fault. */
final class Schema {
  static final String TYPE = "peac/attribution";
  static final int MAX_BYTES = 65_536;
  private static final int MAX_SOURCES = 100;

  private static final int MAX_URL = 2048;
  private static final int MAX_NAME = 256;
  private static final List<String> USAGES =
      List.of(
          "training_input",
          "rag_context",
          "direct_reference",
          "synthesis_source",
          "embedding_source");
  private static final List<String> DERIVATIONS =
      List.of("training", "inference", "rag", "synthesis", "embedding");

  private Problem.@Nullable Fault first;

  private Schema() {}

  static Problem.@Nullable Fault faultOf(JsonObject attestation) {
    Schema schema = new Schema();
    schema.checkAttestation(attestation);
    schema.checkEvidence(attestation.object("evidence"));
    return schema.first;
  }

  private void checkAttestation(JsonObject json) {
    onlyMembers(
        json, "it", "type", "issuer", "issued_at", "expires_at", "ref", "evidence", "extensions");
    format(json.text("type").equals(TYPE), "its type is not " + TYPE);
    format(isUrl(json.text("issuer")), "its issuer is not a URL");
    format(isInstant(json.text("issued_at")), "its issued_at is not an RFC 3339 time");
    format(
        lacks(json, "expires_at") || isInstant(json.text("expires_at")),
        "its expires_at is not an RFC 3339 time");
    format(lacks(json, "ref") || isUrl(json.text("ref")), "its ref is not a URL");
    format(json.get("evidence") instanceof JsonObject, "it has no evidence");
  }

  private void checkEvidence(JsonObject json) {
    onlyMembers(
        json,
        "its evidence",
        "sources",
        "derivation_type",
        "output_hash",
        "model_id",
        "inference_provider",
        "session_id",
        "metadata",
        "extensions");
    format(json.get("sources") instanceof Json.Array, "its sources are not an array");
    format(
        DERIVATIONS.contains(json.text("derivation_type")),
        "its derivation_type is not one of " + String.join(", ", DERIVATIONS));
    for (String name : List.of("model_id", "session_id")) {
      format(
          lacks(json, name) || (json.string(name) != null && json.text(name).length() <= MAX_NAME),
          "its " + name + " is not a string of up to 256 characters");
    }
    format(
        lacks(json, "inference_provider") || isUrl(json.text("inference_provider")),
        "its inference_provider is not a URL");
    format(
        lacks(json, "metadata") || json.get("metadata") instanceof JsonObject,
        "its metadata is not an object");
    List<Json> sources = json.items("sources");
    require(!sources.isEmpty(), Problem.MISSING_SOURCES, "it lists no source");
    require(
        sources.size() <= MAX_SOURCES,
        Problem.TOO_MANY_SOURCES,
        "it lists " + sources.size() + " sources, and the protocol allows 100");
    for (int i = 0; i < sources.size() && first == null; i++) {
      checkSource(
          sources.get(i) instanceof JsonObject source ? source : JsonObject.EMPTY,
          "source " + (i + 1));
    }
    checkHash(json, "output_hash", "its evidence");
  }

  private void checkSource(JsonObject json, String name) {
    onlyMembers(
        json, name, "receipt_ref", "content_hash", "excerpt_hash", "usage", "weight", "extensions");
    format(json.string("receipt_ref") != null, name + " has no receipt_ref");
    format(json.string("usage") != null, name + " has no usage");
    format(
        lacks(json, "weight") || json.get("weight") instanceof Json.Numeral,
        "the weight of " + name + " is not a number");
    require(
        isReference(json.text("receipt_ref")),
        Problem.INVALID_REF,
        "the receipt_ref of "
            + name
            + " is not a URL, jti: or urn:peac:receipt: of up to 2,048 characters");
    checkHash(json, "content_hash", name);
    checkHash(json, "excerpt_hash", name);
    require(
        USAGES.contains(json.text("usage")),
        Problem.UNKNOWN_USAGE,
        "the usage of " + name + " is not one of " + String.join(", ", USAGES));
    require(
        !(json.get("weight") instanceof Json.Numeral weight) || isFraction(weight),
        Problem.INVALID_WEIGHT,
        "the weight of " + name + " is not from 0 to 1");
  }

  private void checkHash(JsonObject owner, String member, String name) {
    JsonObject hash = owner.object(member);
    require(
        lacks(owner, member)
            || (hash.text("alg").equals("sha-256")
                && hash.text("enc").equals("base64url")
                && hash.names().size() == 3
                && hash.text("value").length() == 43
                && Ascii.isWord(hash.text("value"), "-_")),
        Problem.HASH_INVALID,
        "the " + member + " of " + name + " is not a sha-256 in 43 characters of base64url");
  }

  private void onlyMembers(JsonObject json, String name, String... known) {
    for (String unknown : json.without(known).names()) {
      format(false, name + " has the unknown member " + Printable.quote(unknown));
    }
    format(
        lacks(json, "extensions") || json.get("extensions") instanceof JsonObject,
        name + " has extensions that are not an object");
  }

  private static boolean lacks(JsonObject json, String name) {
    return !json.names().contains(name);
  }

  private static boolean isReference(String text) {
    return isUrl(text)
        || (text.length() <= MAX_URL
            && ((text.startsWith("jti:") && !text.equals("jti:"))
                || (text.startsWith("urn:peac:receipt:") && !text.equals("urn:peac:receipt:"))));
  }

  /** Wider than what we fetch: a host may be in Unicode, and still be no fault of the claim's. */
  private static boolean isUrl(String text) {
    String lower = Ascii.lower(text);
    int host = lower.startsWith("https://") ? 8 : lower.startsWith("http://") ? 7 : text.length();
    return host < text.length()
        && "/?#".indexOf(text.charAt(host)) < 0
        && text.length() <= MAX_URL
        && Ascii.all(text, c -> c > ' ');
  }

  /** {@link Timestamps} also takes ISO 8601's shorter forms, which RFC 3339 does not have. */
  private static boolean isInstant(String text) {
    return text.length() >= 20
        && Timestamps.parse(text) != null
        && text.charAt(10) != ' '
        && text.charAt(16) == ':'
        && (Ascii.lower(text).endsWith("z")
            || (text.charAt(text.length() - 3) == ':'
                && "+-".indexOf(text.charAt(text.length() - 6)) >= 0));
  }

  private static boolean isFraction(Json.Numeral number) {
    try {
      String printed =
          Canonical.JCS.asSigned(JsonObject.EMPTY.with("n", number)).get("n")
                  instanceof Json.Numeral n
              ? n.text()
              : "";
      return !printed.startsWith("-")
          && (printed.equals("0")
              || printed.equals("1")
              || printed.startsWith("0.")
              || printed.contains("e-"));
    } catch (BadInputException tooLarge) {
      return false;
    }
  }

  private void format(boolean holds, String cause) {
    require(holds, Problem.INVALID_FORMAT, cause);
  }

  private void require(boolean holds, Problem problem, String cause) {
    if (!holds && first == null) {
      first = problem.because(cause);
    }
  }
}
