package dev.colophon.javalin.rest;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.colophon.json.Json;
import dev.colophon.json.JsonObject;
import dev.colophon.json.JsonReader;
import dev.colophon.text.Ascii;
import dev.colophon.text.BadInputException;
import dev.colophon.text.Unicode;
import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.net.URLDecoder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads parameters from a query or a body, with PHP's brackets for lists and objects. */
public final class Parameters {
  private static final int MAX_FIELDS = 1000;
  private static final Pattern STRAY_PERCENT = Pattern.compile("%(?!\\p{XDigit}{2})");
  private static final Pattern NAME = Pattern.compile("([^\\[\\]]+)((?:\\[[^\\[\\]]*]){0,4})");

  private Parameters() {}

  /** The pairs of a query or a form. */
  static List<Map.Entry<String, String>> pairs(@Nullable String encoded) {
    String[] fields = Objects.toString(encoded, "").split("&", MAX_FIELDS + 1);
    if (fields.length > MAX_FIELDS) {
      throw new RestError(
          400, "rest_invalid_request", "There are more than the limit of 1,000 parameters.");
    }
    return Stream.of(fields)
        .filter(field -> !field.isEmpty())
        .map(field -> field.split("=", 2))
        .map(pair -> Map.entry(decode(pair[0]), pair.length > 1 ? decode(pair[1]) : ""))
        .toList();
  }

  /** As in browsers and PHP, a percent sign that begins no escape stands for itself. */
  private static String decode(String text) {
    return URLDecoder.decode(STRAY_PERCENT.matcher(text).replaceAll("%25"), UTF_8);
  }

  public static JsonObject ofQuery(@Nullable String query) {
    return nest(pairs(query));
  }

  static JsonObject nest(List<Map.Entry<String, String>> pairs) {
    JsonObject all = JsonObject.EMPTY;
    for (Map.Entry<String, String> pair : pairs) {
      Matcher name = NAME.matcher(pair.getKey());
      if (name.matches()) {
        List<String> path = new ArrayList<>(Ascii.split(name.group(2).replace("]", ""), '['));
        path.set(0, name.group(1));
        all = (JsonObject) put(all, path, pair.getValue());
      }
    }
    return all;
  }

  private static Json put(Json into, List<String> path, String value) {
    if (path.isEmpty()) {
      return Json.of(value);
    }
    List<String> rest = path.subList(1, path.size());
    if (path.get(0).isEmpty()) {
      List<Json> items =
          new ArrayList<>(into instanceof Json.Array array ? array.items() : List.of());
      items.add(put(Json.Literal.NULL, rest, value));
      return new Json.Array(items);
    }
    JsonObject object = into instanceof JsonObject known ? known : JsonObject.EMPTY;
    return object.with(path.get(0), put(object.get(path.get(0)), rest, value));
  }

  static String mediaType(HttpServletRequest request) {
    return Ascii.lower(
        Ascii.split(Objects.toString(request.getContentType(), ""), ';').get(0).strip());
  }

  /**
   * A JSON object or a form. Any other body is refused, since ignoring it would lose what it says.
   */
  static JsonObject ofBody(HttpServletRequest request) throws IOException {
    byte[] body =
        request.getContentLengthLong() > JsonReader.MAX_BYTES
            ? null
            : request.getInputStream().readNBytes(JsonReader.MAX_BYTES + 1);
    if (body == null || body.length > JsonReader.MAX_BYTES) {
      throw new RestError(
          413, "rest_request_too_large", "The body is larger than the limit of 1 MiB.");
    }
    String start = Unicode.skim(body).stripLeading();
    if (start.isEmpty()) {
      return JsonObject.EMPTY;
    }
    String type = mediaType(request);
    try {
      // Curl calls any body a form.
      if (type.endsWith("json") || start.startsWith("{")) {
        return JsonReader.readObject(body);
      }
      if (type.equals("application/x-www-form-urlencoded")) {
        return nest(pairs(Unicode.decodeFile(body)));
      }
    } catch (BadInputException e) {
      throw new RestError(
          400, "rest_invalid_json", "Invalid JSON body passed: " + e.reason() + ".");
    }
    throw new RestError(
        415, "rest_unsupported_media_type", "Send the parameters as JSON, or as a form.");
  }
}
