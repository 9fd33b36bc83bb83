package dev.colophon.javalin.server;

import dev.colophon.javalin.publishing.PageTemplates;
import dev.colophon.javalin.publishing.SignedPages;
import dev.colophon.javalin.publishing.Workshop;
import dev.colophon.javalin.rest.Parameters;
import dev.colophon.javalin.rest.Visit;
import dev.colophon.javalin.store.Blog;
import dev.colophon.javalin.store.Post;
import dev.colophon.javalin.store.Posts;
import dev.colophon.json.JsonObject;
import dev.colophon.peac.Peac;
import dev.colophon.servlet.SiteAccess;
import dev.colophon.text.Unicode;
import io.javalin.http.Context;
import io.javalin.http.HandlerType;
import java.io.IOException;
import java.util.Optional;

/**
 * What a reader can get: the front page, posts, pages, media files, attestations and the admin
 * page.
 */
record PublicPages(Workshop workshop, SignedPages pages) {
  private static final String POLICY =
      "default-src 'none'; img-src http: https:; media-src http: https:; style-src 'self';"
          + " connect-src 'self'; base-uri 'none'; form-action 'none'";

  MediaFiles media() {
    return new MediaFiles(workshop);
  }

  /** Takes the media file at the path, which had to be found to tell whether a login counts. */
  void answer(Visit visit, String path, Optional<MediaFiles.Found> file) throws IOException {
    Context http = visit.http();
    if (http.method().equals(HandlerType.OPTIONS)) {
      SiteAccess.answerPreflight(http.res());
    } else if (!http.method().equals(HandlerType.GET) && !http.method().equals(HandlerType.HEAD)) {
      http.status(405).header("Allow", "GET, HEAD, OPTIONS");
    } else if (!found(visit, path, file)) {
      Blog blog = workshop.database().read(handle -> workshop.blog(handle, visit.site()));
      html(http.status(404))
          .result(Unicode.utf8(new PageTemplates(blog, visit.publication()).notFound()));
    }
  }

  private boolean found(Visit visit, String path, Optional<MediaFiles.Found> file)
      throws IOException {
    if (MediaFiles.has(path)) {
      return media().serve(visit, path, file);
    }
    if (Attestations.has(path)) {
      return new Attestations(workshop.database()).serve(visit.http(), path);
    }
    if (Assets.serve(visit.http(), path)) {
      return true;
    }
    JsonObject query = Parameters.ofQuery(visit.http().queryString());
    return path.equals("/") ? front(visit, query) : post(visit, path, query);
  }

  private boolean front(Visit visit, JsonObject query) {
    if (query.has("p")) {
      Optional<Post> post =
          number(query.text("p"))
              .flatMap(id -> workshop.database().read(handle -> new Posts(handle).find(id)))
              .filter(known -> known.status() == Post.Status.PUBLISH);
      post.ifPresent(known -> Answers.redirect(visit.http(), PageTemplates.pathOf(known)));
      return post.isPresent();
    }
    Optional<SignedPages.Page> page =
        number(query.has("paged") ? query.text("paged") : "1")
            .flatMap(
                n ->
                    workshop
                        .database()
                        .read(handle -> pages.front(handle, n, visit.site(), visit.publication())));
    page.ifPresent(signed -> Answers.send(html(visit.http()), signed.bytes, signed.etag));
    return page.isPresent();
  }

  private boolean post(Visit visit, String path, JsonObject query) {
    Context http = visit.http();
    String slug = path.replaceAll("^/|/$", "");
    Optional<SignedPages.Page> found =
        slug.contains("/")
            ? Optional.empty()
            : workshop
                .database()
                .read(
                    handle ->
                        new Posts(handle)
                            .published(slug)
                            .map(
                                post -> pages.of(handle, post, visit.site(), visit.publication())));
    if (found.isEmpty()) {
      return false;
    }
    SignedPages.Page page = found.get();
    // It names the version, so a page is never compared with the attribution of a later one.
    String version = page.etag.replace("\"", "");
    if (!path.endsWith("/")) {
      Answers.redirect(http, path + '/');
    } else if (query.has("attribution")) {
      if (page.attribution == null || !query.text("attribution").equals(version)) {
        return false;
      }
      Answers.send(http.contentType("application/jose"), Unicode.utf8(page.attribution), page.etag);
    } else {
      if (page.attribution != null) {
        http.res()
            .addHeader(
                "Link",
                '<'
                    + visit.link(path)
                    + "?attribution="
                    + version
                    + ">; rel=\""
                    + Peac.RELATION
                    + '"');
      }
      Answers.send(html(http), page.bytes, page.etag);
    }
    return true;
  }

  private static Optional<Long> number(String text) {
    return Optional.of(text)
        .filter(digits -> digits.matches("[1-9]\\d{0,11}"))
        .map(Long::parseLong);
  }

  private static Context html(Context http) {
    SiteAccess.allowAnyOrigin(http.res());
    return http.header("Content-Security-Policy", POLICY).contentType("text/html; charset=utf-8");
  }
}
