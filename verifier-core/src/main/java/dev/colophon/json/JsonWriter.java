package dev.colophon.json;

import dev.colophon.text.Hex;
import dev.colophon.text.Printable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Writes JSON for people and programs. {@link Canonical} writes it for signatures. */
public final class JsonWriter {
  private final StringBuilder out = new StringBuilder();
  private final IntPredicate escapes;
  private final @Nullable Comparator<String> order;
  private final boolean indents;
  private String gap;

  private JsonWriter(IntPredicate escapes, @Nullable Comparator<String> order, boolean indents) {
    this.escapes = escapes;
    this.order = order;
    this.indents = indents;
    this.gap = indents ? " " : "";
  }

  /** One line that is safe to print on a terminal. */
  public static String compact(Json value) {
    return new JsonWriter(Printable::isUnsafe, null, false).finish(value);
  }

  /** An indented file with a final line break. */
  public static String pretty(Json value) {
    return new JsonWriter(Printable::isUnsafe, null, true).finish(value) + '\n';
  }

  /** One line of ASCII that means nothing to an HTML or XML parser. */
  public static String inert(Json value) {
    return new JsonWriter(c -> c > '~' || c == '<' || c == '>' || c == '&', null, false)
        .finish(value);
  }

  public static String sorted(Json value, Comparator<String> order, IntPredicate escapes) {
    return new JsonWriter(escapes, order, false).finish(value);
  }

  static String sortedAndSpaced(Json value, Comparator<String> order, IntPredicate escapes) {
    JsonWriter writer = new JsonWriter(escapes, order, false);
    writer.gap = " ";
    return writer.finish(value);
  }

  private String finish(Json value) {
    write(value, 0);
    return out.toString();
  }

  private void write(Json value, int depth) {
    if (value instanceof JsonObject object) {
      writeObject(object, depth);
    } else if (value instanceof Json.Array array) {
      out.append('[');
      for (int i = 0; i < array.items().size(); i++) {
        beginItem(i, depth + 1);
        write(array.items().get(i), depth + 1);
      }
      end(']', array.items().isEmpty(), depth);
    } else if (value instanceof Json.Text text) {
      writeString(text.value());
    } else if (value instanceof Json.Numeral number) {
      out.append(number.text());
    } else {
      out.append(
          value == Json.Literal.NULL ? "null" : value == Json.Literal.TRUE ? "true" : "false");
    }
  }

  private void writeObject(JsonObject object, int depth) {
    List<String> names = new ArrayList<>(object.names());
    if (order != null) {
      names.sort(order);
    }
    out.append('{');
    for (int i = 0; i < names.size(); i++) {
      beginItem(i, depth + 1);
      writeString(names.get(i));
      out.append(':').append(gap);
      write(object.get(names.get(i)), depth + 1);
    }
    end('}', names.isEmpty(), depth);
  }

  private void beginItem(int index, int depth) {
    if (index > 0) {
      out.append(',').append(indents ? "" : gap);
    }
    newLine(depth);
  }

  private void end(char bracket, boolean empty, int depth) {
    if (!empty) {
      newLine(depth);
    }
    out.append(bracket);
  }

  private void newLine(int depth) {
    if (indents) {
      out.append('\n').append("  ".repeat(depth));
    }
  }

  private void writeString(String text) {
    out.append('"');
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      int shortForm = c < ' ' || c == '"' || c == '\\' ? "\"\\\b\f\n\r\t".indexOf(c) : -1;
      if (shortForm >= 0) {
        out.append('\\').append("\"\\bfnrt".charAt(shortForm));
      } else if (c < ' ' || escapes.test(c)) {
        out.append("\\u").append(Hex.encode(new byte[] {(byte) (c >> 8), (byte) c}));
      } else {
        out.append(c);
      }
    }
    out.append('"');
  }
}
