package dev.colophon.cli;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** Reads the files that flags name, such as keys and certificates. */
final class SmallFiles {
  private SmallFiles() {}

  /** Throws {@link IllegalArgumentException} with a phrase for the cause. */
  static byte[] read(Path file, int limit, String limitInWords) {
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes(limit + 1);
      if (bytes.length > limit) {
        throw new IllegalArgumentException("it is larger than the limit of " + limitInWords);
      }
      return bytes;
    } catch (IOException e) {
      throw new IllegalArgumentException(Main.cause(e), e);
    }
  }
}
