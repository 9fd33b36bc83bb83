package dev.colophon.cli.dataset;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/** The lines of a stream as exact bytes, which is what is hashed. Only a line feed ends one. */
final class Lines {
  private final InputStream in;
  private final byte[] block = new byte[1 << 16];
  private int at;
  private int filled;
  private boolean isTorn;

  Lines(InputStream in) {
    this.in = in;
  }

  /** The next whole line without its line feed, or null if there is none. */
  byte @Nullable [] next() throws IOException {
    ByteArrayOutputStream line = new ByteArrayOutputStream();
    while (true) {
      int start = at;
      while (at < filled && block[at] != '\n') {
        at++;
      }
      line.write(block, start, at - start);
      if (at < filled) {
        at++;
        return line.toByteArray();
      }
      if (line.size() > Runtime.getRuntime().maxMemory() / 8) {
        throw new IOException("A line of the results is too long for this heap; raise -Xmx.");
      }
      at = 0;
      filled = Math.max(0, in.read(block));
      if (filled == 0) {
        isTorn |= line.size() > 0;
        return null;
      }
    }
  }

  /** Whether bytes followed the last whole line. */
  boolean isTorn() {
    return isTorn;
  }
}
