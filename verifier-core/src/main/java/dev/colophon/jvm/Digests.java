package dev.colophon.jvm;

import dev.colophon.crypto.Hash;
import dev.colophon.crypto.HashAlgorithm;
import dev.colophon.media.Content;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;

/** The JDK's digests, which use the processor's own instructions. */
public final class Digests {
  private static final int BLOCK = 1 << 16;

  private Digests() {}

  public static Hash hash(HashAlgorithm algorithm, Content content) {
    MessageDigest digest;
    try {
      digest = MessageDigest.getInstance(algorithm.standardName());
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("This JDK has no " + algorithm.standardName() + ".", e);
    }
    byte[] block = new byte[BLOCK];
    for (long at = 0; at < content.length(); at += BLOCK) {
      int count = (int) Math.min(BLOCK, content.length() - at);
      content.read(at, block, 0, count);
      digest.update(block, 0, count);
    }
    return new Hash(algorithm, digest.digest());
  }
}
