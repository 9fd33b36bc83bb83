package dev.colophon.javalin.server;

import dev.colophon.javalin.auth.Logins;
import dev.colophon.javalin.auth.Proxies;
import dev.colophon.javalin.publishing.Workshop;
import dev.colophon.javalin.registry.Registry;
import dev.colophon.javalin.rest.Api;
import dev.colophon.javalin.rest.Caller;
import dev.colophon.javalin.rest.RestError;
import dev.colophon.javalin.rest.Visit;
import dev.colophon.servlet.SiteAccess;
import dev.colophon.site.Publication;
import dev.colophon.site.SiteState;
import dev.colophon.text.Printable;
import dev.colophon.web.Url;
import io.javalin.http.Context;
import java.io.EOFException;
import java.io.IOException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.Objects;
import java.util.Optional;
import org.jdbi.v3.core.JdbiException;

/** Takes every request that the filter passes on, and hands it to the part that it is for. */
record Front(
    Workshop workshop,
    Proxies proxies,
    Logins logins,
    Api api,
    Registry registry,
    PublicPages pages,
    Health health) {
  private static final System.Logger LOG = System.getLogger("dev.colophon");

  void answer(Context http) {
    String path = http.req().getServletPath() + Objects.toString(http.req().getPathInfo(), "");
    http.header("X-Content-Type-Options", "nosniff");
    try {
      if (Health.has(path)) {
        Api.write(http, health.answer(path));
      } else {
        route(http, path);
      }
    } catch (RestError e) {
      Api.write(http, e.reply());
    } catch (IOException | RuntimeException e) {
      fail(http, path, e);
    }
    UnreadBody.discard(http);
  }

  private void route(Context http, String path) throws IOException {
    Instant now = workshop.clock().instant().truncatedTo(ChronoUnit.SECONDS);
    SiteState site = workshop.site().get();
    Publication publication = SiteAccess.publication(site, http.req(), workshop.clock());
    Proxies.Client client =
        proxies.clientOf(
            http.req().getRemoteAddr(),
            joined(http, "X-Forwarded-For"),
            joined(http, "X-Forwarded-Proto"));
    Optional<String> route = Api.routeOf(http, path);
    Optional<MediaFiles.Found> file = pages.media().find(path);
    // A proxy may have a Basic login of its own for the pages.
    boolean needsCaller =
        route.isPresent()
            || Registry.has(path)
            || (MediaFiles.has(path) && file.filter(MediaFiles.Found::isPublic).isEmpty());
    Caller caller =
        needsCaller ? logins.identify(http, client, now) : new Caller(client.address(), null);
    Requests.identify(http, caller);
    String origin = origin(http, publication, client);
    if (Registry.has(path)) {
      registry.answer(new Visit(http, site, publication, origin, caller, now), path);
      return;
    }
    Visit visit = new Visit(http, site, publication, origin + Api.PREFIX, caller, now);
    if (route.isPresent()) {
      api.answer(visit, route.get());
      if (caller.user() != null) {
        registry.followSettings(http.req().getLocalPort());
      }
    } else {
      http.res().addHeader("Link", '<' + visit.apiRoot() + "/>; rel=\"https://api.w.org/\"");
      pages.answer(visit, path, file);
    }
  }

  /** A client on this machine is led on by the name that it used, which it may not have in DNS. */
  private static String origin(Context http, Publication publication, Proxies.Client client) {
    Url asked = Url.parse("http://" + http.header("Host"));
    return client.isDirectlyLocal()
            && asked != null
            && asked.isSecure()
            && asked.port() == http.req().getLocalPort()
        ? asked.origin()
        : publication.origin().origin();
  }

  private static String joined(Context http, String header) {
    return String.join(",", Collections.list(http.req().getHeaders(header)));
  }

  private void fail(Context http, String path, Exception e) {
    // Jetty's word for a client that has gone.
    if (e instanceof EOFException) {
      http.status(400);
      return;
    }
    boolean isDown = e instanceof JdbiException && !workshop.database().answers();
    LOG.log(
        System.Logger.Level.ERROR,
        "Could not answer "
            + Printable.line(path, 200)
            + (isDown ? ": the database does not answer." : "."),
        isDown ? null : e);
    if (!http.res().isCommitted()) {
      Api.write(
          http,
          (isDown
                  ? new RestError(
                      503, "db_connect_fail", "The database does not answer. Try again later.")
                  : new RestError(
                      500,
                      "internal_server_error",
                      "The server could not do that. Its log says why."))
              .reply());
    }
  }
}
