package dev.colophon;

import dev.colophon.json.JsonObject;

/**
 * Something that happened to an ARR attestation, in the envelope of the specification's section 10.
 */
public final class ArrEvent {
  private final JsonObject event;

  ArrEvent(JsonObject event) {
    this.event = event;
  }

  /**
   * {@code arr.attestation.} and one of {@code draft.created}, {@code signed}, {@code published},
   * {@code verified}, {@code renewed} and {@code revoked}.
   */
  public String type() {
    return event.text("type");
  }

  /** The whole envelope, on one line. */
  public String toJson() {
    return JsonObject.EMPTY.with("event", event).toString();
  }

  @Override
  public String toString() {
    return toJson();
  }
}
