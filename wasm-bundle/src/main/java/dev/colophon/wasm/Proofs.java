package dev.colophon.wasm;

import dev.colophon.Status;
import dev.colophon.audit.Checkpoint;
import dev.colophon.audit.ProofCheck;
import dev.colophon.crypto.KeyText;
import dev.colophon.crypto.VerifyingKey;
import dev.colophon.json.Json;
import dev.colophon.json.JsonObject;
import dev.colophon.json.JsonReader;
import dev.colophon.json.JsonWriter;
import dev.colophon.text.BadInputException;
import dev.colophon.text.Tokens;
import dev.colophon.text.Unicode;
import dev.colophon.web.Response;
import org.jspecify.annotations.Nullable;

/** Checks what a registry answered. Neither a wrong call nor a failed request accuses it. */
final class Proofs {
  private final @Nullable VerifyingKey key;
  private final @Nullable JsonObject since;

  /** Throws {@link BadInputException} if an option is wrong. */
  Proofs(JsonObject options) {
    key = options.has("key") ? KeyText.parse(asText(options.get("key"))) : null;
    since =
        options.has("since")
            ? Checkpoint.read(JsonReader.readObject(asText(options.get("since"))), key).json()
            : null;
  }

  private static String asText(Json value) {
    return value instanceof Json.Text text ? text.value() : JsonWriter.compact(value);
  }

  JsonObject check(Response answer) {
    if (!answer.isSuccess()) {
      return unread(Status.UNVERIFIED, answer.trouble());
    }
    try {
      return ProofCheck.run(
          JsonReader.readObject(Unicode.decodeFile(answer.body().bytes())), key, since);
    } catch (BadInputException e) {
      return unread(e.isOverLimit() ? Status.UNVERIFIED : Status.INVALID, e.reason());
    }
  }

  private static JsonObject unread(Status status, String reason) {
    return JsonObject.EMPTY
        .with("status", Tokens.of(status))
        .with("summary", "It could not be read: " + reason + ".")
        .with("reason", reason);
  }
}
