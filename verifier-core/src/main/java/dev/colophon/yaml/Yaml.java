package dev.colophon.yaml;

import dev.colophon.json.Json;
import dev.colophon.json.JsonObject;
import dev.colophon.text.Ascii;
import dev.colophon.text.BadInputException;
import dev.colophon.text.Printable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** Reads one document, in block and flow styles, without aliases, tags or complex keys. */
public final class Yaml {
  private static final int MAX_DEPTH = 64;

  private final Cursor in;
  private final Scalars scalars;
  private int depth;

  private Yaml(String text) {
    in = new Cursor(text.replace("\r\n", "\n").replace('\r', '\n'));
    scalars = new Scalars(in);
  }

  /** Whether the text is meant as a YAML mapping with this key, and not as JSON, HTML or prose. */
  public static boolean seemsToHave(String text, String key) {
    boolean begun = false;
    boolean marked = false;
    for (String whole : Ascii.split(text.replace('\r', '\n'), '\n')) {
      String line = whole.trim();
      if (!begun && (line.startsWith("#") || line.startsWith("%") || line.startsWith("---"))) {
        marked = true;
        line = line.startsWith("---") ? line.substring(3).trim() : "";
      }
      if (!begun && (line.startsWith("{") || line.startsWith("<"))) {
        // JSON has stricter rules, and quotes its keys.
        return line.startsWith("{")
            && (text.contains(key + ':') || text.contains(key + "':") || marked)
            && (marked ? text.contains(key) : !text.contains('"' + key + '"'));
      }
      begun |= !line.isEmpty();
      for (String quote : List.of("", "\"", "'")) {
        String name = quote + key + quote;
        if (line.startsWith(name) && line.substring(name.length()).trim().startsWith(":")) {
          return true;
        }
      }
    }
    return false;
  }

  /**
   * Reads a mapping.
   *
   * @throws BadInputException with the cause and its line
   */
  public static JsonObject readObject(String text) {
    if (text.indexOf(Cursor.END) >= 0) {
      throw BadInputException.malformed("it is not valid YAML, as it holds a zero byte");
    }
    if (new Yaml(text).document() instanceof JsonObject object) {
      return object;
    }
    throw BadInputException.malformed("it is not a YAML mapping");
  }

  private Json document() {
    for (in.skipSpace(); in.peek() == '%'; in.skipSpace()) {
      in.skipLine();
    }
    boolean marked = passBoundary("---");
    Json value = value(-1, !marked);
    in.skipSpace();
    if (!in.isAtBoundary()) {
      throw in.fault("a line is wrongly indented, or text follows a value");
    }
    if (passBoundary("...") || passBoundary("---")) {
      in.skipSpace();
    }
    if (in.peek() != Cursor.END) {
      throw in.fault("a second document follows");
    }
    return value;
  }

  private boolean passBoundary(String mark) {
    boolean there = in.isAtBoundary() && in.text.startsWith(mark, in.at);
    in.at += there ? mark.length() : 0;
    return there;
  }

  /**
   * Reads what follows a key or a dash.
   *
   * @param compact whether a collection may begin on this very line
   */
  private Json value(int parent, boolean compact) {
    boolean newLine = in.skipSpace();
    if (in.isAtBoundary()) {
      return Json.Literal.NULL;
    }
    int column = newLine ? in.indentation() : in.column();
    boolean isSequence = in.isAtIndicator('-');
    // A mapping's sequence may stand at the mapping's own indentation.
    if (newLine && column <= parent && !(column == parent && isSequence && !compact)) {
      return Json.Literal.NULL;
    }
    refuseExtras();
    if ((newLine || compact) && (isSequence || isAtKey())) {
      return nested(() -> isSequence ? sequence(column) : mapping(column));
    }
    if (isSequence) {
      throw in.fault("a list begins on its key's line");
    }
    return in.peek() == '|' || in.peek() == '>'
        ? Json.of(scalars.block(parent))
        : flowValue(parent, false);
  }

