package dev.colophon.javalin.publishing;

import dev.colophon.javalin.store.PlainText;
import dev.colophon.javalin.store.Post;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.owasp.html.HtmlPolicyBuilder;
import org.owasp.html.PolicyFactory;

/** Makes what an author wrote safe to show on the site's origin. */
public final class SafeHtml {
  private static final int EXCERPT_WORDS = 55;

  /** For scripts that are written without spaces. */
  private static final int EXCERPT_CHARACTERS = 500;

  private static final int SKIMMED = 4000;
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

  public static Post.Markup article(String raw) {
    return new Post.Markup(raw, ARTICLE.sanitize(Paragraphs.around(raw)));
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
    int space = html.lastIndexOf(' ', SKIMMED);
    String start =
        html.length() > SKIMMED && space > SKIMMED / 2
            ? html.substring(0, space)
            : PlainText.cut(html, SKIMMED);
    String all = PlainText.of(start);
    String text =
        PlainText.cut(
            Stream.of(all.split(" ", -1)).limit(EXCERPT_WORDS).collect(Collectors.joining(" ")),
            EXCERPT_CHARACTERS);
    boolean isCut = text.length() < all.length() || start.length() < html.length();
    return text.isEmpty() ? "" : "<p>" + escape(text) + (isCut ? " …" : "") + "</p>\n";
  }
}
