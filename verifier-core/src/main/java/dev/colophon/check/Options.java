package dev.colophon.check;

import dev.colophon.crypto.KeyText;
import dev.colophon.crypto.VerifyingKey;
import dev.colophon.json.Json;
import dev.colophon.json.JsonObject;
import dev.colophon.json.JsonWriter;
import dev.colophon.text.BadInputException;
import dev.colophon.text.Base64Codec;
import dev.colophon.text.Printable;
import dev.colophon.text.Tokens;
import dev.colophon.web.Url;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What the caller asks of a check. Its JSON form is the {@code options} of an evidence file.
 *
 * @param keys the keys that the caller trusts
 * @param domain the domain to treat as having served a local reasoning.json
 * @param page the top-level page that the check is made for, in a browser
 * @param threshold the most bits by which two perceptual hashes may differ
 * @param liveScripts the JSON-LD of the page that the reader sees, if that is known
 * @param anchorServices the origins of the anchor services that the caller trusts, by service id
 * @param registry where to seek the claim of a file that has none; its path ends with a slash
 */
public record Options(
    List<VerifyingKey> keys,
    Set<Flag> flags,
    @Nullable String domain,
    @Nullable Url page,
    Scope scope,
    int threshold,
    @Nullable List<String> liveScripts,
    Map<String, Url> anchorServices,
    @Nullable Url registry,
    Peac peac) {
  public static final int DEFAULT_THRESHOLD = 5;
  public static final Options DEFAULT = read(JsonObject.EMPTY);

  /** Whose claims to check. */
  public enum Scope {
    ALL,
    RESOURCE,
    SITE
  }

  /** What is off unless it is asked for. */
  public enum Flag {
    /** Look up what a claim builds on. */
    RESOLVE_CHAINS("resolveChains"),
    /** The bytes may not be those that the reader sees. */
    SECOND_DOWNLOAD("secondDownload"),
    /** The host has a resolver for AIOSchema anchors. */
    RESOLVE_ANCHORS("resolveAnchors"),
    /** The host has a resolver for PEAC references that are not URLs. */
    RESOLVE_RECEIPTS("resolveReceipts"),
    /** The host can read RFC 3161 tokens. */
    TIMESTAMPS("timestamps"),
    /** Ask the site for TDMRep's well-known file. */
    TDM_FILE("tdmFile"),
    /** Put each claim's own text in the report. */
    RAW("raw");

    public final String member;

    Flag(String member) {
      this.member = member;
    }
  }

  /**
   * PEAC section 7.2.
   *
   * @param clockSkew in seconds
   * @param timeout for each source, in milliseconds
   */
  public record Peac(int maxDepth, int clockSkew, int timeout) {}

  /**
   * Ignores unknown members.
   *
   * @throws BadInputException if a known one is wrong
   */
  public static Options read(JsonObject json) {
    Set<Flag> flags = new HashSet<>();
    for (Flag flag : Flag.values()) {
      if (json.isTrue(flag.member)) {
        flags.add(flag);
      }
    }
    JsonObject peac = json.object("peac");
    return new Options(
        keys(json),
        Collections.unmodifiableSet(flags),
        json.string("domain"),
        Url.parse(json.string("page")),
        json.has("scope") ? scopeNamed(json.text("scope")) : Scope.ALL,
        number(json, "threshold", DEFAULT_THRESHOLD, 0, 10),
        json.has("liveScripts") ? json.texts("liveScripts") : null,
        services(json.object("anchorServices")),
        json.has("registry") ? registryAt(json.text("registry")) : null,
        new Peac(
            number(peac, "maxDepth", 8, 1, 16),
            number(peac, "clockSkew", 30, 0, 300),
            number(peac, "timeout", Need.Fetch.USUAL_PATIENCE, 1000, 30_000)));
  }

  public boolean has(Flag flag) {
    return flags.contains(flag);
  }

  private static List<VerifyingKey> keys(JsonObject json) {
    if (json.has("keys") && !(json.get("keys") instanceof Json.Array)) {
      throw BadInputException.malformed("keys must be an array");
    }
    List<VerifyingKey> keys = new ArrayList<>();
    for (Json key : json.items("keys")) {
      try {
        keys.add(
            KeyText.parse(key instanceof Json.Text text ? text.value() : JsonWriter.compact(key)));
      } catch (BadInputException e) {
        throw BadInputException.malformed(
            "key " + (keys.size() + 1) + " cannot be used: " + e.reason());
      }
    }
    return List.copyOf(keys);
  }

  private static int number(JsonObject json, String name, int otherwise, int least, int most) {
    Integer value = json.has(name) ? json.integer(name) : Integer.valueOf(otherwise);
    if (value == null || value < least || value > most) {
      throw BadInputException.malformed(
          "the " + name + " must be a whole number from " + least + " to " + most);
    }
    return value;
  }

  private static Map<String, Url> services(JsonObject json) {
    Map<String, Url> services = new LinkedHashMap<>();
    for (String id : json.names()) {
      Url origin = Url.parse(json.string(id));
      if (origin == null || origin.isFile() || !origin.isSecure()) {
        throw BadInputException.malformed(
            "the anchor service "
                + Printable.quote(id)
                + " must be an https URL, or an http URL on this machine");
      }
      services.put(id, origin.at("/"));
    }
    return Collections.unmodifiableMap(services);
  }

  private static Url registryAt(String address) {
    Url url = Url.parse(address);
    if (url == null || url.isFile() || !url.isSecure() || !url.query().isEmpty()) {
      throw BadInputException.malformed(
          "the registry must be an https URL, or an http URL on this machine, without a query");
    }
    return url.path().endsWith("/") ? url : url.at(url.path() + '/');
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
    JsonObject json =
        JsonObject.EMPTY
            .with("keys", Json.array(keys, key -> Json.of(Base64Codec.standard(key.raw()))))
            .withOptional("domain", domain)
            .withOptional("page", page == null ? null : page.origin())
            .withOptional("registry", registry == null ? null : registry.toString())
            .with("scope", Tokens.of(scope))
            .with("threshold", Json.of(threshold))
            .with(
                "anchorServices", JsonObject.of(anchorServices, origin -> Json.of(origin.origin())))
            .with(
                "peac",
                JsonObject.EMPTY
                    .with("maxDepth", Json.of(peac.maxDepth()))
                    .with("clockSkew", Json.of(peac.clockSkew()))
                    .with("timeout", Json.of(peac.timeout())));
    for (Flag flag : Flag.values()) {
      json = json.with(flag.member, Json.of(has(flag)));
    }
    return liveScripts == null ? json : json.with("liveScripts", Json.strings(liveScripts));
  }
}