  private Json sequence(int column) {
    List<Json> items = new ArrayList<>();
    do {
      in.at++;
      items.add(value(column, true));
    } while (continuesAt(column) && in.isAtIndicator('-'));
    return new Json.Array(items);
  }

  private Json mapping(int column) {
    Map<String, Json> members = new LinkedHashMap<>();
    do {
      refuseExtras();
      if (!isAtKey()) {
        throw in.fault("a key and a colon are expected");
      }
      String name = key(false);
      in.at++;
      put(members, name, value(column, false));
    } while (continuesAt(column));
    return JsonObject.of(members, member -> member);
  }

  private boolean continuesAt(int column) {
    in.skipSpace();
    return !in.isAtBoundary() && in.indentation() == column;
  }

  private boolean isAtKey() {
    int start = in.at;
    boolean found = "[{|>".indexOf(in.peek()) < 0;
    if (found) {
      key(false);
      found = in.isAtIndicator(':');
    }
    in.at = start;
    return found;
  }

  private String key(boolean inFlow) {
    boolean quoted = isAtQuote();
    String name = quoted ? scalars.quoted() : scalars.plainLine(inFlow);
    in.skipBlanks();
    if (!quoted && name.equals("<<")) {
      throw in.unsupported("merged keys");
    }
    return name;
  }

  private Json flowValue(int parent, boolean inFlow) {
    refuseExtras();
    if (in.peek() == '[' || in.peek() == '{') {
      return nested(() -> in.peek() == '[' ? flowSequence() : flowMapping());
    }
    return isAtQuote() ? Json.of(scalars.quoted()) : scalars.resolve(scalars.plain(parent, inFlow));
  }

  private Json flowSequence() {
    List<Json> items = new ArrayList<>();
    for (in.at++; hasEntry(']', items.isEmpty()); ) {
      items.add(flowValue(-1, true));
      in.skipSpace();
      if (in.peek() == ':') {
        throw in.unsupported("pairs in a list without braces");
      }
    }
    return new Json.Array(items);
  }

  private Json flowMapping() {
    Map<String, Json> members = new LinkedHashMap<>();
    for (in.at++; hasEntry('}', members.isEmpty()); ) {
      refuseExtras();
      String name = key(true);
      in.skipSpace();
      boolean hasValue = in.peek() == ':';
      in.at += hasValue ? 1 : 0;
      in.skipSpace();
      put(members, name, hasValue ? flowValue(-1, true) : Json.Literal.NULL);
    }
    return JsonObject.of(members, member -> member);
  }

  /** Passes a comma, or else the closing bracket. */
  private boolean hasEntry(char closing, boolean isFirst) {
    in.skipSpace();
    boolean separated = isFirst || in.peek() == ',';
    in.at += separated && !isFirst ? 1 : 0;
    in.skipSpace();
    if (in.peek() == closing) {
      in.at++;
      return false;
    }
    if (!separated || in.isAtBoundary() || ",]}".indexOf(in.peek()) >= 0) {
      throw in.fault("a comma or a bracket is missing or out of place");
    }
    return true;
  }

  private boolean isAtQuote() {
    return in.peek() == '"' || in.peek() == '\'';
  }

  private void refuseExtras() {
    if ("&*!".indexOf(in.peek()) >= 0 || in.isAtIndicator('?')) {
      throw in.unsupported(
          in.peek() == '!' ? "tags" : in.peek() == '?' ? "complex keys" : "anchors and aliases");
    }
  }

  private void put(Map<String, Json> members, String name, Json value) {
    if (members.put(name, value) != null) {
      throw BadInputException.malformed("it has the duplicate key " + Printable.quote(name));
    }
  }

  private Json nested(Supplier<Json> collection) {
    if (++depth > MAX_DEPTH) {
      throw BadInputException.overLimit("it is nested deeper than the limit of 64 levels");
    }
    Json value = collection.get();
    depth--;
    return value;
  }
}
