package dev.colophon.arp;

import dev.colophon.crypto.PrivateKey;
import dev.colophon.json.Canonical;
import dev.colophon.json.JsonObject;
import dev.colophon.text.Ascii;
import dev.colophon.text.BadInputException;
import dev.colophon.text.Base64Codec;
import dev.colophon.text.Timestamps;
import java.util.List;

/** Signs a reasoning.json by section 7, and writes the DNS record for its key. */
public final class ReasoningWriter {
  private static final long LIFETIME = 90 * Timestamps.DAY;

  private final PrivateKey key;
  private final String selector;

  /** Throws {@link BadInputException} if the selector cannot be part of a DNS name. */
  public ReasoningWriter(PrivateKey key, String selector) {
    SignatureBlock.requireSelector(selector);
    this.key = key;
    this.selector = Ascii.lower(selector);
  }

  /**
   * Replaces any signature that the payload has.
   *
   * @throws BadInputException if the payload breaks the v1.2 schema
   */
  public JsonObject sign(JsonObject payload, long now) {
    List<String> faults = Schema.faults(payload.without(SignatureBlock.NAME));
    if (!faults.isEmpty()) {
      throw BadInputException.malformed(String.join("; ", faults));
    }
    JsonObject block =
        JsonObject.EMPTY
            .with("algorithm", SignatureBlock.ALGORITHM)
            .with("dns_selector", selector)
            .with("canonicalization", SignatureBlock.CANONICALIZATION)
            .with("signed_at", Timestamps.formatSeconds(now))
            .with("expires_at", Timestamps.formatSeconds(now + LIFETIME));
    byte[] signature = key.sign(Canonical.JCS.bytes(payload.with(SignatureBlock.NAME, block)));
    return payload.with(SignatureBlock.NAME, block.with("signature", Base64Codec.url(signature)));
  }

  public String recordName(String domain) {
    return SignatureBlock.recordName(selector, domain);
  }

  public String recordValue() {
    return "v=ARP1; k=ed25519; p=" + Base64Codec.standard(key.publicKey().raw());
  }
}
