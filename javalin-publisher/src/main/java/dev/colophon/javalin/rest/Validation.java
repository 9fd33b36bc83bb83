package dev.colophon.javalin.rest;

import static java.util.Objects.requireNonNull;

import dev.colophon.json.Json;
import dev.colophon.json.JsonObject;
import dev.colophon.json.JsonReader;
import dev.colophon.json.JsonWriter;
import dev.colophon.text.Ascii;
import dev.colophon.text.BadInputException;
import dev.colophon.text.Printable;
import dev.colophon.text.Timestamps;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Checks a call's parameters against its route's arguments, and gives each its stated type. */
final class Validation {
  private Validation() {}

  /** Parameters that the route does not have are dropped, as WordPress drops them. */
  static JsonObject check(List<Arg> args, JsonObject query, JsonObject body) {
    JsonObject checked = JsonObject.EMPTY;
    JsonObject faults = JsonObject.EMPTY;
    List<String> missing = new ArrayList<>();
    for (Arg arg : args) {
      try {
        Json value = valueOf(arg, query, body);
        checked =
            checked.with(
                arg.name(), value == Json.Literal.NULL ? arg.schema().get("default") : value);
        if (arg.isRequired() && value == Json.Literal.NULL) {
          missing.add(arg.name());
        }
      } catch (IllegalArgumentException e) {
        faults = faults.with(arg.name(), String.valueOf(e.getMessage()));
      }
    }
    if (!missing.isEmpty()) {
      throw new RestError(
          400,
          "rest_missing_callback_param",
          "Missing parameter(s): " + String.join(", ", missing),
          JsonObject.EMPTY.with("params", Json.strings(missing)));
    }
    if (!faults.isEmpty()) {
      throw RestError.invalid(faults, JsonObject.EMPTY);
    }
    return checked;
  }

  /** The body stands before the query, but an object's members may come from both. */
  private static Json valueOf(Arg arg, JsonObject query, JsonObject body) {
    Json value = valueIn(body.names().contains(arg.name()) ? body : query, arg);
    return value instanceof JsonObject members
            && arg.schema().has("properties")
            && valueIn(query, arg) instanceof JsonObject more
        ? more.withAll(members)
        : value;
  }

  private static Json valueIn(JsonObject given, Arg arg) {
    return given.has(arg.name())
        ? convert(arg.name(), arg.schema(), given.get(arg.name()))
        : Json.Literal.NULL;
  }

  private static Json convert(String name, JsonObject schema, Json value) {
    return switch (schema.text("type")) {
      case "string" -> text(name, schema, value);
      case "integer" -> integer(name, schema, value);
      case "boolean" -> flag(name, value);
      case "array" -> list(name, schema, value);
      default -> object(name, schema, value);
    };
  }

  private static Json text(String name, JsonObject schema, Json value) {
    // A title that was read comes back as an object, with or without its raw form.
    if (value instanceof JsonObject object && (object.has("raw") || object.has("rendered"))) {
      return object.has("raw") ? text(name, schema, object.get("raw")) : Json.Literal.NULL;
    }
    String text = scalar(value);
    require(text != null, name + " is not of type string.");
    require(text.indexOf('\0') < 0, name + " holds a NUL character.");
    int maxLength = Objects.requireNonNullElse(schema.integer("maxLength"), Integer.MAX_VALUE);
    require(
        text.codePointCount(0, text.length()) <= maxLength,
        name + " must be at most " + maxLength + " characters long.");
    if (schema.has("enum")) {
      String word = Ascii.lower(text.strip());
      require(
          schema.texts("enum").contains(word),
          name
              + " is not one of "
              + String.join(
                  ", ",
                  schema.texts("enum").stream()
                      .map(one -> one.isEmpty() ? "the empty string" : one)
                      .toList())
              + ".");
      return Json.of(word);
    }
    if (schema.has("format")) {
      Long millis = Timestamps.parse(text.strip().replace(' ', text.indexOf('T') < 0 ? 'T' : '+'));
      require(millis != null, name + " is not a date such as 2027-01-31T12:00:00.");
      return Json.of(Instant.ofEpochMilli(millis).toString());
    }
    return Json.of(text);
  }

  private static Json integer(String name, JsonObject schema, Json value) {
    String text = Objects.toString(scalar(value), "").strip();
    require(text.matches("-?\\d{1,15}"), name + " is not of type integer.");
    long number = Long.parseLong(text);
    Integer minimum = schema.integer("minimum");
    Integer maximum = schema.integer("maximum");
    require(
        maximum == null || (number <= maximum && number >= requireNonNull(minimum)),
        name + " must be between " + minimum + " (inclusive) and " + maximum + " (inclusive)");
    require(
        minimum == null || number >= minimum,
        name + " must be greater than or equal to " + minimum);
    return Json.of(number);
  }

  private static Json flag(String name, Json value) {
    String word =
        value instanceof Json.Literal
            ? JsonWriter.compact(value)
            : Ascii.lower(Objects.toString(scalar(value), "?"));
    require(
        List.of("true", "1", "false", "0", "").contains(word), name + " is not of type boolean.");
    return Json.of(word.equals("true") || word.equals("1"));
  }

  private static Json list(String name, JsonObject schema, Json value) {
    String text = scalar(value);
    List<Json> items =
        value instanceof Json.Array array
            ? array.items()
            : text != null
                ? Stream.of(text.split("[\\s,]+"))
                    .filter(item -> !item.isEmpty())
                    .map(Json::of)
                    .toList()
                : value instanceof JsonObject indexed
                        && indexed.names().stream().allMatch(Ascii::isDigits)
                    ? indexed.names().stream().map(indexed::get).toList()
                    : null;
    require(items != null, name + " is not of type array.");
    require(
        items.size() <= requireNonNull(schema.integer("maxItems")),
        name + " must contain at most " + schema.integer("maxItems") + " items.");
    return new Json.Array(
        IntStream.range(0, items.size())
            .mapToObj(i -> convert(name + '[' + i + ']', schema.object("items"), items.get(i)))
            .filter(item -> item != Json.Literal.NULL)
            .toList());
  }

  /** A form cannot nest, so there an object may be given as JSON. */
  private static Json object(String name, JsonObject schema, Json value) {
    JsonObject given = value instanceof JsonObject object ? object : null;
    if (value instanceof Json.Text text && text.value().strip().startsWith("{")) {
      try {
        given = JsonReader.readObject(text.value());
      } catch (BadInputException e) {
        throw new IllegalArgumentException(name + " is not JSON: " + e.reason() + ".", e);
      }
    }
    require(given != null, name + " is not of type object.");
    if (!schema.has("properties")) {
      return given;
    }
    JsonObject checked = JsonObject.EMPTY;
    for (String member : given.names()) {
      JsonObject rule = schema.object("properties").object(member);
      require(
          !rule.isEmpty(), Printable.quote(member) + " is not a valid property of " + name + ".");
      if (!rule.isTrue("readOnly")) {
        checked =
            checked.with(
                member,
                given.has(member)
                    ? convert(name + '[' + member + ']', rule, given.get(member))
                    : Json.Literal.NULL);
      }
    }
    return checked;
  }

  private static @Nullable String scalar(Json value) {
    return value instanceof Json.Text text
        ? text.value()
        : value instanceof Json.Numeral number ? number.text() : null;
  }

  @Contract("false, _ -> fail")
  private static void require(boolean holds, String otherwise) {
    if (!holds) {
      throw new IllegalArgumentException(otherwise);
    }
  }

  /** Tells the nullness checker that a check which fails does not return. */
  private @interface Contract {
    String value();
  }
}
