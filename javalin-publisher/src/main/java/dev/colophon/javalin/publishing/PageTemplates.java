package dev.colophon.javalin.publishing;

import static dev.colophon.javalin.publishing.SafeHtml.escape;

import dev.colophon.arp.Arp;
import dev.colophon.javalin.store.Blog;
import dev.colophon.javalin.store.PlainText;
import dev.colophon.javalin.store.Post;
import dev.colophon.javalin.store.Rendition;
import dev.colophon.site.Publication;
import dev.colophon.site.SignedPolicy;
import dev.colophon.web.UrlPaths;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The HTML of the public pages. It has no script, and every text in it is escaped or cleaned. */
public record PageTemplates(Blog blog, Publication publication) {
  public static final String STYLESHEET = "/wp-content/site.css";

  private static final DateTimeFormatter DAY =
      DateTimeFormatter.ofPattern("d MMMM uuuu", Locale.ENGLISH).withZone(ZoneOffset.UTC);

  public static String pathOf(Post post) {
    return '/' + post.slug() + '/';
  }

  /** Takes the featured picture's largest fitting file and its description, if there is one. */
  String post(Post post, @Nullable Rendition picture, String alt) {
    String figure =
        picture == null
            ? ""
            : "<img class=\"featured\" src=\""
                + href(picture.path())
                + "\" alt=\""
                + escape(alt)
                + (picture.width() > 0
                    ? "\" width=\"" + picture.width() + "\" height=\"" + picture.height()
                    : "")
                + "\">\n";
    return frame(
        pathOf(post),
        titleOf(post),
        "<article>\n<h1>"
            + titleOf(post)
            + "</h1>\n"
            + dateOf(post)
            + figure
            + post.content().html()
            + sources(new Terms(post.terms()))
            + "</article>\n");
  }

  String front(List<Post> posts, List<Post> pages, long page, boolean hasOlder) {
    StringBuilder main = new StringBuilder("<h1>" + escape(blog.title()) + "</h1>\n");
    if (!blog.description().isEmpty()) {
      main.append("<p class=\"tagline\">").append(escape(blog.description())).append("</p>\n");
    }
    if (!pages.isEmpty()) {
      main.append(
          pages.stream()
              .map(PageTemplates::linkTo)
              .collect(Collectors.joining(" ", "<nav aria-label=\"Pages\">", "</nav>\n")));
    }
    for (Post post : posts) {
      main.append("<article>\n<h2>")
          .append(linkTo(post))
          .append("</h2>\n")
          .append(dateOf(post))
          .append(SafeHtml.excerptOf(post))
          .append("</article>\n");
    }
    if (posts.isEmpty()) {
      main.append("<p>No posts have been published yet.</p>\n");
    }
    String newer =
        page > 1 ? "<a rel=\"prev\" href=\"/?paged=" + (page - 1) + "\">Newer posts</a> " : "";
    String older =
        hasOlder ? "<a rel=\"next\" href=\"/?paged=" + (page + 1) + "\">Older posts</a>" : "";
    return frame(
        "/",
        "",
        main
            + ((newer + older).isEmpty()
                ? ""
                : "<nav aria-label=\"More posts\">" + newer + older + "</nav>\n"));
  }

  /** The same for what is missing and for what is not public. */
  public String notFound() {
    return frame("", "Not found", "<h1>Not found</h1>\n<p>There is nothing at this address.</p>\n");
  }

  private String frame(String path, String title, String main) {
    SignedPolicy policy = path.isEmpty() ? null : publication.policyForDecoded(path);
    return
"""
<!doctype html>
<html lang="%s">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>%s</title>
<link rel="stylesheet" href="%s">
<link rel="reasoning" type="application/json" href="%s">
<link rel="https://api.w.org/" href="%s/wp-json/">
%s
</head>
<body>
%s<main>
%s</main>
</body>
</html>
"""
        .formatted(
            escape(blog.language().replace('_', '-')),
            // Cleaned HTML can hold comments, which a title element would show.
            (title.isEmpty() ? "" : escape(PlainText.of(title)) + " · ") + escape(blog.title()),
            STYLESHEET,
            Arp.PATH,
            publication.origin().origin(),
            policy == null ? "" : policy.tags(),
            title.isEmpty()
                ? ""
                : "<header><a href=\"/\">" + escape(blog.title()) + "</a></header>\n",
            main);
  }

  private static String sources(Terms terms) {
    return terms.sources().isEmpty()
        ? ""
        : terms.sources().stream()
            .map(
                source -> {
                  String url = source.text("url");
                  String label =
                      escape(source.text("title").isBlank() ? url : source.text("title"));
                  return "<li>"
                      + (url.matches("(?is)https?://.*")
                          ? "<a href=\"" + escape(url) + "\">" + label + "</a>"
                          : label)
                      + "</li>\n";
                })
            .collect(
                Collectors.joining(
                    "",
                    "<section class=\"sources\">\n<h2>Sources</h2>\n<ol>\n",
                    "</ol>\n</section>\n"));
  }

  private static String dateOf(Post post) {
    return post.type() == Post.Type.PAGE
        ? ""
        : "<p class=\"date\"><time datetime=\""
            + post.date()
            + "\">"
            + DAY.format(post.date())
            + "</time></p>\n";
  }

  private static String linkTo(Post post) {
    return "<a href=\"" + href(pathOf(post)) + "\">" + titleOf(post) + "</a>";
  }

  private static String titleOf(Post post) {
    return post.title().html().isEmpty() ? "Untitled" : post.title().html();
  }

  private static String href(String path) {
    return UrlPaths.escapeText(path, "/");
  }
}
