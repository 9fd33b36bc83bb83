package dev.colophon.javalin.server;

import dev.colophon.arr.Arr;
import dev.colophon.javalin.publishing.MediaFolder;
import dev.colophon.javalin.publishing.PageTemplates;
import dev.colophon.javalin.publishing.SignedPages;
import dev.colophon.javalin.publishing.Workshop;
import dev.colophon.javalin.rest.Parameters;
import dev.colophon.javalin.rest.Visit;
import dev.colophon.javalin.store.Blog;
import dev.colophon.javalin.store.Post;
import dev.colophon.javalin.store.Posts;
import dev.colophon.javalin.store.Signings;
import dev.colophon.json.Json;
import dev.colophon.json.JsonObject;
import dev.colophon.json.JsonReader;
import dev.colophon.json.JsonWriter;
import dev.colophon.peac.Peac;
import dev.colophon.servlet.SiteAccess;
import dev.colophon.site.Ledger;
import dev.colophon.text.Unicode;
import dev.colophon.web.UrlPaths;
import io.javalin.http.Context;
import io.javalin.http.HandlerType;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/**
 * What a reader can get: the front page, posts, pages, media files, attestations and the admin
 * page.
 */
record PublicPages(Workshop workshop, SignedPages pages) {
  private static final String POLICY =
      "default-src 'none'; img-src http: https:; media-src http: https:; style-src 'self';"
          + " connect-src 'self'; base-uri 'none'; form-action 'none'";

  boolean isPublicFile(String path) {
    return new MediaFiles(workshop).isPublic(path);
  }

  void answer(Visit visit, String path) throws IOException {
    Context http = visit.http();
    if (http.method().equals(HandlerType.OPTIONS)) {
      SiteAccess.answerPreflight(http.res());
    } else if (!http.method().equals(HandlerType.GET) && !http.method().equals(HandlerType.HEAD)) {
      http.status(405).header("Allow", "GET, HEAD, OPTIONS");
    } else if (!found(visit, path)) {
      Blog blog = workshop.database().read(handle -> workshop.blog(handle, visit.site()));
      html(http.status(404))
          .result(Unicode.utf8(new PageTemplates(blog, visit.publication()).notFound()));
    }
  }

  private boolean found(Visit visit, String path) throws IOException {
    if (path.startsWith(MediaFolder.URL_PATH + '/')) {
      return new MediaFiles(workshop).serve(visit, path);
    }
    if (UrlPaths.isWithin(path, Arr.ATTESTATIONS_PATH)) {
      return attestations(visit, path.substring(Arr.ATTESTATIONS_PATH.length()).replace("/", ""));
    }
    if (Assets.serve(visit.http(), path)) {
      return true;
    }
    JsonObject query = Parameters.ofQuery(visit.http().queryString());
    return path.equals("/") ? front(visit, query) : post(visit, path, query);
  }

  /** The filter asks us for those that its own ledger lacks. */
  private boolean attestations(Visit visit, String id) {
    String renewed = Parameters.ofQuery(visit.http().queryString()).text("renews");
    String named = id.isEmpty() ? renewed : id;
    List<Json> envelopes =
        !Ledger.isId(named)
            ? List.of()
            : workshop
                .database()
                .read(
                    handle -> {
                      Signings signings = new Signings(handle);
                      return signings
                          .holding(named)
                          .filter(
                              signing ->
                                  new Posts(handle)
                                      .find(signing.post())
                                      .filter(item -> item.status().isPublic())
                                      .isPresent())
                          .map(signings::attestationsOf)
                          .orElse(List.of())
                          .stream()
                          .filter(
                              attestation ->
                                  named.equals(
                                      id.isEmpty() ? attestation.renews() : attestation.id()))
                          .map(attestation -> JsonReader.read(attestation.envelope()))
                          .toList();
                    });
    if (!envelopes.isEmpty()) {
      visit
          .http()
          .contentType("application/json")
          .result(
              Unicode.utf8(
                  JsonWriter.pretty(id.isEmpty() ? new Json.Array(envelopes) : envelopes.get(0))));
    }
    return !envelopes.isEmpty();
  }

  private boolean front(Visit visit, JsonObject query) {
    if (query.has("p")) {
      Optional<Post> post =
          number(query.text("p"))
              .flatMap(id -> workshop.database().read(handle -> new Posts(handle).find(id)))
              .filter(known -> known.status() == Post.Status.PUBLISH);
      post.ifPresent(known -> redirect(visit.http(), PageTemplates.pathOf(known)));
      return post.isPresent();
    }
    Optional<SignedPages.Page> page =
        number(query.has("paged") ? query.text("paged") : "1")
            .flatMap(
                n ->
                    workshop
                        .database()
                        .read(handle -> pages.front(handle, n, visit.site(), visit.publication())));
    page.ifPresent(signed -> send(html(visit.http()), signed.bytes, signed.etag));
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
      redirect(http, path + '/');
    } else if (query.has("attribution")) {
      if (page.attribution == null || !query.text("attribution").equals(version)) {
        return false;
      }
      send(http.contentType("application/jose"), Unicode.utf8(page.attribution), page.etag);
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
      send(html(http), page.bytes, page.etag);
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

  /** Never for good, since what is public now may move or cease to be. */
  static void redirect(Context http, String path) {
    SiteAccess.allowAnyOrigin(http.res());
    http.status(302).header("Location", UrlPaths.escapeText(path, "/"));
  }

  /** Caches must ask each time, so that an edit or a renewal shows at once. */
  static void send(Context http, byte[] body, String etag) {
    SiteAccess.allowAnyOrigin(http.res());
    http.header("ETag", etag).header("Cache-Control", "no-cache");
    if (SiteAccess.isUnchanged(http.req(), etag)) {
      http.status(304);
    } else {
      http.result(body);
    }
  }
}
