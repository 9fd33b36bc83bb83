package dev.colophon.media;

import dev.colophon.text.Ascii;
import dev.colophon.text.Hex;
import dev.colophon.text.Unicode;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** XML's escapes, on UTF-8 text that has one character for each byte. */
public final class XmlText {
  private static final List<String> ENTITIES = List.of("amp", "lt", "gt", "quot", "apos");
  private static final String CHARACTERS = "&<>\"'";

  private XmlText() {}

  /** Escapes element content, and drops the control characters that XML cannot hold. */
  static String escape(String text) {
    StringBuilder out = new StringBuilder();
    for (byte next : Unicode.utf8(text)) {
      char c = (char) (next & 0xff);
      int entity = "&<>".indexOf(c);
      if (entity >= 0) {
        out.append('&').append(ENTITIES.get(entity)).append(';');
      } else if (c >= ' ' || Ascii.isSpace(c)) {
        out.append(c);
      }
    }
    return out.toString();
  }

  /** Resolves references, or returns null if one is neither predefined nor numeric. */
  public static @Nullable String unescape(String text) {
    StringBuilder out = new StringBuilder();
    int from = 0;
    for (int at = text.indexOf('&'); at >= 0; at = text.indexOf('&', from)) {
      int end = text.indexOf(';', at);
      int point = end < 0 ? -1 : codePoint(text.substring(at + 1, end));
      if (!Unicode.isScalar(point)) {
        return null;
      }
      out.append(text, from, at)
          .append(Ascii.ofBytes(Unicode.utf8(new String(Character.toChars(point)))));
      from = end + 1;
    }
    return out.append(text, from, text.length()).toString();
  }

  private static int codePoint(String reference) {
    if (!reference.startsWith("#")) {
      int entity = ENTITIES.indexOf(reference);
      return entity < 0 ? -1 : CHARACTERS.charAt(entity);
    }
    int radix = reference.startsWith("#x") ? 16 : 10;
    int point = 0;
    for (int i = radix == 16 ? 2 : 1; i < reference.length(); i++) {
      int digit = Hex.digit(reference.charAt(i));
      if (digit < 0 || digit >= radix || point > 0x10ffff) {
        return -1;
      }
      point = point * radix + digit;
    }
    return point == 0 ? -1 : point;
  }
}
