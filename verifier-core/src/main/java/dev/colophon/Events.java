package dev.colophon;

import dev.colophon.json.Json;
import dev.colophon.json.JsonObject;
import dev.colophon.json.JsonReader;
import dev.colophon.text.Timestamps;
import dev.colophon.text.Tokens;
import java.time.Clock;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Tells a listener, if there is one. A listener that fails must not undo what it is told of. */
record Events(@Nullable Consumer<ArrEvent> listener, Clock clock) {
  private static final System.Logger LOG = System.getLogger("dev.colophon");

  void emit(String type, Supplier<JsonObject> payload) {
    if (listener == null) {
      return;
    }
    ArrEvent event =
        new ArrEvent(
            JsonObject.EMPTY
                .with("version", "arr/event/0.1")
                .with("id", UUID.randomUUID().toString())
                .with("type", "arr.attestation." + type)
                .with("created", Timestamps.format(clock.millis()))
                .with("payload", payload.get()));
    try {
      listener.accept(event);
    } catch (RuntimeException e) {
      LOG.log(System.Logger.Level.WARNING, "A listener failed on " + event.type() + ".", e);
    }
  }

  void emitSigned(String type, JsonObject envelope) {
    emit(
        type,
        () ->
            JsonObject.EMPTY
                .with("signed_attestation", envelope)
                .with("context", envelope.object("attestation").only("content_hash", "tool")));
  }

  /** The verdict goes with it, since a check that ends may have failed. */
  void emitVerified(Report report) {
    for (Claim claim : report.claims()) {
      if (claim.protocol().equals("arr")) {
        emit(
            "verified",
            () ->
                JsonObject.EMPTY
                    .with(
                        "signed_attestation",
                        claim.raw().map(JsonReader::read).orElse(Json.Literal.NULL))
                    .with(
                        "result",
                        JsonObject.EMPTY
                            .with("subject", report.subject())
                            .with("status", Tokens.of(claim.status()))
                            .with("binding", Tokens.of(claim.binding()))
                            .with("badge", Tokens.of(claim.badge()))));
      }
    }
  }
}
