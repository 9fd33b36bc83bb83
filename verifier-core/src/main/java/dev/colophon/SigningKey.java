package dev.colophon;

import dev.colophon.crypto.KeyPair;
import dev.colophon.crypto.PrivateKey;
import dev.colophon.jvm.PrivateKeyText;
import dev.colophon.text.BadInputException;
import dev.colophon.text.Base64Codec;

/**
 * A key pair: Ed25519, or for ARR also P-256 or RSA. The private half cannot be read back. Use one
 * key for each protocol.
 */
public final class SigningKey {
  private final KeyPair key;

  private SigningKey(KeyPair key) {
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
    return new SigningKey(PrivateKeyText.read(pem));
  }

  /** The public key in base64, as {@link Verifier.Builder#trustKey} takes it. */
  public String publicKey() {
    return Base64Codec.standard(key.publicKey().raw());
  }

  /** The fingerprint that {@link Signer#key()} reports. */
  public String fingerprint() {
    return key.publicKey().fingerprint();
  }

  KeyPair anyKind() {
    return key;
  }

  PrivateKey privateKey() {
    if (key instanceof PrivateKey edwards) {
      return edwards;
    }
    throw BadInputException.malformed("it is not an Ed25519 key, and only ARR takes another kind");
  }

  @Override
  public String toString() {
    return fingerprint();
  }
}
