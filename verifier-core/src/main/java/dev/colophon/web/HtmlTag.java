package dev.colophon.web;

import dev.colophon.text.Ascii;
import org.jspecify.annotations.Nullable;

/**
 * A start or end tag, read as the HTML standard's tokenizer reads it.
 *
 * @param name in lower case, with a slash before it for an end tag
 * @param type the first {@code type} attribute in lower case, or empty
 */
record HtmlTag(String name, String type, int start, int end) {
  /** Reads the tag whose {@code <} is at the index; returns null if the text ends inside it. */
  static @Nullable HtmlTag read(String html, int start) {
    int at = until(html, start + 2, "/>");
    String name = Ascii.lower(html.substring(start + 1, at));
    String type = null;
    while (at < html.length() && html.charAt(at) != '>') {
      if (isSpace(html.charAt(at)) || html.charAt(at) == '/') {
        at++;
        continue;
      }
      int nameEnd = until(html, at + 1, "/>=");
      boolean isType = type == null && Ascii.lower(html.substring(at, nameEnd)).equals("type");
      at = skipSpace(html, nameEnd);
      String value = "";
      if (html.startsWith("=", at)) {
        int from = skipSpace(html, at + 1);
        boolean quoted = html.startsWith("\"", from) || html.startsWith("'", from);
        int to = quoted ? html.indexOf(html.charAt(from), from + 1) : until(html, from, ">");
        if (to < 0) {
          return null;
        }
        value = isType ? html.substring(quoted ? from + 1 : from, to) : "";
        at = quoted ? to + 1 : to;
      }
      type = isType ? Ascii.lower(value.trim()) : type;
    }
    return at < html.length() ? new HtmlTag(name, type == null ? "" : type, start, at + 1) : null;
  }

  static boolean isSpace(int c) {
    return Ascii.isSpace(c) || c == '\f';
  }

  private static int skipSpace(String html, int from) {
    int at = from;
    while (at < html.length() && isSpace(html.charAt(at))) {
      at++;
    }
    return at;
  }

  private static int until(String html, int from, String stops) {
    int at = Math.min(from, html.length());
    while (at < html.length() && !isSpace(html.charAt(at)) && stops.indexOf(html.charAt(at)) < 0) {
      at++;
    }
    return at;
  }
}
