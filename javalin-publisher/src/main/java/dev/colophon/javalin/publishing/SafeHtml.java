package dev.colophon.javalin.publishing;

import dev.colophon.javalin.store.PlainText;
import dev.colophon.javalin.store.Post;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.owasp.html.HtmlPolicyBuilder;
import org.owasp.html.PolicyFactory;

/** Makes what an author wrote safe to show on the site's origin. */
public final class SafeHtml {
  private static final Pattern BLOCK =
      Pattern.compile("(?i)<(p|div|h[1-6]|ul|ol|dl|table|blockquote|pre|figure|hr)[\\s/>]");
  private static final Pattern NUMBER = Pattern.compile("\\d{1,5}");

  private static final PolicyFactory TEXT = new HtmlPolicyBuilder().toFactory();

  /** No style, class or id, with which a post could cover the page or imitate a badge. */
  private static final PolicyFactory ARTICLE =
      new HtmlPolicyBuilder()
          .allowCommonBlockElements()
          .allowCommonInlineFormattingElements()
          .allowElements(
              "a",
              "abbr",
              "audio",
              "caption",
              "cite",
              "dd",
              "details",
              "dl",
              "dt",
              "figcaption",
              "figure",
              "hr",
              "img",
              "kbd",
              "mark",
              "picture",
              "pre",
              "q",
              "source",
              "summary",
              "table",
              "tbody",
              "td",
              "tfoot",
              "th",
              "thead",
              "tr",
              "video")
          .allowUrlProtocols("http", "https", "mailto")
          .allowAttributes("title", "lang")
          .globally()
          .allowAttributes("href")
          .onElements("a")
          .allowAttributes("src")
          .onElements("img", "audio", "video", "source")
          .allowAttributes("srcset", "sizes")
          .onElements("img", "source")
          .allowAttributes("type", "media")
          .onElements("source")
          .allowAttributes("alt")
          .onElements("img")
          .allowAttributes("controls")
          .onElements("audio", "video")
          .allowAttributes("poster")
          .onElements("video")
          .allowAttributes("width", "height")
          .matching(NUMBER)
          .onElements("img", "video")
          .allowAttributes("colspan", "rowspan")
          .matching(NUMBER)
          .onElements("td", "th")
          .allowAttributes("start")
          .matching(NUMBER)
          .onElements("ol")
          .toFactory();

  private SafeHtml() {}

  /** A title keeps only its words. */
  public static Post.Markup title(String raw) {
    return new Post.Markup(raw, TEXT.sanitize(raw).strip());
  }

  /** Text without paragraphs of its own is split into them at empty lines, as WordPress does. */
  public static Post.Markup article(String raw) {
    String html =
        BLOCK.matcher(raw).find()
            ? raw
            : Stream.of(raw.strip().split("\\R\\h*\\R\\s*+"))
                .filter(paragraph -> !paragraph.isEmpty())
                .map(paragraph -> "<p>" + paragraph.replaceAll("\\R", "<br>\n") + "</p>\n")
                .collect(Collectors.joining());
    return new Post.Markup(raw, ARTICLE.sanitize(html));
  }

  /** For an element's text, or an attribute in quotes. */
  public static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;")
        .replace("'", "&#39;");
  }

  /** The post's own excerpt, or else its first 55 words. */
  public static String excerptOf(Post post) {
    if (!post.excerpt().html().isEmpty()) {
      return post.excerpt().html();
    }
    String html = post.content().html();
    String start =
        html.length() > 4000 ? html.substring(0, Math.max(html.lastIndexOf(' ', 4000), 0)) : html;
    List<String> words = List.of(PlainText.of(start).split(" ", -1));
    String text = String.join(" ", words.subList(0, Math.min(55, words.size())));
    return text.isEmpty()
        ? ""
        : "<p>"
            + escape(text)
            + (words.size() > 55 || start.length() < html.length() ? " …" : "")
            + "</p>\n";
  }
}
