package dev.colophon.site;

import dev.colophon.json.Json;
import dev.colophon.json.JsonObject;
import dev.colophon.text.Ascii;
import dev.colophon.text.Printable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One object of a settings file. Names may be in any letter case; unknown ones are mistakes. */
final class Fields {
  private final String file;
  private final String prefix;
  private final Map<String, Json> values = new HashMap<>();

  Fields(String file, String prefix, JsonObject json, List<String> known) {
    this.file = file;
    this.prefix = prefix;
    for (String name : json.names()) {
      String match =
          known.stream()
              .filter(name.strip()::equalsIgnoreCase)
              .findFirst()
              .orElseThrow(
                  () ->
                      fault(
                          name,
                          "is not a setting",
                          "Use one of " + String.join(", ", known) + "."));
      if (values.put(match, json.get(name)) != null) {
        throw fault(match, "is given twice", "Remove one.");
      }
    }
  }

  SiteException fault(String name, String problem, String mend) {
    return new SiteException(
        file + ": \"" + prefix + name + "\" " + problem + ". " + mend,
        name,
        "This " + problem + ". " + mend);
  }

  Json get(String name) {
    return values.getOrDefault(name, Json.Literal.NULL);
  }

  @Nullable String string(String name) {
    if (get(name) != Json.Literal.NULL && !(get(name) instanceof Json.Text)) {
      throw fault(name, "is not text", "Put it in double quotes.");
    }
    return get(name) instanceof Json.Text text && !text.value().isBlank()
        ? text.value().strip()
        : null;
  }

  /** One of the words, in lower case; or the default if the setting is absent. */
  String word(String name, @Nullable String otherwise, List<String> words) {
    String given = string(name);
    String word = given == null ? otherwise : Ascii.lower(given);
    if (word == null || !words.contains(word)) {
      throw fault(
          name,
          given == null ? "is missing" : "cannot be " + Printable.quote(given),
          "Write one of " + String.join(", ", words) + ".");
    }
    return word;
  }

  boolean flag(String name) {
    if (!(get(name) instanceof Json.Literal)) {
      throw fault(name, "is not true or false", "Write one of those, without quotes.");
    }
    return get(name) == Json.Literal.TRUE;
  }

  /** A single string counts as a list of one. */
  List<String> strings(String name) {
    List<Json> items =
        get(name) instanceof Json.Array array
            ? array.items()
            : get(name) == Json.Literal.NULL ? List.of() : List.of(get(name));
    return items.stream()
        .map(
            item -> {
              if (item instanceof Json.Text text) {
                return text.value().strip();
              }
              throw fault(name, "is not a list of text", "Write it as [\"one\", \"two\"].");
            })
        .toList();
  }

  int bytes(String name, int otherwise) {
    if (get(name) == Json.Literal.NULL) {
      return otherwise;
    }
    if (get(name) instanceof Json.Numeral number
        && Ascii.isDigits(number.text())
        && number.text().length() <= 9) {
      return Integer.parseInt(number.text());
    }
    throw fault(
        name,
        "is not a size",
        "Write a whole number of bytes below 1000000000, such as " + otherwise + ".");
  }

  JsonObject object(String name) {
    if (get(name) != Json.Literal.NULL && !(get(name) instanceof JsonObject)) {
      throw fault(name, "is not an object", "Write it as {\"name\": value}.");
    }
    return get(name) instanceof JsonObject object ? object : JsonObject.EMPTY;
  }

  Fields within(String name, JsonObject json, List<String> known) {
    return new Fields(file, prefix + name + '.', json, known);
  }

  /** It goes into headers, HTML and robots.txt as it is. */
  @Nullable String license() {
    String license = string("license");
    if (license != null && (license.length() > 200 || !Ascii.isWord(license, " -.+:/_~%=?()"))) {
      throw fault(
          "license", "is not a licence's identifier or URL", "Write one such as CC-BY-4.0.");
    }
    return license;
  }

  /** A URL path without a final slash, but for the root. */
  String path(String name, String written) {
    String path = written.strip().replaceFirst("/\\*{0,2}$", "");
    if (!written.strip().startsWith("/")
        || path.matches("(?s).*([*?#$\\\\\\p{Cntrl}]|//|/\\.\\.?(/|$)).*")) {
      throw fault(
          name,
          "holds " + Printable.quote(written) + ", which is not a path",
          "Write one such as /media; it covers all beneath it.");
    }
    return path.isEmpty() ? "/" : path;
  }
}
