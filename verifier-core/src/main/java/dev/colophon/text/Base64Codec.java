package dev.colophon.text;

import org.jspecify.annotations.Nullable;

/** RFC 4648 base64: standard or URL-safe, padded or not, and nothing else. */
public final class Base64Codec {
  private static final String COMMON =
      "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789";

  private Base64Codec() {}

  /** The standard alphabet, padded. */
  public static String standard(byte[] bytes) {
    return encode(bytes, COMMON + "+/") + "==".substring(0, (3 - bytes.length % 3) % 3);
  }

  /** The URL-safe alphabet, unpadded. */
  public static String url(byte[] bytes) {
    return encode(bytes, COMMON + "-_");
  }

  private static String encode(byte[] bytes, String alphabet) {
    StringBuilder out = new StringBuilder(bytes.length / 3 * 4 + 4);
    int buffer = 0;
    int bits = 0;
    for (byte b : bytes) {
      buffer = buffer << 8 | (b & 0xff);
      bits += 8;
      while (bits >= 6) {
        bits -= 6;
        out.append(alphabet.charAt((buffer >> bits) & 63));
      }
    }
    if (bits > 0) {
      out.append(alphabet.charAt((buffer << (6 - bits)) & 63));
    }
    return out.toString();
  }

  /** Returns the bytes, or null for mixed alphabets, wrong padding, spare bits or other text. */
  public static byte @Nullable [] decode(String text) {
    int padding = text.endsWith("==") ? 2 : text.endsWith("=") ? 1 : 0;
    int length = text.length() - padding;
    if (length % 4 == 1 || (padding > 0 && text.length() % 4 != 0)) {
      return null;
    }
    boolean urlSafe = text.indexOf('-') >= 0 || text.indexOf('_') >= 0;
    byte[] out = new byte[(int) (length * 3L / 4)];
    int written = 0;
    int buffer = 0;
    int bits = 0;
    for (int i = 0; i < length; i++) {
      int value = value(text.charAt(i), urlSafe);
      if (value < 0) {
        return null;
      }
      buffer = buffer << 6 | value;
      bits += 6;
      if (bits >= 8) {
        bits -= 8;
        out[written++] = (byte) (buffer >> bits);
      }
    }
    return (buffer & ((1 << bits) - 1)) == 0 ? out : null;
  }

  private static int value(char c, boolean urlSafe) {
    if (Ascii.isLetter(c)) {
      return c <= 'Z' ? c - 'A' : c - 'a' + 26;
    }
    if (Ascii.isDigit(c)) {
      return c - '0' + 52;
    }
    int special = (urlSafe ? "-_" : "+/").indexOf(c);
    return special < 0 ? -1 : 62 + special;
  }
}
