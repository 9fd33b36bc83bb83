package dev.colophon.text;

import static java.nio.charset.StandardCharsets.UTF_8;

/** Strict UTF-8 and UTF-16. */
public final class Unicode {
  private Unicode() {}

  /** Reads a text file: UTF-8 with or without a byte-order mark, or UTF-16 with one. */
  public static String decodeFile(byte[] bytes) {
    if (isUtf16(bytes)) {
      String text = utf16Units(bytes).substring(1);
      if (bytes.length % 2 != 0 || hasLoneSurrogate(text)) {
        throw BadInputException.malformed("it is not valid UTF-16");
      }
      return text;
    }
    String text = decodeUtf8(bytes);
    return text.startsWith("\uFEFF") ? text.substring(1) : text;
  }

  /**
   * Text to search for ASCII markers in, whatever the encoding and however broken. It has one
   * character for each code unit, and no byte-order mark.
   */
  public static String skim(byte[] bytes) {
    if (isUtf16(bytes)) {
      return utf16Units(bytes).substring(1);
    }
    String text = Ascii.ofBytes(bytes);
    return text.startsWith("\u00ef\u00bb\u00bf") ? text.substring(3) : text;
  }

  /** Whether the bytes begin with a UTF-16 byte-order mark. */
  public static boolean isUtf16(byte[] bytes) {
    return bytes.length >= 2
        && ((bytes[0] == (byte) 0xff && bytes[1] == (byte) 0xfe)
            || (bytes[0] == (byte) 0xfe && bytes[1] == (byte) 0xff));
  }

  private static String utf16Units(byte[] bytes) {
    int high = bytes[0] == (byte) 0xfe ? 0 : 1;
    char[] units = new char[bytes.length / 2];
    for (int i = 0; i < units.length; i++) {
      units[i] = (char) ((bytes[2 * i + high] & 0xff) << 8 | (bytes[2 * i + 1 - high] & 0xff));
    }
    return new String(units);
  }

  /** Refuses overlong forms, surrogates and truncated sequences. */
  public static String decodeUtf8(byte[] bytes) {
    char[] out = new char[bytes.length];
    int length = 0;
    int at = 0;
    while (at < bytes.length) {
      int lead = bytes[at] & 0xff;
      if (lead < 0x80) {
        int run = widenAscii(bytes, at, out, length);
        at += run;
        length += run;
        continue;
      }
      int more = lead >= 0xf0 ? 3 : lead >= 0xe0 ? 2 : 1;
      int point = lead & (0x3f >> more);
      boolean sound = lead >= 0xc0 && lead <= 0xf4 && at + more < bytes.length;
      for (int i = 1; sound && i <= more; i++) {
        sound = (bytes[at + i] & 0xc0) == 0x80;
        point = point << 6 | (bytes[at + i] & 0x3f);
      }
      int least = more == 1 ? 0x80 : more == 2 ? 0x800 : 0x10000;
      if (!sound || point < least || !isScalar(point)) {
        throw BadInputException.malformed("it is not valid UTF-8 at byte " + at);
      }
      length += Character.toChars(point, out, length);
      at += more + 1;
    }
    return new String(out, 0, length);
  }

  /** Copies up to the first byte that is not ASCII, and says how many that was. */
  private static int widenAscii(byte[] bytes, int from, char[] out, int to) {
    int count = bytes.length - from;
    for (int i = 0; i < count; i++) {
      if (bytes[from + i] < 0) {
        return i;
      }
      out[to + i] = (char) bytes[from + i];
    }
    return count;
  }

  /** Text for display from bytes that are one character each: UTF-8 if they are, else Latin-1. */
  public static String ofBytesLeniently(String bytes) {
    try {
      return decodeUtf8(Ascii.toBytes(bytes));
    } catch (BadInputException e) {
      return bytes;
    }
  }

  public static byte[] utf8(String text) {
    if (hasLoneSurrogate(text)) {
      throw BadInputException.malformed("it holds a lone surrogate");
    }
    return text.getBytes(UTF_8);
  }

  /** Whether the number is a code point other than a surrogate. */
  public static boolean isScalar(int point) {
    return point >= 0 && point <= 0x10ffff && (point < 0xd800 || point > 0xdfff);
  }

  public static boolean hasLoneSurrogate(String text) {
    int at = 0;
    while (at < text.length()) {
      int point = text.codePointAt(at);
      if (!isScalar(point)) {
        return true;
      }
      at += Character.charCount(point);
    }
    return false;
  }
}
