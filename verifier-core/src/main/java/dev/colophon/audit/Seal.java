package dev.colophon.audit;

import dev.colophon.crypto.PrivateKey;
import dev.colophon.crypto.PublicKey;
import dev.colophon.json.Canonical;
import dev.colophon.json.Json;
import dev.colophon.json.JsonObject;
import dev.colophon.text.Base64Codec;
import org.jspecify.annotations.Nullable;

/**
 * An Ed25519 signature inside a JSON object, over all its other members. Each kind of object names
 * its {@code format}, so one cannot pass for another.
 */
public final class Seal {
  private Seal() {}

  /** What is signed and hashed throughout a registry: the form of ATPE's own samples. */
  public static byte[] bytes(Json value) {
    return Canonical.PYTHON_SPACED.bytes(value);
  }

  public static JsonObject sign(JsonObject document, PrivateKey key) {
    JsonObject keyed =
        document.without("signature").with("key", Base64Codec.standard(key.publicKey().raw()));
    return keyed.with("signature", Base64Codec.standard(key.sign(bytes(keyed))));
  }

  /** The key that signed it, or null if none did. */
  public static @Nullable PublicKey signer(JsonObject document) {
    PublicKey key = PublicKey.fromBase64(document.text("key"));
    byte[] signature = Base64Codec.decode(document.text("signature"));
    return key != null
            && signature != null
            && key.verifies(bytes(document.without("signature")), signature)
        ? key
        : null;
  }
}
