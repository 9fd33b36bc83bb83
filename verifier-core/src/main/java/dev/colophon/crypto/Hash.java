package dev.colophon.crypto;

import dev.colophon.text.Hex;

/** A digest and the algorithm that made it. */
public final class Hash {
  private final HashAlgorithm algorithm;
  private final byte[] value;

  public Hash(HashAlgorithm algorithm, byte[] value) {
    this.algorithm = algorithm;
    this.value = value.clone();
  }

  public HashAlgorithm algorithm() {
    return algorithm;
  }

  public String hex() {
    return Hex.encode(value);
  }

  /** Compares in constant time. */
  public boolean matches(Hash other) {
    return algorithm == other.algorithm
        && org.bouncycastle.util.Arrays.constantTimeAreEqual(value, other.value);
  }
}
