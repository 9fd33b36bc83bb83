package dev.colophon.javalin.rest;

import dev.colophon.site.Publication;
import dev.colophon.site.SiteState;
import dev.colophon.web.UrlPaths;
import io.javalin.http.Context;
import java.time.Instant;

/**
 * What is known of a request before its route is.
 *
 * @param publication the site's claims for the origin that it came to
 * @param apiRoot the URL of the API, without a final slash
 */
public record Visit(
    Context http,
    SiteState site,
    Publication publication,
    String apiRoot,
    Caller caller,
    Instant now) {
  /** The public URL of a decoded path. */
  public String link(String path) {
    return publication.origin().origin() + UrlPaths.escapeText(path, "/");
  }
}
