package dev.colophon;

import dev.colophon.crypto.PrivateKey;
import dev.colophon.jvm.PrivateKeyText;
import dev.colophon.text.Base64Codec;

/** An Ed25519 key pair. The private half cannot be read back. Use one key for each protocol. */
public final class SigningKey {
  private final PrivateKey key;

  private SigningKey(PrivateKey key) {
    this.key = key;
  }

  /** A key that lasts as long as this object. */
  public static SigningKey generate() {
    return new SigningKey(PrivateKey.generate());
  }

  /** The key for 32 secret random bytes (RFC 8032). */
  public static SigningKey fromSeed(byte[] seed) {
    return new SigningKey(new PrivateKey(seed));
  }

  /**
   * Reads an unencrypted PKCS#8 PEM, as OpenSSL and the protocols' own tools write it.
   *
   * @throws IllegalArgumentException with a cause that never quotes the text
   */
  public static SigningKey fromPem(String pem) {
    return fromSeed(PrivateKeyText.seedOf(pem));
  }

  /** The public key in base64, as {@link Verifier.Builder#trustKey} takes it. */
  public String publicKey() {
    return Base64Codec.standard(key.publicKey().raw());
  }

  /** The fingerprint that {@link Signer#key()} reports. */
  public String fingerprint() {
    return key.publicKey().fingerprint();
  }

  PrivateKey privateKey() {
    return key;
  }

  @Override
  public String toString() {
    return fingerprint();
  }
}
