package dev.colophon.web;

import dev.colophon.text.Ascii;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A start or end tag, read as the HTML standard's tokenizer reads it.
 *
 * @param name in lower case, with a slash before it for an end tag
 * @param attributes the first of each that we read, as written
 */
record HtmlTag(String name, Map<String, String> attributes, int start, int end) {
  private static final List<String> READ = List.of("type", "name", "content");

  /** The attribute in lower case, or the empty string. */
  String word(String attribute) {
    return Ascii.lower(attributes.getOrDefault(attribute, "").trim());
  }

  /** Reads the tag whose {@code <} is at the index; returns null if the text ends inside it. */
  static @Nullable HtmlTag read(String html, int start) {
    int at = until(html, start + 2, "/>");
    String name = Ascii.lower(html.substring(start + 1, at));
    Map<String, String> attributes = new HashMap<>();
    while (at < html.length() && html.charAt(at) != '>') {
      if (isSpace(html.charAt(at)) || html.charAt(at) == '/') {
        at++;
        continue;
      }
      int nameEnd = until(html, at + 1, "/>=");
      String attribute = Ascii.lower(html.substring(at, nameEnd));
      boolean wanted = READ.contains(attribute);
      at = skipSpace(html, nameEnd);
      String value = "";
      if (html.startsWith("=", at)) {
        int from = skipSpace(html, at + 1);
        boolean quoted = html.startsWith("\"", from) || html.startsWith("'", from);
        int to = quoted ? html.indexOf(html.charAt(from), from + 1) : until(html, from, ">");
        if (to < 0) {
          return null;
        }
        value = wanted ? html.substring(quoted ? from + 1 : from, to) : "";
        at = quoted ? to + 1 : to;
      }
      if (wanted) {
        attributes.putIfAbsent(attribute, value);
      }
    }
    return at < html.length() ? new HtmlTag(name, attributes, start, at + 1) : null;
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
