package dev.colophon.javalin.store;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.owasp.html.HtmlSanitizer;

/** The words of some HTML. */
public final class PlainText {
  private static final Set<String> INLINE =
      Set.of(
          "a", "abbr", "b", "code", "em", "i", "mark", "small", "span", "strong", "sub", "sup",
          "u");

  /** It ends before a new letter, where it can. */
  private static final Pattern PIECE =
      Pattern.compile("\\S{1,128}[\\p{M}\\u1160-\\u11ff\\uff9e\\uff9f]{0,32}");

  private PlainText() {}

  public static String of(String html) {
    StringBuilder text = new StringBuilder();
    HtmlSanitizer.sanitize(
        html,
        new HtmlSanitizer.Policy() {
          @Override
          public void openDocument() {}

          @Override
          public void closeDocument() {}

          @Override
          public void openTag(String name, List<String> attributes) {
            closeTag(name);
          }

          @Override
          public void closeTag(String name) {
            text.append(INLINE.contains(name) ? "" : " ");
          }

          @Override
          public void text(String words) {
            text.append(words);
          }
        });
    return text.toString().replaceAll("\\s+", " ").strip();
  }

  /** As it is searched and sorted. */
  static String folded(String html) {
    return fold(of(html));
  }

  /** Without case or accents. */
  public static String fold(String text) {
    return normalized(
            normalized(text, Normalizer.Form.NFKD).replaceAll("[\\u0300-\\u036f]", ""),
            Normalizer.Form.NFC)
        .toLowerCase(Locale.ROOT);
  }

  /**
   * In pieces, since the JDK's time grows with the square of a run of accents. No real letter has
   * so many.
   */
  public static String normalized(String text, Normalizer.Form form) {
    return PIECE
        .matcher(text)
        .replaceAll(piece -> Matcher.quoteReplacement(Normalizer.normalize(piece.group(), form)));
  }

  /** At most so many characters, and no half of one. */
  public static String cut(String text, int characters) {
    return text.codePointCount(0, text.length()) <= characters
        ? text
        : text.substring(0, text.offsetByCodePoints(0, characters));
  }
}
