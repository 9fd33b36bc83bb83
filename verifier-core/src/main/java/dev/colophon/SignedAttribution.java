package dev.colophon;

import dev.colophon.json.JsonReader;
import dev.colophon.peac.AttributionWriter;

/** A signed PEAC attribution, in the form that each carrier needs. */
public final class SignedAttribution {
  private final String jws;

  SignedAttribution(String jws) {
    this.jws = jws;
  }

  /** The compact JWS, to serve as {@code application/jose} behind a {@code Link} header. */
  public String jws() {
    return jws;
  }

  /**
   * A JSON object with the attribution added: to the result's {@code _meta} if it is an MCP
   * response, and else as {@code peac_attribution}.
   */
  public String addTo(String json) {
    return AttributionWriter.addTo(JsonReader.readObject(json), jws).toString();
  }

  /** A server-sent event, to be the first or the last of its stream. */
  public String toEvent() {
    return AttributionWriter.event(jws);
  }
}
