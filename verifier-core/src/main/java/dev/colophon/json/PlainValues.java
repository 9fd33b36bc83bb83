package dev.colophon.json;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Turns JSON into the JDK's own types, so that the public API need not expose ours. */
public final class PlainValues {
  private PlainValues() {}

  public static Map<String, @Nullable Object> of(JsonObject object) {
    Map<String, @Nullable Object> members = new LinkedHashMap<>();
    for (String name : object.names()) {
      members.put(name, convert(object.get(name)));
    }
    return Collections.unmodifiableMap(members);
  }

  private static @Nullable Object convert(Json value) {
    if (value instanceof JsonObject object) {
      return of(object);
    }
    if (value instanceof Json.Array array) {
      List<@Nullable Object> items = new ArrayList<>();
      array.items().forEach(item -> items.add(convert(item)));
      return Collections.unmodifiableList(items);
    }
    if (value instanceof Json.Text text) {
      return text.value();
    }
    if (value instanceof Json.Numeral number) {
      return number.isInteger() && number.text().length() <= 18
          ? (Object) Long.valueOf(number.text())
          : (Object) Double.valueOf(number.text());
    }
    return value == Json.Literal.NULL ? null : Boolean.valueOf(value == Json.Literal.TRUE);
  }
}
