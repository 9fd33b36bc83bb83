package dev.colophon.text;

import org.jspecify.annotations.Nullable;

/** Hexadecimal, written in lower case and read in either. */
public final class Hex {
  private static final String DIGITS = "0123456789abcdef";

  private Hex() {}

  public static String encode(byte[] bytes) {
    StringBuilder out = new StringBuilder(bytes.length * 2);
    for (byte b : bytes) {
      out.append(DIGITS.charAt((b >> 4) & 15)).append(DIGITS.charAt(b & 15));
    }
    return out.toString();
  }

  /** Returns the bytes, or null if the text is not hexadecimal. */
  public static byte @Nullable [] decode(String text) {
    if (text.length() % 2 != 0) {
      return null;
    }
    byte[] bytes = new byte[text.length() / 2];
    for (int i = 0; i < bytes.length; i++) {
      int high = digit(text.charAt(2 * i));
      int low = digit(text.charAt(2 * i + 1));
      if (high < 0 || low < 0) {
        return null;
      }
      bytes[i] = (byte) (high << 4 | low);
    }
    return bytes;
  }

  /** Returns the bytes, or null unless the text is exactly that many in lower-case hexadecimal. */
  public static byte @Nullable [] decodeLowerCase(String text, int length) {
    return text.length() == 2 * length && text.equals(Ascii.lower(text)) ? decode(text) : null;
  }

  /** The digit's value, or -1. */
  public static int digit(char c) {
    return DIGITS.indexOf(Ascii.lower(c));
  }
}
