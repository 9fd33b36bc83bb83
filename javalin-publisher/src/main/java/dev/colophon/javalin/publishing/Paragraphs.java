package dev.colophon.javalin.publishing;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Sets the text between blocks in paragraphs, as WordPress does. It makes nothing safe. */
final class Paragraphs {
  private static final Pattern COMMENT = Pattern.compile("(?s)<!--.*?(?:-->|\\z)");
  private static final Pattern TAG = Pattern.compile("</?[a-zA-Z][^<>]*+>");
  private static final Pattern BLOCK =
      Pattern.compile(
          "(?i)<(/?)(p|div|h[1-6]|ul|ol|dl|table|blockquote|pre|figure|hr|details|section|article"
              + "|aside|header|footer|nav|main|address|script|style)(?=[\\s/>])[^<>]*+>");

  private Paragraphs() {}

  /** What is inside a block, or after one that is never closed, stays as it is. */
  static String around(String raw) {
    String html = COMMENT.matcher(raw.replaceAll("\\r\\n?", "\n")).replaceAll("");
    StringBuilder out = new StringBuilder();
    int depth = 0;
    int end = 0;
    for (Matcher block = BLOCK.matcher(html); block.find(); end = block.end()) {
      String before = html.substring(end, block.start());
      out.append(depth == 0 ? split(before) : before).append(block.group());
      if (!block.group(2).equalsIgnoreCase("hr")) {
        depth = block.group(1).isEmpty() ? depth + 1 : Math.max(0, depth - 1);
      }
    }
    return out.append(depth == 0 ? split(html.substring(end)) : html.substring(end)).toString();
  }

  /** An empty line ends a paragraph, and any other line break is kept. */
  private static String split(String loose) {
    if (loose.isBlank()) {
      return loose;
    }
    String text =
        TAG.matcher(loose.strip())
            .replaceAll(tag -> Matcher.quoteReplacement(tag.group().replace('\n', ' ')));
    StringBuilder out = new StringBuilder();
    for (String paragraph : text.split("\\n\\h*+\\n\\s*+", -1)) {
      out.append("<p>").append(paragraph.replace("\n", "<br>\n")).append("</p>\n");
    }
    return out.toString();
  }
}
