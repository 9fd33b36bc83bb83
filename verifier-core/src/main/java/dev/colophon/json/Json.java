package dev.colophon.json;

import dev.colophon.text.Ascii;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** An immutable JSON value. */
public sealed interface Json permits JsonObject, Json.Array, Json.Text, Json.Numeral, Json.Literal {
  /** An array. */
  record Array(List<Json> items) implements Json {
    public Array {
      items = List.copyOf(items);
    }
  }

  /** A string. */
  record Text(String value) implements Json {}

  /** A number as it was written: Python's canonical form tells {@code 2} from {@code 2.0}. */
  record Numeral(String text) implements Json {
    public boolean isInteger() {
      return Ascii.isDigits(text.startsWith("-") ? text.substring(1) : text);
    }
  }

  /** The three keywords. */
  enum Literal implements Json {
    TRUE,
    FALSE,
    NULL
  }

  static Json of(@Nullable String value) {
    return value == null ? Literal.NULL : new Text(value);
  }

  static Json of(boolean value) {
    return value ? Literal.TRUE : Literal.FALSE;
  }

  static Json of(long value) {
    return new Numeral(Long.toString(value));
  }

  static <T> Json array(List<T> values, Function<T, Json> convert) {
    List<Json> items = new ArrayList<>();
    for (T value : values) {
      items.add(convert.apply(value));
    }
    return new Array(items);
  }

  /** The objects in an array, or the value itself if it is one. */
  default List<JsonObject> objects() {
    List<JsonObject> objects = new ArrayList<>();
    for (Json item : this instanceof Array array ? array.items() : List.of(this)) {
      if (item instanceof JsonObject object) {
        objects.add(object);
      }
    }
    return objects;
  }

  static Json strings(List<String> values) {
    return array(values, Text::new);
  }
}
