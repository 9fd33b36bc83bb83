package dev.colophon.peac;

import static java.util.Objects.requireNonNull;

import dev.colophon.json.JsonObject;
import dev.colophon.json.JsonReader;
import dev.colophon.text.BadInputException;
import dev.colophon.text.Timestamps;
import dev.colophon.text.Unicode;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An attestation as it was read.
 *
 * @param jws null if nobody signed it
 * @param fault the first rule that it breaks; its fields mean nothing unless this is null
 */
record Attestation(JsonObject fields, @Nullable Jws jws, Problem.@Nullable Fault fault) {
  /** Base64 adds a third, and no header needs more than this leaves. */
  private static final int MAX_TEXT = 2 * Schema.MAX_BYTES;

  /** Reads a compact JWS, or an attestation's bare JSON. */
  static Attestation read(String text) {
    Jws jws = text.length() > MAX_TEXT ? null : Jws.parse(text);
    byte[] payload = jws != null ? jws.payload : Unicode.utf8(text);
    if (payload.length > Schema.MAX_BYTES) {
      return broken(Problem.SIZE_EXCEEDED, "it is larger than the 64 KiB that the protocol allows");
    }
    String headerFault =
        jws != null ? jws.headerFault() : text.startsWith("{") ? null : "it is not a compact JWS";
    if (headerFault != null) {
      return broken(Problem.INVALID_FORMAT, headerFault);
    }
    try {
      JsonObject fields = JsonReader.readObject(payload);
      return new Attestation(fields, jws, Schema.faultOf(fields));
    } catch (BadInputException e) {
      if (e.isOverLimit()) {
        throw e;
      }
      return broken(Problem.INVALID_FORMAT, e.reason());
    }
  }

  private static Attestation broken(Problem problem, String cause) {
    return new Attestation(JsonObject.EMPTY, null, problem.because(cause));
  }

  JsonObject evidence() {
    return fields.object("evidence");
  }

  List<JsonObject> sources() {
    return evidence().get("sources").objects();
  }

  long issuedAt() {
    return requireNonNull(Timestamps.parse(fields.text("issued_at")));
  }

  boolean hasExpired(long now) {
    Long expiry = Timestamps.parse(fields.string("expires_at"));
    return expiry != null && expiry < now;
  }
}
