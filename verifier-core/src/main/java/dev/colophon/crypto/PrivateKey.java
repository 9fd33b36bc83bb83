package dev.colophon.crypto;

import static java.util.Objects.requireNonNull;

import dev.colophon.text.Unicode;
import java.security.SecureRandom;
import org.bouncycastle.crypto.digests.SHA256Digest;
import org.bouncycastle.crypto.generators.HKDFBytesGenerator;
import org.bouncycastle.crypto.params.HKDFParameters;
import org.bouncycastle.math.ec.rfc8032.Ed25519;

/** An Ed25519 private key. It has no accessor and no string form, so it cannot reach a log. */
public final class PrivateKey implements KeyPair {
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

  /** HKDF-SHA-256 of a secret. */
  public static PrivateKey derivedFrom(byte[] secret, String label) {
    HKDFBytesGenerator generator = new HKDFBytesGenerator(new SHA256Digest());
    generator.init(new HKDFParameters(secret, null, Unicode.utf8(label)));
    byte[] seed = new byte[Ed25519.SECRET_KEY_SIZE];
    generator.generateBytes(seed, 0, seed.length);
    return new PrivateKey(seed);
  }

  @Override
  public PrivateKey derive(String label) {
    return derivedFrom(seed, label);
  }

  @Override
  public PublicKey publicKey() {
    return publicKey;
  }

  @Override
  public byte[] sign(byte[] message) {
    byte[] signature = new byte[Ed25519.SIGNATURE_SIZE];
    Ed25519.sign(seed, 0, message, 0, message.length, signature, 0);
    return signature;
  }
}
