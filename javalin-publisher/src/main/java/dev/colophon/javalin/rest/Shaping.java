package dev.colophon.javalin.rest;

import dev.colophon.json.Json;
import dev.colophon.json.JsonObject;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * The parameters that reshape any answer: {@code _embed}, {@code _fields} and {@code _envelope}.
 */
final class Shaping {
  private Shaping() {}

  /** Takes the way to get the resource at a link. */
  static Reply apply(Reply reply, JsonObject query, Function<String, Json> follow) {
    Json body = reply.body();
    if (body == null) {
      return reply;
    }
    if (reply.status() < 300) {
      Map<String, Json> followed = new HashMap<>();
      UnaryOperator<Json> shape =
          item ->
              item instanceof JsonObject resource
                  ? select(
                      embed(resource, query, link -> followed.computeIfAbsent(link, follow)),
                      words(query.get("_fields")))
                  : item;
      body = body instanceof Json.Array list ? Json.array(list.items(), shape) : shape.apply(body);
    }
    if (!query.has("_envelope")) {
      return new Reply(reply.status(), body, reply.headers());
    }
    JsonObject headers = JsonObject.EMPTY;
    for (Map.Entry<String, String> header : reply.headers()) {
      headers = headers.with(header.getKey(), header.getValue());
    }
    return Reply.ok(
        JsonObject.EMPTY
            .with("body", body)
            .with("status", Json.of(reply.status()))
            .with("headers", headers));
  }

  private static JsonObject embed(
      JsonObject resource, JsonObject query, Function<String, Json> follow) {
    if (!query.has("_embed")) {
      return resource;
    }
    List<String> chosen =
        words(query.get("_embed")).stream()
            .filter(word -> !word.equals("1") && !word.equals("true"))
            .toList();
    JsonObject links = resource.object("_links");
    JsonObject embedded = JsonObject.EMPTY;
    for (String relation : links.names()) {
      List<JsonObject> targets =
          links.get(relation).objects().stream().filter(link -> link.isTrue("embeddable")).toList();
      if (!targets.isEmpty() && (chosen.isEmpty() || chosen.contains(relation))) {
        embedded =
            embedded.with(relation, Json.array(targets, link -> follow.apply(link.text("href"))));
      }
    }
    return embedded.isEmpty() ? resource : resource.with("_embedded", embedded);
  }

  /** A dot leads into an object. */
  private static JsonObject select(JsonObject resource, List<String> fields) {
    if (fields.isEmpty()) {
      return resource;
    }
    JsonObject kept = JsonObject.EMPTY;
    for (String name : resource.names()) {
      List<String> within =
          fields.stream()
              .filter(field -> field.startsWith(name + '.'))
              .map(field -> field.substring(name.length() + 1))
              .toList();
      if (fields.contains(name)) {
        kept = kept.with(name, resource.get(name));
      } else if (!within.isEmpty() && resource.get(name) instanceof JsonObject inner) {
        kept = kept.with(name, select(inner, within));
      }
    }
    return kept;
  }

  private static List<String> words(Json value) {
    List<Json> items =
        value instanceof Json.Array list
            ? list.items()
            : value instanceof JsonObject indexed
                ? indexed.names().stream().map(indexed::get).toList()
                : List.of(value);
    return items.stream()
        .flatMap(
            item ->
                item instanceof Json.Text text
                    ? Stream.of(text.value().split("[\\s,]+"))
                    : Stream.empty())
        .filter(word -> !word.isEmpty())
        .toList();
  }
}
