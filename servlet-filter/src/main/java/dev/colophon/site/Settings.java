package dev.colophon.site;

import dev.colophon.json.Json;
import dev.colophon.json.JsonObject;
import dev.colophon.text.Ascii;
import dev.colophon.text.Printable;
import dev.colophon.web.DnsMessage;
import dev.colophon.web.UrlPaths;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A site's settings, checked. docs/settings.md explains each.
 *
 * @param policies those with the longest paths first
 * @param directSidecars whether a sidecar may be made by an internal dispatch
 */
public record Settings(
    List<Domain> domains,
    List<Policy> policies,
    List<String> signFiles,
    List<String> signPages,
    @Nullable String license,
    boolean directSidecars,
    int maxFileBytes,
    int maxPageBytes,
    int cacheBytes,
    String arpSelector,
    Map<String, String> keyFiles) {
  public static final String FORMAT = "colophon-settings/1";

  private static final List<String> NAMES =
      List.of(
          "format",
          "domains",
          "aiTraining",
          "signFiles",
          "signPages",
          "license",
          "sidecars",
          "maxFileBytes",
          "maxPageBytes",
          "cacheBytes",
          "arpSelector",
          "keyFiles");

  /** Throws {@link SiteException}, naming the file. */
  public static Settings read(String file, JsonObject json) {
    String format =
        json.names().stream()
            .filter("format"::equalsIgnoreCase)
            .map(json::text)
            .findFirst()
            .orElse("");
    if (!format.strip().equalsIgnoreCase(FORMAT)) {
      throw new SiteException(
          file
              + ": \"format\" is not "
              + FORMAT
              + ". Set it so, or upgrade Colophon if a newer one wrote this file.");
    }
    Fields fields = new Fields(file, "", json, NAMES);
    String selector = Ascii.lower(Objects.toString(fields.string("arpSelector"), "arp"));
    if (selector.length() > 50 || !DnsMessage.isName(selector)) {
      throw fields.fault(
          "arpSelector",
          "cannot be part of a DNS name",
          "Use up to 50 letters, digits, dots and hyphens.");
    }
    return new Settings(
        domains(fields),
        policies(fields),
        paths(fields, "signFiles"),
        paths(fields, "signPages"),
        fields.license(),
        fields.word("sidecars", "redirect", List.of("redirect", "direct")).equals("direct"),
        fields.bytes("maxFileBytes", 16 << 20),
        fields.bytes("maxPageBytes", 1 << 20),
        fields.bytes("cacheBytes", 64 << 20),
        selector,
        keyFiles(fields.within("keyFiles", fields.object("keyFiles"), SiteKeys.PROTOCOLS)));
  }

  private static List<Domain> domains(Fields fields) {
    List<Domain> domains = new ArrayList<>();
    for (String text : fields.strings("domains")) {
      domains.add(
          Domain.parse(text)
              .orElseThrow(
                  () ->
                      fields.fault(
                          "domains",
                          "holds " + Printable.quote(text) + ", which is not a domain",
                          "Write a name such as studio.example, or an origin such as"
                              + " http://studio.example:8080.")));
    }
    if (domains.isEmpty()) {
      throw fields.fault(
          "domains", "is empty", "List the site's domain, such as [\"studio.example\"].");
    }
    return List.copyOf(domains);
  }

  private static List<Policy> policies(Fields fields) {
    JsonObject byPath =
        fields.get("aiTraining") instanceof Json.Text word
            ? JsonObject.EMPTY.with("/", word)
            : fields.object("aiTraining");
    Map<String, Policy> policies = new TreeMap<>();
    for (String written : byPath.names()) {
      String path = fields.path("aiTraining", written);
      JsonObject terms =
          byPath.get(written) instanceof JsonObject object
              ? object
              : JsonObject.EMPTY.with("permission", byPath.get(written));
      Policy policy =
          Policy.read(path, fields.within("aiTraining." + written, terms, Policy.NAMES));
      if (policies.put(policy.path(), policy) != null) {
        throw fields.fault("aiTraining", "has two policies for " + path, "Remove one.");
      }
    }
    return longestFirst(policies.values());
  }

  private static List<String> paths(Fields fields, String name) {
    return fields.strings(name).stream().map(path -> fields.path(name, path)).toList();
  }

  private static Map<String, String> keyFiles(Fields fields) {
    Map<String, String> files = new HashMap<>();
    for (String protocol : SiteKeys.PROTOCOLS) {
      files.put(
          protocol, Objects.toString(fields.string(protocol), SiteKeys.defaultFile(protocol)));
    }
    return files;
  }

  /** These settings, for a folder that is public from end to end. */
  public Settings signingEverything() {
    List<String> all = List.of("/");
    boolean chosen = !signFiles.isEmpty() || !signPages.isEmpty();
    return new Settings(
        domains,
        policies,
        chosen ? signFiles : all,
        chosen ? signPages : all,
        license,
        true,
        maxFileBytes,
        maxPageBytes,
        cacheBytes,
        arpSelector,
        keyFiles);
  }

  /**
   * These settings, for an application that signs what it publishes and has policies of its own.
   */
  public Settings signingNothing(List<Policy> inForce) {
    return new Settings(
        domains,
        longestFirst(inForce),
        List.of(),
        List.of(),
        license,
        directSidecars,
        maxFileBytes,
        maxPageBytes,
        cacheBytes,
        arpSelector,
        keyFiles);
  }

  private static List<Policy> longestFirst(Collection<Policy> policies) {
    return policies.stream()
        .sorted(Comparator.comparingInt(policy -> -policy.path().length()))
        .toList();
  }

  /** Reads the setting {@code aiTraining} by itself. */
  public static List<Policy> readPolicies(JsonObject byPath) {
    return policies(
        new Fields("The policies", "", JsonObject.EMPTY.with("aiTraining", byPath), NAMES));
  }

  public static boolean lists(List<String> scopes, String path) {
    for (String scope : scopes) {
      if (UrlPaths.isWithin(path, scope)) {
        return true;
      }
    }
    return false;
  }
}
