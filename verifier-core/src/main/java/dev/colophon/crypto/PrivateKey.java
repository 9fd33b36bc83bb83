package dev.colophon.crypto;

import static java.util.Objects.requireNonNull;

import java.security.SecureRandom;
import org.bouncycastle.math.ec.rfc8032.Ed25519;

/** An Ed25519 private key. It has no accessor and no string form, so it cannot reach a log. */
public final class PrivateKey {
  private final byte[] seed;
  private final PublicKey publicKey;

  public PrivateKey(byte[] seed) {
    if (seed.length != Ed25519.SECRET_KEY_SIZE) {
      throw new IllegalArgumentException(
          "An Ed25519 private key is 32 bytes, not " + seed.length + ".");
    }
    this.seed = seed.clone();
    byte[] raw = new byte[Ed25519.PUBLIC_KEY_SIZE];
    Ed25519.generatePublicKey(seed, 0, raw, 0);
    this.publicKey = requireNonNull(PublicKey.fromBytes(raw));
  }

  public static PrivateKey generate() {
    byte[] seed = new byte[Ed25519.SECRET_KEY_SIZE];
    Ed25519.generatePrivateKey(new SecureRandom(), seed);
    return new PrivateKey(seed);
  }

  public PublicKey publicKey() {
    return publicKey;
  }

  public byte[] sign(byte[] message) {
    byte[] signature = new byte[Ed25519.SIGNATURE_SIZE];
    Ed25519.sign(seed, 0, message, 0, message.length, signature, 0);
    return signature;
  }
}
