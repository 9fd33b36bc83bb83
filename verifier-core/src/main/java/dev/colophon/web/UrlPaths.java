package dev.colophon.web;

import dev.colophon.text.Ascii;
import dev.colophon.text.Hex;
import dev.colophon.text.Unicode;
import java.util.ArrayList;
import java.util.List;

/** Compares URL paths as RFC 3986 section 6.2.2 does. */
public final class UrlPaths {
  private static final String DIGITS = "0123456789ABCDEF";

  private UrlPaths() {}

  /** Decodes the escapes of unreserved characters, and writes the others in capitals. */
  public static String normal(String path) {
    if (path.indexOf('%') < 0) {
      return path;
    }
    StringBuilder out = new StringBuilder();
    int at = 0;
    while (at < path.length()) {
      byte[] escaped =
          path.charAt(at) == '%' && at + 2 < path.length()
              ? Hex.decode(path.substring(at + 1, at + 3))
              : null;
      out.append(escaped == null ? path.substring(at, at + 1) : escape(Ascii.ofBytes(escaped), ""));
      at += escaped == null ? 1 : 3;
    }
    return out.toString();
  }

  /** Resolves the segments {@code .} and {@code ..} of an absolute path. */
  static String withoutDots(String path) {
    List<String> kept = new ArrayList<>();
    List<String> segments = Ascii.split(path.substring(1), '/');
    for (int i = 0; i < segments.size(); i++) {
      String segment = segments.get(i);
      boolean isDots = segment.equals(".") || segment.equals("..");
      if (segment.equals("..") && !kept.isEmpty()) {
        kept.remove(kept.size() - 1);
      }
      if (!isDots || i == segments.size() - 1) {
        kept.add(isDots ? "" : segment);
      }
    }
    return '/' + String.join("/", kept);
  }

  /** Percent-encodes text as UTF-8, but for unreserved characters and these. */
  public static String escapeText(String text, String kept) {
    return escape(Ascii.ofBytes(Unicode.utf8(text)), kept);
  }

  /** Percent-encodes bytes, given as one character each, but for unreserved ones and these. */
  public static String escape(String bytes, String kept) {
    StringBuilder out = new StringBuilder();
    for (int i = 0; i < bytes.length(); i++) {
      char c = bytes.charAt(i);
      if (Ascii.isLetter(c) || Ascii.isDigit(c) || "-._~".indexOf(c) >= 0 || kept.indexOf(c) >= 0) {
        out.append(c);
      } else {
        out.append('%').append(DIGITS.charAt((c >> 4) & 0xf)).append(DIGITS.charAt(c & 0xf));
      }
    }
    return out.toString();
  }

  /** Whether the path is the scope, or lies beneath it by whole segments. */
  public static boolean isWithin(String path, String scope) {
    int length = scope.endsWith("/") ? scope.length() - 1 : scope.length();
    return path.regionMatches(0, scope, 0, length)
        && (path.length() == length || path.charAt(length) == '/');
  }
}
