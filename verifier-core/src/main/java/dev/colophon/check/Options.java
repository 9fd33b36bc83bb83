package dev.colophon.check;

import dev.colophon.crypto.KeyText;
import dev.colophon.crypto.PublicKey;
import dev.colophon.json.Json;
import dev.colophon.json.JsonObject;
import dev.colophon.json.JsonWriter;
import dev.colophon.text.BadInputException;
import dev.colophon.text.Base64Codec;
import dev.colophon.text.Tokens;
import dev.colophon.web.Url;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the caller asks of a check. Its JSON form is the {@code options} of an evidence file.
 *
 * @param keys the keys that the caller trusts
 * @param domain the domain to treat as having served a local reasoning.json
 * @param page the top-level page that the check is made for, in a browser
 * @param threshold the most bits by which two perceptual hashes may differ
 * @param secondDownload whether the bytes may not be those that the reader sees
 */
public record Options(
    List<PublicKey> keys,
    boolean resolveChains,
    @Nullable String domain,
    @Nullable Url page,
    Scope scope,
    int threshold,
    boolean secondDownload,
    boolean resolveAnchors) {
  public static final int DEFAULT_THRESHOLD = 5;
  public static final Options DEFAULT = read(JsonObject.EMPTY);

  /** Whose claims to check. */
  public enum Scope {
    ALL,
    RESOURCE,
    SITE
  }

  public Options {
    keys = List.copyOf(keys);
    if (threshold < 0 || threshold > 10) {
      throw BadInputException.malformed("the threshold must be a whole number from 0 to 10");
    }
  }

  /**
   * Ignores unknown members.
   *
   * @throws BadInputException if a known one is wrong
   */
  public static Options read(JsonObject json) {
    if (json.has("keys") && !(json.get("keys") instanceof Json.Array)) {
      throw BadInputException.malformed("keys must be an array");
    }
    List<PublicKey> keys = new ArrayList<>();
    for (Json key : json.items("keys")) {
      try {
        keys.add(
            KeyText.parse(key instanceof Json.Text text ? text.value() : JsonWriter.compact(key)));
      } catch (BadInputException e) {
        throw BadInputException.malformed(
            "key " + (keys.size() + 1) + " cannot be used: " + e.reason());
      }
    }
    Integer threshold =
        json.has("threshold") ? json.integer("threshold") : Integer.valueOf(DEFAULT_THRESHOLD);
    return new Options(
        keys,
        json.isTrue("resolveChains"),
        json.string("domain"),
        Url.parse(json.string("page")),
        json.has("scope") ? scopeNamed(json.text("scope")) : Scope.ALL,
        threshold == null ? -1 : threshold,
        json.isTrue("secondDownload"),
        json.isTrue("resolveAnchors"));
  }

  private static Scope scopeNamed(String token) {
    for (Scope scope : Scope.values()) {
      if (Tokens.of(scope).equals(token)) {
        return scope;
      }
    }
    throw BadInputException.malformed("the scope must be all, resource or site");
  }

  JsonObject toJson() {
    return JsonObject.EMPTY
        .with("keys", Json.array(keys, key -> Json.of(Base64Codec.standard(key.raw()))))
        .with("resolveChains", Json.of(resolveChains))
        .withOptional("domain", domain)
        .withOptional("page", page == null ? null : page.origin())
        .with("scope", Tokens.of(scope))
        .with("threshold", Json.of(threshold))
        .with("secondDownload", Json.of(secondDownload))
        .with("resolveAnchors", Json.of(resolveAnchors));
  }
}
