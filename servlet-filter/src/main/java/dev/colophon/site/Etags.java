package dev.colophon.site;

import dev.colophon.crypto.HashAlgorithm;
import dev.colophon.jvm.Digests;
import dev.colophon.media.Content;

/** Entity tags that follow from the bytes, so that they are the same on every node. */
public final class Etags {
  private Etags() {}

  /** A strong one, with its quotes. */
  public static String of(byte[] bytes) {
    return '"' + Digests.hash(HashAlgorithm.SHA256, Content.of(bytes)).hex().substring(0, 32) + '"';
  }
}
