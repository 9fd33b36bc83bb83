package dev.colophon.javalin.registry;

import dev.colophon.audit.ContentHashes;
import dev.colophon.javalin.log.Fingerprint;
import dev.colophon.json.Json;
import dev.colophon.json.JsonObject;
import dev.colophon.text.Ascii;
import dev.colophon.text.BadInputException;
import dev.colophon.web.Url;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Gathers what a registration says that its content can be found by. Faults are {@link
 * BadInputException}s.
 */
final class Identifiers {
  private static final int MAX_EACH = 100;

  private final Set<String> names = new LinkedHashSet<>();
  private final Map<String, String> whole = new LinkedHashMap<>();
  private final Set<String> hashes = new LinkedHashSet<>();
  private final Set<String> fingerprints = new LinkedHashSet<>();
  private final Set<String> chunks = new LinkedHashSet<>();

  private Identifiers() {}

  /** A URL in its one spelling, or a DOI or the like as it is. */
  static String name(String text) {
    return Sources.parse(text).map(Url::toString).orElse(text.strip());
  }

  /**
   * Takes what the body and the signed record each say of the content, and a manifest or nothing.
   */
  static JsonObject of(JsonObject content, JsonObject stated, JsonObject manifest) {
    Identifiers all = new Identifiers();
    Stream.of(content.text("sourceUri"), stated.text("canonicalId"))
        .filter(text -> !text.isBlank())
        .forEach(text -> all.names.add(name(text)));
    if (content.has("contentHash")) {
      all.addHash(ContentHashes.normal(content.text("contentHash")), true);
    }
    stated.get("contentHashes").objects().forEach(all::addStated);
    for (JsonObject print : stated.get("perceptualFingerprints").objects()) {
      Fingerprint.of(print.text("algorithm"), print.text("value"))
          .ifPresent(found -> all.fingerprints.add(found.toString()));
    }
    Fingerprint.in(manifest).ifPresent(found -> all.fingerprints.add(found.toString()));
    all.chunks.addAll(TextChunks.toFile(content.text("text")));
    return all.toJson();
  }

  /** A hash of an algorithm that is not searched stays in the record, and is passed over here. */
  private void addStated(JsonObject hash) {
    String scope = Ascii.lower(hash.text("scope"));
    String algorithm = ContentHashes.algorithm(hash.text("algorithm"));
    if (scope.equals("chunk")) {
      if (!hash.text("value").matches("\\p{XDigit}{16,64}")) {
        throw BadInputException.malformed("a chunk's hash is not 16 to 64 hexadecimal digits");
      }
      chunks.add(Ascii.lower(hash.text("value").substring(0, 16)));
    } else if (algorithm != null) {
      addHash(
          ContentHashes.normal(algorithm + ':' + hash.text("value")),
          scope.isEmpty() || scope.equals("full"));
    }
  }

  private void addHash(String hash, boolean isWhole) {
    String algorithm = hash.substring(0, hash.indexOf(':'));
    if (isWhole && !whole.computeIfAbsent(algorithm, first -> hash).equals(hash)) {
      throw BadInputException.malformed(
          "it gives two different " + algorithm + " hashes for the whole content");
    }
    hashes.add(hash);
  }

  private JsonObject toJson() {
    if (whole.isEmpty()) {
      throw BadInputException.malformed(
          "it has no content.contentHash, and no SHA-256, SHA3-256 or BLAKE3 among its"
              + " contentHashes");
    }
    if (hashes.size() > MAX_EACH
        || fingerprints.size() > MAX_EACH
        || chunks.size() > TextChunks.MAX_FILED) {
      throw BadInputException.overLimit(
          "it has more than the limit of 100 hashes, 100 fingerprints or 48,000 words. Register it"
              + " in parts");
    }
    return JsonObject.EMPTY
        .with("names", Json.strings(List.copyOf(names)))
        .with("hashes", Json.strings(List.copyOf(hashes)))
        .with("fingerprints", Json.strings(List.copyOf(fingerprints)))
        .with("chunks", Json.strings(List.copyOf(chunks)));
  }
}
