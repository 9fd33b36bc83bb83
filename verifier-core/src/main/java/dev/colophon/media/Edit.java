package dev.colophon.media;

import java.util.List;

/** Replaces a range of a file with the given bytes, which are written as one character each. */
public record Edit(long from, long to, String bytes) {
  public static Edit remove(long from, long to) {
    return new Edit(from, to, "");
  }

  public static Edit insert(long at, String bytes) {
    return new Edit(at, at, bytes);
  }

  public long growth() {
    return bytes.length() - (to - from);
  }

  public static long growth(List<Edit> edits) {
    long growth = 0;
    for (Edit edit : edits) {
      growth += edit.growth();
    }
    return growth;
  }

  public static String bigEndian(long value, int count) {
    return new StringBuilder(littleEndian(value, count)).reverse().toString();
  }

  /** The inverse of {@link #bigEndian}, for bytes within a text. */
  public static long number(String bigEndian, int at, int count) {
    long value = 0;
    for (int i = at; i < at + count; i++) {
      value = value << 8 | bigEndian.charAt(i);
    }
    return value;
  }

  public static String littleEndian(long value, int count) {
    char[] bytes = new char[count];
    for (int i = 0; i < count; i++) {
      bytes[i] = (char) ((value >> (8 * i)) & 0xff);
    }
    return new String(bytes);
  }
}
