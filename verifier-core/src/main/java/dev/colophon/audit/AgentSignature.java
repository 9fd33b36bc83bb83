package dev.colophon.audit;

import dev.colophon.crypto.VerifyingKey;
import dev.colophon.json.JsonObject;
import dev.colophon.text.BadInputException;
import dev.colophon.text.Base64Codec;
import org.jspecify.annotations.Nullable;

/** An agent's signature on a provenance record, made as ATPE's second sample makes it. */
public final class AgentSignature {
  public static final String INTEGRITY = "provenanceIntegrity";
  private static final String SIGNATURE = "provenanceSignature";

  private AgentSignature() {}

  public static JsonObject in(JsonObject record) {
    return record.object(INTEGRITY).object(SIGNATURE);
  }

  /**
   * The key that signed the record. The sample sends none, and then this is null.
   *
   * @throws BadInputException if the record names a key that did not sign it
   */
  static @Nullable VerifyingKey signer(JsonObject record) {
    JsonObject signature = in(record);
    if (!signature.has("publicKeyId")) {
      return null;
    }
    VerifyingKey key =
        VerifyingKey.forMethod(
            signature.text("signatureAlgorithm"),
            Base64Codec.decode(signature.text("publicKeyId")));
    if (key == null) {
      throw BadInputException.malformed(
          "its publicKeyId is not an Ed25519 or P-256 key in base64 that fits its"
              + " signatureAlgorithm");
    }
    byte[] value = Base64Codec.decode(signature.text("signatureValue"));
    JsonObject signed = record.with(INTEGRITY, record.object(INTEGRITY).without(SIGNATURE));
    if (value == null || !key.verifies(Seal.bytes(signed), value)) {
      throw BadInputException.malformed("its signature does not match");
    }
    return key;
  }
}
