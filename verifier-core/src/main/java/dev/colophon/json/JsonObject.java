package dev.colophon.json;

import dev.colophon.text.Ascii;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** An immutable JSON object that keeps the order of its members. */
public final class JsonObject implements Json {
  public static final JsonObject EMPTY = new JsonObject(new LinkedHashMap<>());

  private final Map<String, Json> members;

  /** Takes ownership of the map. */
  JsonObject(Map<String, Json> members) {
    this.members = members;
  }

  public Set<String> names() {
    return Collections.unmodifiableSet(members.keySet());
  }

  /** The member's value; an absent member reads as JSON's null. */
  public Json get(String name) {
    return members.getOrDefault(name, Json.Literal.NULL);
  }

  /** Whether the member is present and not null. */
  public boolean has(String name) {
    return get(name) != Json.Literal.NULL;
  }

  public boolean isTrue(String name) {
    return get(name) == Json.Literal.TRUE;
  }

  public boolean isFalse(String name) {
    return get(name) == Json.Literal.FALSE;
  }

  /** The member if it is a string, else null. */
  public @Nullable String string(String name) {
    return get(name) instanceof Json.Text text ? text.value() : null;
  }

  /** The member if it is a string, else the empty string. */
  public String text(String name) {
    return get(name) instanceof Json.Text text ? text.value() : "";
  }

  /** The member if it is an integer of up to nine digits, else null. */
  public @Nullable Integer integer(String name) {
    return get(name) instanceof Json.Numeral n && n.isInteger() && n.text().length() <= 9
        ? Integer.valueOf(n.text())
        : null;
  }

  /** The member if it is a whole number of up to fifteen digits, else -1. */
  public long count(String name) {
    return get(name) instanceof Json.Numeral n
            && Ascii.isDigits(n.text())
            && n.text().length() <= 15
        ? Long.parseLong(n.text())
        : -1;
  }

  /** The member if it is an object, else the empty object. */
  public JsonObject object(String name) {
    return get(name) instanceof JsonObject object ? object : EMPTY;
  }

  /** The member's items if it is an array, else none. */
  public List<Json> items(String name) {
    return get(name) instanceof Json.Array array ? array.items() : List.of();
  }

  /** Those of the member's items that are strings. */
  public List<String> texts(String name) {
    List<String> texts = new ArrayList<>();
    for (Json item : items(name)) {
      if (item instanceof Json.Text text) {
        texts.add(text.value());
      }
    }
    return texts;
  }

  public JsonObject with(String name, Json value) {
    Map<String, Json> copy = new LinkedHashMap<>(members);
    copy.put(name, value);
    return new JsonObject(copy);
  }

  public JsonObject with(String name, String value) {
    return with(name, Json.of(value));
  }

  /** Adds the member unless the value is null. */
  public JsonObject withOptional(String name, @Nullable String value) {
    return value == null ? this : with(name, value);
  }

  /** Adds the other's members, which win over this object's. */
  public JsonObject withAll(JsonObject other) {
    Map<String, Json> copy = new LinkedHashMap<>(members);
    copy.putAll(other.members);
    return new JsonObject(copy);
  }

  public JsonObject without(String... names) {
    Map<String, Json> copy = new LinkedHashMap<>(members);
    for (String name : names) {
      copy.remove(name);
    }
    return new JsonObject(copy);
  }

  /** Only those of the named members that are present. */
  public JsonObject only(String... names) {
    Map<String, Json> copy = new LinkedHashMap<>();
    for (String name : names) {
      if (members.containsKey(name)) {
        copy.put(name, get(name));
      }
    }
    return new JsonObject(copy);
  }

  public boolean isEmpty() {
    return members.isEmpty();
  }

  public static <T> JsonObject of(Map<String, T> values, Function<T, Json> convert) {
    Map<String, Json> members = new LinkedHashMap<>();
    for (Map.Entry<String, T> entry : values.entrySet()) {
      members.put(entry.getKey(), convert.apply(entry.getValue()));
    }
    return new JsonObject(members);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof JsonObject object && members.equals(object.members);
  }

  @Override
  public int hashCode() {
    return members.hashCode();
  }

  @Override
  public String toString() {
    return JsonWriter.compact(this);
  }
}
