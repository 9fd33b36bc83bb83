package dev.colophon.crypto;

import org.bouncycastle.crypto.Digest;
import org.bouncycastle.crypto.digests.SHA256Digest;
import org.bouncycastle.crypto.digests.SHA384Digest;
import org.bouncycastle.crypto.digests.SHA3Digest;
import org.jspecify.annotations.Nullable;

/** The digests that claims may name. */
public enum HashAlgorithm {
  SHA256("sha256", "SHA-256", 32),
  SHA384("sha384", "SHA-384", 48),
  SHA3_256("sha3-256", "SHA3-256", 32);

  private final String token;
  private final String standardName;
  private final int length;

  HashAlgorithm(String token, String standardName, int length) {
    this.token = token;
    this.standardName = standardName;
    this.length = length;
  }

  public static @Nullable HashAlgorithm named(String token) {
    for (HashAlgorithm algorithm : values()) {
      if (algorithm.token.equals(token)) {
        return algorithm;
      }
    }
    return null;
  }

  /** The name in claims. */
  public String token() {
    return token;
  }

  /** The name in the JDK and in WebCrypto. */
  public String standardName() {
    return standardName;
  }

  /** In bytes. */
  public int length() {
    return length;
  }

  /** For small inputs. A check asks its host to hash a file, which is several times faster. */
  public Hash hash(byte[] input) {
    return new Hash(this, digest(input));
  }

  /** The digest of the parts, one after another. */
  public byte[] digest(byte[]... parts) {
    Digest digest =
        switch (this) {
          case SHA256 -> new SHA256Digest();
          case SHA384 -> new SHA384Digest();
          case SHA3_256 -> new SHA3Digest(256);
        };
    for (byte[] part : parts) {
      digest.update(part, 0, part.length);
    }
    byte[] out = new byte[length];
    digest.doFinal(out, 0);
    return out;
  }
}
