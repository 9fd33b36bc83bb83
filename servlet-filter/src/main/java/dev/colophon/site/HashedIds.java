package dev.colophon.site;

import dev.colophon.crypto.HashAlgorithm;

/** Ids that follow from content, so that every node gives the same one. */
public final class HashedIds {
  private HashedIds() {}

  /** In the form of a version 4 UUID. */
  public static String of(byte[] content) {
    String hex = HashAlgorithm.SHA256.hash(content).hex();
    return (hex.substring(0, 12) + '4' + hex.substring(13, 16) + '8' + hex.substring(17, 32))
        .replaceFirst("(.{8})(.{4})(.{4})(.{4})", "$1-$2-$3-$4-");
  }
}
