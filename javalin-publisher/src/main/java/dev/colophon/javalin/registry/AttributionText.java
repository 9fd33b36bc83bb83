package dev.colophon.javalin.registry;

import dev.colophon.json.JsonObject;
import dev.colophon.text.Ascii;
import dev.colophon.text.Printable;
import dev.colophon.web.Url;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The credit that a permission asks for, as plain text. */
final class AttributionText {
  private static final Pattern PLACEHOLDER = Pattern.compile("\\{(\\w+)}");
  private static final int MAX_LENGTH = 2000;

  private AttributionText() {}

  /** Null if it asks for none. A placeholder that cannot be filled stays, for the user to see. */
  static @Nullable String of(JsonObject permission, Url source, JsonObject metadata) {
    JsonObject restrictions = permission.object("restrictions");
    String template = restrictions.text("attributionFormat");
    if (template.isBlank() && !restrictions.isTrue("requireAttribution")) {
      return null;
    }
    JsonObject values =
        metadata
            .only("title", "creator", "publisher")
            .with("source", source.toString())
            .with("url", source.toString())
            .with("domain", source.domain())
            .with("date", metadata.get("publicationDate"))
            .with("license", permission.object("licensingTerms").get("licenseType"));
    return Printable.line(
        PLACEHOLDER
            .matcher(
                template.isBlank() ? "Content from {source}" : Printable.line(template, MAX_LENGTH))
            .replaceAll(
                found -> {
                  String name = Ascii.lower(found.group(1));
                  String value = values.text(name) + String.join(", ", values.texts(name));
                  return Matcher.quoteReplacement(
                      value.isBlank() ? found.group() : Printable.line(value, MAX_LENGTH));
                }),
        MAX_LENGTH);
  }
}
