package dev.colophon.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.colophon.media.Content;
import dev.colophon.text.Ascii;
import dev.colophon.text.Unicode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/** A robots.txt, read by RFC 9309. */
public final class Robots {
  public static final int MAX_BYTES = 500 * 1024;

  public static final String PATH = "/robots.txt";

  /** The agent whose rules say what may be used for training. */
  public static final String TRAINING_AGENT = "AI-Training-Crawler";

  private static final List<String> PATH_RULES = List.of("allow", "disallow");
  private static final String MARK = "\u00ef\u00bb\u00bf";
  private static final String RESERVED = ":/?#[]@!$&'()*+,;=%";

  /** A line's name in lower case, and its value with one character for each UTF-8 byte. */
  public record Line(String name, String value) {}

  private final List<Line> lines = new ArrayList<>();

  public Robots(Content content) {
    String text = withoutMark(utf8(content.bytes(0, MAX_BYTES))).replace('\r', '\n');
    if (content.length() > MAX_BYTES) {
      // Half a rule would be another rule.
      text = text.substring(0, text.lastIndexOf('\n') + 1);
    }
    for (String line : Ascii.split(text, '\n')) {
      int colon = line.indexOf(':');
      if (colon > 0 && line.lastIndexOf('#', colon) < 0) {
        lines.add(
            new Line(
                Ascii.lower(line.substring(0, colon).trim()),
                withoutComment(line.substring(colon + 1).trim())));
      }
    }
  }

  /** The file as UTF-8, with one character for each byte. */
  public static String utf8(byte[] bytes) {
    return Ascii.ofBytes(Unicode.isUtf16(bytes) ? Unicode.skim(bytes).getBytes(UTF_8) : bytes);
  }

  /** Even a part of a byte-order mark is skipped, as crawlers do. */
  public static String withoutMark(String text) {
    int length = 0;
    while (length < Math.min(MARK.length(), text.length())
        && text.charAt(length) == MARK.charAt(length)) {
      length++;
    }
    return text.substring(length);
  }

  private static String withoutComment(String value) {
    int comment = value.indexOf('#', value.startsWith("\"") ? value.indexOf('"', 1) + 1 : 0);
    return comment < 0 ? value : value.substring(0, comment).trim();
  }

  public List<Line> lines() {
    return Collections.unmodifiableList(lines);
  }

  /** Section 2.2.1: the rules of every group that names the agent, or null if none does. */
  public @Nullable List<Line> rulesNaming(String agent) {
    return rulesNaming(agent, PATH_RULES);
  }

  /** The rules for the agent, or else for all, where these further lines are rules too. */
  public List<Line> rulesFor(String agent, List<String> moreNames) {
    List<String> names = new ArrayList<>(PATH_RULES);
    names.addAll(moreNames);
    List<Line> own = rulesNaming(agent, names);
    List<Line> rules = own != null ? own : rulesNaming("*", names);
    return rules == null ? List.of() : rules;
  }

  private @Nullable List<Line> rulesNaming(String agent, List<String> names) {
    List<Line> rules = new ArrayList<>();
    boolean named = false;
    boolean applies = false;
    boolean inRules = false;
    for (Line line : lines) {
      if (line.name().equals("user-agent")) {
        applies = (applies && !inRules) || productToken(line.value()).equals(Ascii.lower(agent));
        named |= applies;
        inRules = false;
      } else if (names.contains(line.name())) {
        inRules = true;
        if (applies) {
          rules.add(line);
        }
      }
    }
    return named ? rules : null;
  }

  private static String productToken(String value) {
    int end = 0;
    while (end < value.length() && " \t/".indexOf(value.charAt(end)) < 0) {
      end++;
    }
    return Ascii.lower(value.substring(0, end));
  }

  /** Section 2.2.2: the longest rule decides, and an allow wins a tie. Takes a path and query. */
  public boolean allows(String agent, String target) {
    return allows(rulesFor(agent, List.of()), target);
  }

  public static boolean allows(List<Line> rules, String target) {
    boolean allowed = true;
    int longest = 0;
    ToIntFunction<String> matcher = matcherFor(target);
    for (Line rule : rules) {
      int length = PATH_RULES.contains(rule.name()) ? matcher.applyAsInt(rule.value()) : -1;
      boolean allow = rule.name().equals("allow");
      if (length < 0 && rule.name().equals("disallow") && !Ascii.isAscii(rule.value())) {
        // A file saved as Latin-1 must not open what it closes. A guess never allows anything.
        String meant = Unicode.ofBytesLeniently(rule.value());
        length = matcher.applyAsInt(Ascii.ofBytes(Unicode.utf8(meant)));
      }
      if (length > longest || (length == longest && allow)) {
        longest = length;
        allowed = allow;
      }
    }
    return allowed;
  }

  /**
   * Gives a pattern's length if it matches the path and query, else -1. A pattern has a character a
   * byte. A site chooses both the path and the number of rules, so the path is prepared only once.
   */
  public static ToIntFunction<String> matcherFor(String target) {
    String path = UrlPaths.normal(target);
    PathSearch search = new PathSearch(path);
    return written -> {
      String pattern = UrlPaths.normal(UrlPaths.escape(written, RESERVED));
      return matches(pattern, path, search) ? pattern.length() : -1;
    };
  }

  /** Taking each piece at its first place is enough, so nothing is tried again. */
  private static boolean matches(String pattern, String path, PathSearch search) {
    boolean anchored = pattern.endsWith("$");
    List<String> pieces =
        Ascii.split(anchored ? pattern.substring(0, pattern.length() - 1) : pattern, '*');
    int at = 0;
    for (int i = 0; i < pieces.size(); i++) {
      String piece = pieces.get(i);
      int found =
          i == 0
              ? 0
              : anchored && i == pieces.size() - 1
                  ? path.length() - piece.length()
                  : search.indexOf(piece, at);
      if (found < at || !path.startsWith(piece, found)) {
        return false;
      }
      at = found + piece.length();
    }
    return !anchored || at == path.length();
  }
}
