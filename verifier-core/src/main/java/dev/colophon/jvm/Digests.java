package dev.colophon.jvm;

import dev.colophon.crypto.Hash;
import dev.colophon.crypto.HashAlgorithm;
import dev.colophon.media.Content;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;

/** The JDK's digests, which use the processor's own instructions. */
public final class Digests {

  private Digests() {}

  public static Hash hash(HashAlgorithm algorithm, Content content) {
    MessageDigest digest;
    try {
      digest = MessageDigest.getInstance(algorithm.standardName());
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("This JDK has no " + algorithm.standardName() + ".", e);
    }
    content.feed(0, content.length(), digest::update);
    return new Hash(algorithm, digest.digest());
  }
}
