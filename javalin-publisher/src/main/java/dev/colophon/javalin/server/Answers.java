package dev.colophon.javalin.server;

import dev.colophon.servlet.SiteAccess;
import dev.colophon.web.UrlPaths;
import io.javalin.http.Context;

/** Answers that any origin may read, and that are never stale. */
final class Answers {
  private Answers() {}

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
