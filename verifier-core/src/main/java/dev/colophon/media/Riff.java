package dev.colophon.media;

/** The chunks that WebP and WAV share. Each is padded to an even length. */
public final class Riff {
  public static final int FIRST_CHUNK = 12;

  private Riff() {}

  /** The chunk as its header states it, which may reach past the end of the file. */
  public static Part chunkAt(Window in, long at) {
    long size = in.littleEndian(at + 4, 4);
    return new Part(in.chars(at, at + 4), at, at + 8, at + 8 + size, at + 8 + size + size % 2);
  }

  public static String chunk(String type, String payload) {
    return type
        + Edit.littleEndian(payload.length(), 4)
        + payload
        + "\0".repeat(payload.length() % 2);
  }
}
