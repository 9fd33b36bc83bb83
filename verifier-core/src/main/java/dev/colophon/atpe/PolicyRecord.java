package dev.colophon.atpe;

import dev.colophon.AiTraining;
import dev.colophon.crypto.PrivateKey;
import dev.colophon.crypto.VerifyingKey;
import dev.colophon.json.Canonical;
import dev.colophon.json.Json;
import dev.colophon.json.JsonObject;
import dev.colophon.json.JsonWriter;
import dev.colophon.text.Ascii;
import dev.colophon.text.BadInputException;
import dev.colophon.text.Base64Codec;
import dev.colophon.text.Timestamps;
import dev.colophon.web.Url;
import dev.colophon.web.UrlPaths;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A signed policy record. The signed bytes are those of the specification's Python sample. */
public record PolicyRecord(JsonObject json) {
  public static final String METADATA = "verificationMetadata";

  /** A record's restrictions, and the directives that say the same. */
  private static final List<List<String>> RESTRICTIONS =
      List.of(
          List.of("requireAttribution", "attribution-required"),
          List.of("attributionFormat", "domain-credit-format"),
          List.of("requireCompensation", "compensation-required"),
          List.of("compensationTerms", "compensation-link"),
          List.of("maxSnapshotAge", "max-snapshot-age"),
          List.of("geographicRestrictions", "geographic-restrictions"),
          List.of("contentRestrictions", "content-restrictions"));

  /** Replaces any signature that the policy has. */
  public static JsonObject sign(JsonObject policy, PrivateKey key, long now) {
    JsonObject unsigned = policy.without(METADATA);
    if (policy.text("permissionId").isEmpty()
        || Url.parse(policy.string("sourceIdentifier")) == null
        || Declaration.permission(policy.text("permissionType")) == AiTraining.UNSTATED) {
      throw BadInputException.malformed(
          "it needs a permissionId, a URL as sourceIdentifier, and a permissionType");
    }
    return unsigned.with(
        METADATA,
        JsonObject.EMPTY
            .with("declarationTimestamp", Timestamps.formatSeconds(now))
            .with("signatureMethod", "ed25519")
            .with(
                "signature",
                Base64Codec.standard(key.sign(Canonical.PYTHON_SPACED.bytes(unsigned))))
            .with("publicKeyId", Base64Codec.standard(key.publicKey().raw())));
  }

  JsonObject metadata() {
    return json.object(METADATA);
  }

  byte[] signature() {
    byte[] signature = Base64Codec.decode(metadata().text("signature"));
    return signature == null ? new byte[0] : signature;
  }

  /** A key and whether it made the signature. */
  public record Proof(VerifyingKey key, boolean holds) {}

  /** Returns null if the record does not hold a key of a kind that we check. */
  public @Nullable Proof prove() {
    byte[] signed = Canonical.PYTHON_SPACED.bytes(json.without(METADATA));
    byte[] encoded = Base64Codec.decode(metadata().text("publicKeyId"));
    VerifyingKey key = VerifyingKey.forMethod(metadata().text("signatureMethod"), encoded);
    return key == null ? null : new Proof(key, key.verifies(signed, signature()));
  }

  /** By origin, and by whole path segments. */
  boolean covers(Url url) {
    Url scope = Url.parse(json.string("sourceIdentifier"));
    return scope != null
        && scope.hasOriginOf(url)
        && (scope.query().isEmpty() || scope.query().equals(url.query()))
        && UrlPaths.isWithin(UrlPaths.normal(url.path()), UrlPaths.normal(scope.path()));
  }

  public AiTraining permission() {
    return Declaration.permission(json.text("permissionType"));
  }

  Terms terms() {
    JsonObject conditions = JsonObject.EMPTY;
    JsonObject restrictions = Canonical.PYTHON.asSigned(json.object("restrictions"));
    for (List<String> names : RESTRICTIONS) {
      Json value = restrictions.get(names.get(0));
      if (value != Json.Literal.NULL) {
        conditions =
            conditions.with(
                names.get(1),
                value instanceof Json.Text ? value : Json.of(JsonWriter.compact(value)));
      }
    }
    List<String> scopes = words("usageScopes");
    if (scopes.contains("noncommercial") && !scopes.contains("commercial")) {
      conditions = conditions.with("commercial-training", "disallowed");
    }

    boolean otherUseOnly =
        !scopes.contains("training")
            && (scopes.contains("inference") || scopes.contains("distribution"));
    JsonObject licensing = json.object("licensingTerms");
    return new Terms(
        otherUseOnly ? AiTraining.UNSTATED : permission(),
        words("contentTypes"),
        licensing.text("licenseType"),
        licensing.text("validFrom"),
        licensing.text("validUntil"),
        conditions);
  }

  /** A member's words, in lower case. One may stand without its array. */
  public List<String> words(String name) {
    List<String> words = new ArrayList<>();
    for (Json item :
        json.get(name) instanceof Json.Text single ? List.<Json>of(single) : json.items(name)) {
      words.add(item instanceof Json.Text text ? Ascii.lower(text.value()) : "");
    }
    return words;
  }
}
