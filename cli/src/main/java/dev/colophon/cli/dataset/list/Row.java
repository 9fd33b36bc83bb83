package dev.colophon.cli.dataset.list;

import dev.colophon.jvm.Locations;
import dev.colophon.text.Printable;
import dev.colophon.web.Url;
import java.net.URISyntaxException;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One row of a list. It has either an http or https URL or a problem.
 *
 * @param line where it begins in the file, from 1
 * @param given its cell, without any password
 */
public record Row(long line, String given, @Nullable Url url, @Nullable String problem) {
  private static final int MAX_URL = 8192;
  private static final Pattern WEB = Pattern.compile("(?i)[<\"']?https?://");
  private static final Pattern SCHEME = Pattern.compile("(?i)[a-z][a-z0-9+.-]+:(?!\\d)");
  private static final Pattern PATH = Pattern.compile("(?i)file:|[a-z]:[\\\\/]|[.~]*[\\\\/](?!/)");
  private static final Pattern SECOND = Pattern.compile("(?i)(\\s|[,;|]\\s)https?://");
  private static final Pattern CREDENTIALS = Pattern.compile("//[^/?#\\s]*@");
  private static final Pattern REMARK = Pattern.compile("\\s#.*", Pattern.DOTALL);

  static Row of(long line, String cell) {
    String text = unwrapped(trimmed(REMARK.matcher(cell).replaceFirst("")));
    String problem = problem(text);
    Url url = problem == null ? parse(text) : null;
    return url != null
        ? new Row(line, text, url, null)
        : bad(line, cell, problem != null ? problem : "Its host or port is not valid.");
  }

  static Row bad(long line, String cell, String problem) {
    String given = CREDENTIALS.matcher(cell).replaceAll("//…@");
    return new Row(line, Printable.line(given, 500), null, problem);
  }

  /** The same row, not to be checked. */
  public Row refused(String why) {
    return new Row(line, given, null, why);
  }

  static boolean isUrl(String cell) {
    return WEB.matcher(cell).lookingAt();
  }

  /** Text copied from a page brings spaces with it that nobody can see. */
  static String trimmed(String cell) {
    int start = 0;
    int end = cell.length();
    while (start < end && isBlank(cell.charAt(start))) {
      start++;
    }
    while (end > start && isBlank(cell.charAt(end - 1))) {
      end--;
    }
    return cell.substring(start, end);
  }

  private static boolean isBlank(char c) {
    return Character.isWhitespace(c)
        || Character.isSpaceChar(c)
        || Character.getType(c) == Character.FORMAT;
  }

  private static String unwrapped(String text) {
    int mark = text.length() < 2 ? -1 : "<\"'".indexOf(text.charAt(0));
    return mark >= 0 && text.charAt(text.length() - 1) == ">\"'".charAt(mark)
        ? trimmed(text.substring(1, text.length() - 1))
        : text;
  }

  private static @Nullable String problem(String text) {
    if (text.isEmpty()) {
      return "The row has no URL.";
    }
    if (text.startsWith("\"")) {
      return "It has a quotation mark that is not closed.";
    }
    if (PATH.matcher(text).lookingAt()) {
      return "It names a local file, and a list holds only http and https URLs.";
    }
    if (!isUrl(text) || !Character.isLetter(text.charAt(0))) {
      return SCHEME.matcher(text).lookingAt()
          ? "It is not an http or https URL."
          : "It is not a URL, which begins with https:// or http://.";
    }
    if (text.length() > MAX_URL) {
      return "It is longer than the limit of 8,192 characters.";
    }
    if (SECOND.matcher(text).find()) {
      return "It holds more than one URL.";
    }
    if (text.indexOf('\uFFFD') >= 0) {
      return "It has bytes that are not text in the list's encoding.";
    }
    if (text.chars().anyMatch(Printable::isUnsafe)) {
      return "It holds a line break, a tab or another control character.";
    }
    return CREDENTIALS.matcher(text).region(text.indexOf("//"), text.length()).lookingAt()
        ? "It holds a user name or password, which is never sent."
        : null;
  }

  private static @Nullable Url parse(String text) {
    try {
      return Url.parse(Locations.of(Locations.typed(text)));
    } catch (URISyntaxException e) {
      return null;
    }
  }
}
