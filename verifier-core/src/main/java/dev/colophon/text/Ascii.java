package dev.colophon.text;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;

/** String work that needs no Unicode tables or regular expressions, which are large in Wasm. */
public final class Ascii {
  private Ascii() {}

  public static boolean isDigit(int c) {
    return c >= '0' && c <= '9';
  }

  public static boolean isLetter(int c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
  }

  /** White space as JSON and XML define it. */
  public static boolean isSpace(int c) {
    return c == ' ' || c == '\t' || c == '\n' || c == '\r';
  }

  public static boolean isDigits(String text) {
    return all(text, Ascii::isDigit);
  }

  public static boolean isAscii(String text) {
    return text.isEmpty() || all(text, c -> c < 0x80);
  }

  /** Whether the text is not empty, and holds only letters, digits and the given characters. */
  public static boolean isWord(String text, String alsoAllowed) {
    return all(text, c -> isLetter(c) || isDigit(c) || alsoAllowed.indexOf(c) >= 0);
  }

  /** Whether the text is not empty, and each character passes. */
  public static boolean all(String text, IntPredicate test) {
    for (int i = 0; i < text.length(); i++) {
      if (!test.test(text.charAt(i))) {
        return false;
      }
    }
    return !text.isEmpty();
  }

  public static char lower(char c) {
    return c >= 'A' && c <= 'Z' ? (char) (c + 32) : c;
  }

  public static String lower(String text) {
    char[] chars = text.toCharArray();
    for (int i = 0; i < chars.length; i++) {
      chars[i] = lower(chars[i]);
    }
    return new String(chars);
  }

  /** Splits at every separator, keeping empty parts. */
  public static List<String> split(String text, char separator) {
    List<String> parts = new ArrayList<>();
    int from = 0;
    for (int at = text.indexOf(separator); at >= 0; at = text.indexOf(separator, from)) {
      parts.add(text.substring(from, at));
      from = at + 1;
    }
    parts.add(text.substring(from));
    return parts;
  }

  public static String withoutSpace(String text) {
    StringBuilder out = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      if (!isSpace(text.charAt(i))) {
        out.append(text.charAt(i));
      }
    }
    return out.toString();
  }

  /** One character for each byte, so that an index in the text is an offset in the bytes. */
  public static String ofBytes(byte[] bytes, int from, int to) {
    char[] chars = new char[to - from];
    for (int i = 0; i < chars.length; i++) {
      chars[i] = (char) (bytes[from + i] & 0xff);
    }
    return new String(chars);
  }

  public static String ofBytes(byte[] bytes) {
    return ofBytes(bytes, 0, bytes.length);
  }

  /** The inverse of {@link #ofBytes(byte[])}. */
  public static byte[] toBytes(String text) {
    byte[] bytes = new byte[text.length()];
    for (int i = 0; i < bytes.length; i++) {
      bytes[i] = (byte) text.charAt(i);
    }
    return bytes;
  }
}
