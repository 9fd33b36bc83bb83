package dev.colophon.javalin.rest;

import dev.colophon.json.Json;
import dev.colophon.json.JsonObject;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a route answers. The body is null if the route has written its own. */
public record Reply(int status, @Nullable Json body, List<Map.Entry<String, String>> headers) {
  public static final Reply WRITTEN = new Reply(200, null, List.of());

  public static Reply ok(Json body) {
    return of(200, body);
  }

  public static Reply of(int status, Json body) {
    return new Reply(status, body, List.of());
  }

  /** Takes the resource as it was. */
  public static Reply deleted(JsonObject previous) {
    return ok(JsonObject.EMPTY.with("deleted", Json.of(true)).with("previous", previous));
  }

  public Reply with(String header, String value) {
    return new Reply(
        status,
        body,
        Stream.concat(headers.stream(), Stream.of(Map.entry(header, value))).toList());
  }
}
