package dev.colophon.json;

import dev.colophon.text.BadInputException;
import dev.colophon.text.Unicode;
import java.util.LinkedHashMap;
import java.util.Map;

/** The byte forms that signers in the wild give to one JSON value. */
public enum Canonical {
  /** RFC 8785. */
  JCS,
  /** Python's {@code json.dumps(sort_keys=True, separators=(",", ":"))}. */
  PYTHON,
  /** Python's {@code json.dumps(sort_keys=True)}, with its spaces after commas and colons. */
  PYTHON_SPACED,
  /** RFC 8785, but with keys as a JavaScript object holds them after {@code localeCompare}. */
  JAVASCRIPT_LOCALE;

  /**
   * The bytes to sign.
   *
   * @throws BadInputException if a number is too large for a double
   */
  public byte[] bytes(Json value) {
    Json signed = asSigned(value);
    return Unicode.utf8(
        switch (this) {
          case JCS -> JsonWriter.sorted(signed, String::compareTo, c -> false);
          case PYTHON -> JsonWriter.sorted(signed, Canonical::byCodePoint, c -> c > '~');
          case PYTHON_SPACED ->
              JsonWriter.sortedAndSpaced(signed, Canonical::byCodePoint, c -> c > '~');
          case JAVASCRIPT_LOCALE -> JsonWriter.sorted(signed, LocaleOrder::compare, c -> false);
        });
  }

  /**
   * The object with its numbers as this form prints them. Digits past a double's precision are not
   * signed, so they must not be reported.
   */
  public JsonObject asSigned(JsonObject object) {
    Map<String, Json> members = new LinkedHashMap<>();
    for (String name : object.names()) {
      members.put(name, asSigned(object.get(name)));
    }
    return new JsonObject(members);
  }

  private Json asSigned(Json value) {
    if (value instanceof JsonObject object) {
      return asSigned(object);
    }
    if (value instanceof Json.Array array) {
      return Json.array(array.items(), this::asSigned);
    }
    if (value instanceof Json.Numeral number) {
      return new Json.Numeral(
          this == PYTHON || this == PYTHON_SPACED
              ? Numbers.python(number)
              : Numbers.javaScript(number));
    }
    return value;
  }

  private static int byCodePoint(String a, String b) {
    for (int i = 0; i < Math.min(a.length(), b.length()); i++) {
      if (a.charAt(i) != b.charAt(i)) {
        return a.codePointAt(i) - b.codePointAt(i);
      }
    }
    return a.length() - b.length();
  }
}
