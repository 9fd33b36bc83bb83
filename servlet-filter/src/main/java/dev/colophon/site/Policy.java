package dev.colophon.site;

import dev.colophon.AiTraining;
import dev.colophon.json.Json;
import dev.colophon.json.JsonObject;
import dev.colophon.text.Ascii;
import dev.colophon.text.Tokens;
import dev.colophon.web.UrlPaths;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * What the owner permits beneath one path.
 *
 * @param path percent-encoded
 * @param contentTypes ATPE's words in lower case; none means all
 */
public record Policy(
    String path,
    AiTraining permission,
    List<String> contentTypes,
    @Nullable String license,
    @Nullable String attribution,
    @Nullable String compensation,
    boolean nonCommercial) {
  public static final List<String> PERMISSIONS = List.of("allowed", "conditional", "disallowed");

  static final List<String> NAMES =
      List.of(
          "permission", "contentTypes", "license", "attribution", "compensation", "nonCommercial");

  private static final List<String> TYPES = List.of("text", "images", "audio", "video");

  static Policy read(String path, Fields fields) {
    List<String> types =
        fields.strings("contentTypes").stream()
            .map(Ascii::lower)
            .map(type -> type.equals("image") ? "images" : type)
            .distinct()
            .toList();
    if (!TYPES.containsAll(types)) {
      throw fields.fault(
          "contentTypes", "has an unknown type", "Choose from " + String.join(", ", TYPES) + ".");
    }
    return new Policy(
        encode(path),
        AiTraining.valueOf(fields.word("permission", null, PERMISSIONS).toUpperCase(Locale.ROOT)),
        types,
        fields.license(),
        fields.string("attribution"),
        fields.string("compensation"),
        fields.flag("nonCommercial"));
  }

  /** A path as it stands in a URL. Escapes that it already has are kept. */
  public static String encode(String path) {
    return UrlPaths.normal(UrlPaths.escapeText(path, "/%:@!&'()+,;="));
  }

  /** The robots.txt patterns that match its path and all beneath it, and no longer name. */
  List<String> patterns() {
    return path.equals("/") ? List.of(path) : List.of(path + '$', path + '?', path + '/');
  }

  /** Whether it is a plain yes. */
  boolean isUnconditional() {
    return permission == AiTraining.ALLOWED
        && contentTypes.isEmpty()
        && attribution == null
        && compensation == null
        && !nonCommercial;
  }

  /** As the settings hold it. */
  public JsonObject toJson() {
    JsonObject json =
        JsonObject.EMPTY
            .with("permission", Tokens.of(permission))
            .withOptional("license", license)
            .withOptional("attribution", attribution)
            .withOptional("compensation", compensation);
    json = contentTypes.isEmpty() ? json : json.with("contentTypes", Json.strings(contentTypes));
    return nonCommercial ? json.with("nonCommercial", Json.of(true)) : json;
  }

  /** The unsigned record. Its id comes from its content, so every node gives it the same one. */
  JsonObject record(String origin) {
    JsonObject restrictions =
        JsonObject.EMPTY
            .with("requireAttribution", Json.of(attribution != null))
            .withOptional("attributionFormat", attribution)
            .with("requireCompensation", Json.of(compensation != null))
            .withOptional("compensationTerms", compensation);
    JsonObject record =
        JsonObject.EMPTY
            .with("sourceIdentifier", origin + (path.equals("/") ? "" : path))
            .with("permissionType", capitalised(Tokens.of(permission)))
            .with(
                "usageScopes",
                Json.strings(
                    nonCommercial ? List.of("Training", "NonCommercial") : List.of("Training")))
            .with("restrictions", restrictions)
            .with("licensingTerms", JsonObject.EMPTY.withOptional("licenseType", license));
    return contentTypes.isEmpty()
        ? record
        : record.with(
            "contentTypes",
            Json.array(
                contentTypes, type -> Json.of(capitalised(type.replace("images", "image")))));
  }

  private static String capitalised(String word) {
    return Character.toUpperCase(word.charAt(0)) + word.substring(1);
  }
}
