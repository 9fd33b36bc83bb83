package dev.colophon.text;

/** Makes text from a claim safe to show: it cannot steer a terminal or reorder its neighbours. */
public final class Printable {
  private static final int QUOTED_LENGTH = 60;

  private Printable() {}

  /** Controls, line separators and the marks that change the direction of text. */
  public static boolean isUnsafe(int c) {
    return c < 0x20
        || (c >= 0x7f && c <= 0x9f)
        || c == 0x061c
        || c == 0x200e
        || c == 0x200f
        || (c >= 0x2028 && c <= 0x202e)
        || (c >= 0x2066 && c <= 0x2069);
  }

  /** One line, with U+FFFD in the place of each unsafe character. */
  public static String line(String text) {
    char[] chars = text.toCharArray();
    for (int i = 0; i < chars.length; i++) {
      chars[i] = Ascii.isSpace(chars[i]) ? ' ' : isUnsafe(chars[i]) ? '\uFFFD' : chars[i];
    }
    return new String(chars);
  }

  /** One line, cut to the given length. */
  public static String line(String text, int length) {
    if (text.length() <= length) {
      return line(text);
    }
    int end = Character.isHighSurrogate(text.charAt(length - 1)) ? length - 1 : length;
    return line(text.substring(0, end)) + "…";
  }

  /** A short excerpt in quotation marks, for use inside one of our own sentences. */
  public static String quote(String text) {
    return '"' + line(text, QUOTED_LENGTH).replace('"', '\'') + '"';
  }
}
