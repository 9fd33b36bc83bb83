package dev.colophon.media;

import dev.colophon.text.Ascii;

/** Bytes that may be too many to hold in memory, or that the host holds for us. */
public interface Content {
  long length();

  /** Copies a range that lies within the content. */
  void read(long at, byte[] into, int offset, int count);

  /** A copy of as much of the range as exists. */
  default byte[] bytes(long from, long to) {
    byte[] bytes = new byte[(int) Math.max(0, Math.min(to, length()) - from)];
    if (bytes.length > 0) {
      read(from, bytes, 0, bytes.length);
    }
    return bytes;
  }

  default byte[] bytes() {
    return bytes(0, length());
  }

  /** The range with one character for each byte. */
  default String chars(long from, long to) {
    return Ascii.ofBytes(bytes(from, to));
  }

  /** Takes bytes that it must neither change nor keep. */
  interface Sink {
    void take(byte[] bytes, int offset, int count);
  }

  /** Hands over a range that lies within the content, with as little copying as it can. */
  default void feed(long at, long count, Sink sink) {
    byte[] block = new byte[(int) Math.min(count, 1 << 16)];
    for (long done = 0; done < count; done += block.length) {
      int step = (int) Math.min(block.length, count - done);
      read(at + done, block, 0, step);
      sink.take(block, 0, step);
    }
  }

  /** A view of the array, which must not change. */
  static Content of(byte[] bytes) {
    return new Content() {
      @Override
      public long length() {
        return bytes.length;
      }

      @Override
      public void read(long at, byte[] into, int offset, int count) {
        System.arraycopy(bytes, (int) at, into, offset, count);
      }

      @Override
      public void feed(long at, long count, Sink sink) {
        sink.take(bytes, (int) at, (int) count);
      }
    };
  }
}
