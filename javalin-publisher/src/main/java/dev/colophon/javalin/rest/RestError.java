package dev.colophon.javalin.rest;

import dev.colophon.javalin.store.User;
import dev.colophon.json.Json;
import dev.colophon.json.JsonObject;
import dev.colophon.json.JsonWriter;
import dev.colophon.text.BadInputException;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** A refusal, with one of WordPress's codes where it has one for the case. */
public final class RestError extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final int status;
  private final String code;
  private final transient JsonObject data;

  public RestError(int status, String code, String message) {
    this(status, code, message, JsonObject.EMPTY);
  }

  public RestError(int status, String code, String message, JsonObject data) {
    super(message, null, false, false);
    this.status = status;
    this.code = code;
    this.data = data;
  }

  /** Takes a sentence for each parameter that is wrong. */
  public static RestError invalid(JsonObject params, JsonObject more) {
    return new RestError(
        400,
        "rest_invalid_param",
        "Invalid parameter(s): " + String.join(", ", params.names()),
        more.with("params", params));
  }

  public static RestError invalid(String param, String why) {
    return invalid(JsonObject.EMPTY.with(param, why), JsonObject.EMPTY);
  }

  /** Turns what a signer refused into the fault of one parameter. */
  public static RestError invalid(String param, IllegalArgumentException refusal) {
    return invalid(
        param,
        refusal.getCause() instanceof BadInputException bad
            ? "It cannot be signed: " + bad.reason() + "."
            : String.valueOf(refusal.getMessage()));
  }

  /** 401 for nobody, and 403 for somebody. */
  public static RestError refused(@Nullable User user, String code, String message) {
    return new RestError(user == null ? 401 : 403, code, message);
  }

  public static RestError tooMany(String message, Duration wait) {
    return new RestError(
        429,
        "rest_too_many_requests",
        message,
        JsonObject.EMPTY.with("retry_after", Json.of(wait.toSeconds() + 1)));
  }

  public Reply reply() {
    Reply reply =
        Reply.of(
            status,
            JsonObject.EMPTY
                .with("code", code)
                .with("message", String.valueOf(getMessage()))
                .with("data", JsonObject.EMPTY.with("status", Json.of(status)).withAll(data)));
    return data.has("retry_after")
        ? reply.with("Retry-After", JsonWriter.compact(data.get("retry_after")))
        : reply;
  }
}
