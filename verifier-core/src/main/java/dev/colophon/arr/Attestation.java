package dev.colophon.arr;

import dev.colophon.crypto.Hash;
import dev.colophon.crypto.HashAlgorithm;
import dev.colophon.json.Json;
import dev.colophon.json.JsonObject;
import dev.colophon.text.Ascii;
import dev.colophon.text.BadInputException;
import dev.colophon.text.Hex;
import dev.colophon.text.Timestamps;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An attestation whose fields have the types of section 2.
 *
 * @param contentHash null if there is none, or if its algorithm is unknown
 */
record Attestation(
    JsonObject fields,
    ArrSignature signature,
    Creator creator,
    long created,
    @Nullable Long expires,
    @Nullable Hash contentHash) {
  static final String SITE_EXTENSION = "dev.colophon/site";
  static final int DEFAULT_YEARS = 5;

  static final int MAX_YEARS = 25;
  private static final List<String> REQUIRED = List.of("id", "created", "creator");
  private static final List<String> OPTIONAL_STRINGS =
      List.of("intent", "tool", "content_hash", "expires", "license", "renews");

  /** Another major version may have other fields, so this is asked before they are read. */
  static boolean hasKnownVersion(JsonObject envelope) {
    if (!(envelope.get("attestation") instanceof JsonObject fields)) {
      throw BadInputException.malformed("it has no attestation");
    }
    String version = fields.text("version");
    List<String> numbers = Ascii.split(version.startsWith("arr/") ? version.substring(4) : "", '.');
    if (numbers.size() < 2 || !Ascii.isDigits(numbers.get(0)) || !Ascii.isDigits(numbers.get(1))) {
      throw BadInputException.malformed("its version is not of the form arr/MAJOR.MINOR");
    }
    return numbers.get(0).equals("0");
  }

  static Attestation read(JsonObject envelope) {
    JsonObject fields = envelope.object("attestation");
    for (String name : REQUIRED) {
      require(!fields.text(name).isEmpty(), "it has no " + name);
    }
    for (String name : OPTIONAL_STRINGS) {
      require(!fields.has(name) || fields.string(name) != null, "its " + name + " is not a string");
    }
    require(
        !fields.has("revocable") || fields.get("revocable") instanceof Json.Literal,
        "its revocable is not true or false");
    require(
        !fields.has("extensions") || fields.get("extensions") instanceof JsonObject,
        "its extensions are not an object");
    require(
        !fields.has("upstream") || fields.get("upstream") instanceof Json.Array,
        "its upstream is not an array");
    for (Json id : fields.items("upstream")) {
      require(id instanceof Json.Text, "an upstream id is not a string");
    }
    return new Attestation(
        fields,
        ArrSignature.read(envelope.text("signature"), fields),
        Creator.parse(fields.text("creator")),
        date(fields, "created"),
        fields.has("expires") ? date(fields, "expires") : null,
        fields.has("content_hash") ? hash(fields.text("content_hash")) : null);
  }

  private static long date(JsonObject fields, String name) {
    Long instant = Timestamps.parse(fields.text(name));
    if (instant == null) {
      throw BadInputException.malformed("its " + name + " is not an ISO 8601 date");
    }
    return instant;
  }

  private static @Nullable Hash hash(String text) {
    int colon = text.indexOf(':');
    require(colon > 0, "its content_hash is not of the form algorithm:digest");
    HashAlgorithm algorithm = HashAlgorithm.named(Ascii.lower(text.substring(0, colon)));
    if (algorithm == null) {
      return null;
    }
    byte[] digest = Hex.decodeLowerCase(Ascii.lower(text.substring(colon + 1)), algorithm.length());
    if (digest == null) {
      throw BadInputException.malformed(
          "its content_hash is not a hexadecimal " + algorithm.token() + " digest");
    }
    return new Hash(algorithm, digest);
  }

  private static void require(boolean holds, String fault) {
    if (!holds) {
      throw BadInputException.malformed(fault);
    }
  }

  String id() {
    return fields.text("id");
  }

  /** Reads a record from a site, which may be anything; returns null unless it is sound. */
  static @Nullable Attestation readOrNull(JsonObject envelope) {
    try {
      return hasKnownVersion(envelope) ? read(envelope) : null;
    } catch (BadInputException e) {
      return null;
    }
  }

  /** A renewal that names no content, as in section 5.2's example, names no other content. */
  boolean keepsContentOf(Attestation original) {
    return !fields.has("content_hash")
        || Ascii.lower(fields.text("content_hash"))
            .equals(Ascii.lower(original.fields().text("content_hash")));
  }

  /** The origin that the signer named as its own. */
  @Nullable String site() {
    return fields.object("extensions").string(SITE_EXTENSION);
  }

  long expiry() {
    return expires == null
        ? Timestamps.plusYears(created, DEFAULT_YEARS)
        : Math.min(expires, Timestamps.plusYears(created, MAX_YEARS));
  }

  boolean outlastsMaximum() {
    return expires != null && expires > expiry();
  }
}
