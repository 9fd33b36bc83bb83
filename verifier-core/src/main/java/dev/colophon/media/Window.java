package dev.colophon.media;

/** Serves a container walk's many small reads from few large ones. For one thread. */
public final class Window implements Content {
  public static final int USUAL_SIZE = 16 * 1024;

  private final Content source;
  private final int size;
  private byte[] held = {};
  private long start;

  public Window(Content source) {
    this(source, USUAL_SIZE);
  }

  public Window(Content source, int size) {
    this.source = source;
    this.size = size;
  }

  @Override
  public long length() {
    return source.length();
  }

  @Override
  public void read(long at, byte[] into, int offset, int count) {
    if (count > size) {
      source.read(at, into, offset, count);
      return;
    }
    hold(at, count);
    System.arraycopy(held, (int) (at - start), into, offset, count);
  }

  private void hold(long at, int count) {
    if (at < start || at + count > start + held.length) {
      held = source.bytes(at, at + size);
      start = at;
    }
  }

  /** The byte's value, or -1 past the end. */
  public int at(long at) {
    if (at >= length()) {
      return -1;
    }
    hold(at, 1);
    return held[(int) (at - start)] & 0xff;
  }

  public long bigEndian(long at, int count) {
    long value = 0;
    for (byte next : bytes(at, at + count)) {
      value = value << 8 | (next & 0xff);
    }
    return value;
  }

  public long littleEndian(long at, int count) {
    byte[] bytes = bytes(at, at + count);
    long value = 0;
    for (int i = bytes.length - 1; i >= 0; i--) {
      value = value << 8 | (bytes[i] & 0xff);
    }
    return value;
  }

  /** The first place from there on that holds no zero, or the limit. */
  public long skipZeros(long from, long limit) {
    long at = from;
    while (at < limit && at(at) == 0) {
      at++;
    }
    return at;
  }

  public boolean has(long at, String expected) {
    return chars(at, at + expected.length()).equals(expected);
  }
}
