package dev.colophon.aioschema;

import dev.colophon.check.Finding;
import dev.colophon.crypto.Hash;
import dev.colophon.crypto.HashAlgorithm;
import dev.colophon.json.Canonical;
import dev.colophon.json.Json;
import dev.colophon.json.JsonObject;
import dev.colophon.text.Ascii;
import dev.colophon.text.BadInputException;
import dev.colophon.text.Hex;
import dev.colophon.text.Printable;
import dev.colophon.text.Timestamps;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A manifest's parts, and the rules of section 5 for them. Each method throws {@link
 * BadInputException} if its part is malformed.
 *
 * @param whole the manifest without any other members, or null for a bare Core Block
 * @param hasStrayMembers whether it had top-level members that no signature covers
 */
record Manifest(JsonObject core, @Nullable JsonObject whole, boolean hasStrayMembers) {
  static final String SITE_EXTENSION = "x-colophon-site";

  /** The Python reference's form, and the JavaScript reference's. */
  static final List<Canonical> FORMS = List.of(Canonical.PYTHON, Canonical.JCS);

  private static final String ATTRIBUTED = "ed25519-fp-";
  private static final List<String> VERSIONS =
      List.of("0.1", "0.2", "0.3", "0.3.1", "0.4", "0.5", "0.5.1", "0.5.5", "0.5.6");

  static Manifest of(JsonObject json) {
    if (!json.names().contains("core")) {
      return new Manifest(json, null, false);
    }
    if (!(json.get("core") instanceof JsonObject core)) {
      throw BadInputException.malformed("its core is not an object");
    }
    if (json.has("extensions") && !(json.get("extensions") instanceof JsonObject)) {
      throw BadInputException.malformed("its extensions are not an object");
    }
    return new Manifest(
        core,
        json.only("core", "extensions"),
        !json.without("core", "extensions", "@context", "@type").isEmpty());
  }

  JsonObject extensions() {
    return whole == null ? JsonObject.EMPTY : whole.object("extensions");
  }

  /** The origin that it gives as its signer's, whether or not a signature covers that. */
  @Nullable String statedSite() {
    return extensions().string(SITE_EXTENSION);
  }

  /** An unsigned extension must not choose the site that speaks for a signed claim. */
  @Nullable String siteToAsk() {
    return isPartlySigned() ? null : statedSite();
  }

  String version() {
    return required("schema_version");
  }

  boolean hasKnownVersion() {
    return VERSIONS.contains(version());
  }

  String creator() {
    return required("creator_id");
  }

  /** Section 5.7. */
  boolean isAttributed() {
    return creator().startsWith(ATTRIBUTED);
  }

  void requireFields() {
    required("asset_id");
    if (isAttributed()
        && Hex.decodeLowerCase(creator().substring(ATTRIBUTED.length()), 16) == null) {
      throw BadInputException.malformed(
          "its creator_id is not ed25519-fp- and 32 hexadecimal digits");
    }
  }

  private String required(String name) {
    if (core.text(name).isEmpty()) {
      throw BadInputException.malformed(
          core.has(name) ? "its " + name + " is empty or not a string" : "it has no " + name);
    }
    return core.text(name);
  }

  long created() {
    String text = required("creation_timestamp");
    Long instant = text.endsWith("Z") && text.indexOf('T') == 10 ? Timestamps.parse(text) : null;
    if (instant == null) {
      throw BadInputException.malformed(
          "its creation_timestamp is not an ISO 8601 time in UTC that ends with Z");
    }
    return instant;
  }

  /** Section 5.5. An unknown algorithm is passed over with a warning. */
  List<Hash> contentHashes(Finding finding) {
    List<Json> stated =
        core.get("hash_original") instanceof Json.Array array
            ? array.items()
            : List.of(Json.of(required("hash_original")));
    if (stated.isEmpty()) {
      throw BadInputException.malformed("its hash_original is an empty array");
    }
    Set<String> algorithms = new HashSet<>();
    List<Hash> hashes = new ArrayList<>();
    for (Json item : stated) {
      String text = item instanceof Json.Text string ? string.value() : "";
      Hash hash = hash("hash_original", text);
      if (!algorithms.add(algorithmOf(text))) {
        throw BadInputException.malformed("its hash_original names an algorithm twice");
      }
      if (hash == null) {
        finding.warn(
            "hash_original uses the unsupported algorithm "
                + Printable.quote(algorithmOf(text))
                + ".");
      } else {
        hashes.add(hash);
      }
    }
    return hashes;
  }

  /** Early versions call it hash_schema_block. */
  String statedFingerprint() {
    return required(
        !core.has("core_fingerprint") && core.has("hash_schema_block")
            ? "hash_schema_block"
            : "core_fingerprint");
  }

  Hash fingerprint() {
    Hash hash = hash("core_fingerprint", statedFingerprint());
    if (hash == null) {
      throw BadInputException.overLimit(
          "its core_fingerprint uses the unsupported algorithm "
              + Printable.quote(algorithmOf(statedFingerprint())));
    }
    return hash;
  }

  /** Section 5.6. */
  boolean hasFingerprint(Hash stated) {
    for (Canonical form : FORMS) {
      if (stated.matches(stated.algorithm().hash(form.bytes(coreFields(core))))) {
        return true;
      }
    }
    return false;
  }

  /** What core_fingerprint and signature cover. */
  static JsonObject coreFields(JsonObject core) {
    return core.only(
        "asset_id", "schema_version", "creation_timestamp", "hash_original", "creator_id");
  }

  /** What manifest_signature covers (section 5.8). */
  static JsonObject signedWhole(JsonObject whole) {
    return whole.with("core", whole.object("core").with("manifest_signature", Json.Literal.NULL));
  }

  /** The named signature, or null if the manifest has none. */
  byte @Nullable [] signature(String name) {
    String text = core.text(name);
    byte[] value =
        text.startsWith("ed25519-")
            ? Hex.decodeLowerCase(text.substring("ed25519-".length()), 64)
            : null;
    if (value == null && core.has(name)) {
      throw BadInputException.malformed(
          "its " + name + " is not ed25519- and 128 hexadecimal digits");
    }
    return value;
  }

  boolean isSigned() {
    return core.has("signature") || core.has("manifest_signature");
  }

  /** Whether a signature is there for the core fields, but none for the rest. */
  boolean isPartlySigned() {
    return isSigned() && (whole == null || !core.has("manifest_signature"));
  }

  static String prefixed(Hash hash) {
    return hash.algorithm().token() + '-' + hash.hex();
  }

  private static String algorithmOf(String prefixed) {
    return prefixed.substring(0, Math.max(0, prefixed.lastIndexOf('-')));
  }

  /** Section 5.3. Returns null for an unknown algorithm. */
  private static @Nullable Hash hash(String field, String text) {
    String token = algorithmOf(text);
    HashAlgorithm algorithm = HashAlgorithm.named(token);
    String digits = text.substring(Math.min(text.length(), token.length() + 1));
    byte[] digest =
        Hex.decodeLowerCase(digits, algorithm == null ? digits.length() / 2 : algorithm.length());
    if (digest == null
        || digest.length == 0
        || !Ascii.isWord(token, "-_")
        || !token.equals(Ascii.lower(token))) {
      throw BadInputException.malformed(
          "its " + field + " is not an algorithm and a digest in lower-case hexadecimal");
    }
    return algorithm == null ? null : new Hash(algorithm, digest);
  }
}
