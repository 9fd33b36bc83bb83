package dev.colophon.javalin.rest;

import dev.colophon.json.Json;
import dev.colophon.json.JsonObject;
import dev.colophon.text.Ascii;
import java.util.List;
import java.util.stream.Stream;

/** One argument of a route. Its JSON Schema both checks a call and describes it to clients. */
public record Arg(String name, JsonObject schema, boolean isRequired) {
  private static Arg of(String name, String type, String description) {
    return new Arg(
        name, JsonObject.EMPTY.with("description", description).with("type", type), false);
  }

  public static Arg text(String name, String description) {
    return of(name, "string", description);
  }

  public static Arg text(String name, int maxLength, String description) {
    return text(name, description).with("maxLength", Json.of(maxLength));
  }

  public static Arg choice(String name, List<String> words, String description) {
    return text(name, description).with("enum", Json.strings(words));
  }

  public static <E extends Enum<E>> Arg choice(String name, E[] constants, String description) {
    return choice(
        name,
        Stream.of(constants).map(constant -> Ascii.lower(constant.name())).toList(),
        description);
  }

  public static Arg time(String name, String description) {
    return text(name, description).with("format", Json.of("date-time"));
  }

  public static Arg integer(String name, long minimum, String description) {
    return of(name, "integer", description).with("minimum", Json.of(minimum));
  }

  public static Arg flag(String name, String description) {
    return of(name, "boolean", description);
  }

  /** Up to 100 of the item, as an array or separated by commas. */
  public static Arg list(Arg item) {
    return of(item.name, "array", item.schema.text("description"))
        .with("items", item.schema.without("description"))
        .with("maxItems", Json.of(100));
  }

  /**
   * With no members, any object will do. With some, others are refused, so a misspelt one is not
   * lost.
   */
  public static Arg object(String name, String description, List<Arg> members) {
    Arg object = of(name, "object", description);
    return members.isEmpty()
        ? object
        : object.with("properties", schemas(members)).with("additionalProperties", Json.of(false));
  }

  static JsonObject schemas(List<Arg> args) {
    JsonObject all = JsonObject.EMPTY;
    for (Arg arg : args) {
      all = all.with(arg.name, arg.schema);
    }
    return all;
  }

  public Arg required() {
    return new Arg(name, schema, true);
  }

  public Arg atMost(long maximum) {
    return with("maximum", Json.of(maximum));
  }

  public Arg byDefault(Json value) {
    return with("default", value);
  }

  /** A client may send back what it read, and this is then ignored. */
  public Arg readOnly() {
    return with("readOnly", Json.of(true));
  }

  private Arg with(String keyword, Json value) {
    return new Arg(name, schema.with(keyword, value), isRequired);
  }
}
