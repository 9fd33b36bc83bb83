package dev.colophon;

import dev.colophon.json.JsonWriter;
import dev.colophon.jvm.Locations;
import dev.colophon.peac.AttributionWriter;
import dev.colophon.text.BadInputException;
import java.net.URI;
import java.time.Instant;
import java.util.Map;
import java.util.TreeMap;

/** Signs PEAC attributions for one site. Immutable and safe to share between threads. */
public final class AttributionSigner {
  private final AttributionWriter writer;

  /** Takes an Ed25519 key, and the origin that serves the {@link #keyDocuments()}. */
  public AttributionSigner(SigningKey key, URI site) {
    writer = new AttributionWriter(key.privateKey(), Locations.origin(site).origin());
  }

  /**
   * Signs it as issued now.
   *
   * @throws IllegalArgumentException if it breaks one of the protocol's rules
   */
  public SignedAttribution sign(Attribution attribution, Instant now) {
    try {
      return new SignedAttribution(writer.sign(attribution.toJson(), now.toEpochMilli()));
    } catch (BadInputException e) {
      throw new IllegalArgumentException("Cannot sign the attribution: " + e.reason() + ".", e);
    }
  }

  /** JSON for the site to serve, by path: the issuer's configuration and its JWK Set. */
  public Map<String, String> keyDocuments() {
    Map<String, String> documents = new TreeMap<>();
    writer.keyDocuments().forEach((path, json) -> documents.put(path, JsonWriter.pretty(json)));
    return documents;
  }
}
