package dev.colophon.javalin.server;

import dev.colophon.javalin.auth.Logins;
import dev.colophon.javalin.auth.Proxies;
import dev.colophon.javalin.publishing.MediaFolder;
import dev.colophon.javalin.publishing.Workshop;
import dev.colophon.javalin.registry.Registry;
import dev.colophon.javalin.rest.Api;
import dev.colophon.javalin.rest.Caller;
import dev.colophon.javalin.rest.Reply;
import dev.colophon.javalin.rest.RestError;
import dev.colophon.javalin.rest.Visit;
import dev.colophon.javalin.store.User;
import dev.colophon.json.JsonObject;
import dev.colophon.servlet.SiteAccess;
import dev.colophon.site.Publication;
import dev.colophon.site.SiteState;
import dev.colophon.text.Printable;
import dev.colophon.web.Url;
import io.javalin.http.Context;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.jdbi.v3.core.JdbiException;
import org.jspecify.annotations.Nullable;

/**
 * Takes every request that the filter passes on, hands it to the part that it is for, and logs it.
 */
record Front(
    Workshop workshop,
    Proxies proxies,
    Logins logins,
    Api api,
    Registry registry,
    PublicPages pages,
    CountDownLatch stopping) {
  private static final System.Logger LOG = System.getLogger("dev.colophon");
  private static final System.Logger REQUESTS = System.getLogger("dev.colophon.requests");

  void answer(Context http) {
    long start = System.nanoTime();
    String path = http.req().getServletPath() + Objects.toString(http.req().getPathInfo(), "");
    http.header("X-Content-Type-Options", "nosniff");
    if (path.equals("/healthz") || path.equals("/readyz")) {
      boolean isWell =
          path.equals("/healthz")
              || (stopping.getCount() > 0
                  && workshop.database().answers()
                  && Files.isWritable(workshop.media().incoming()));
      Api.write(
          http,
          Reply.of(
              isWell ? 200 : 503, JsonObject.EMPTY.with("status", isWell ? "ok" : "unavailable")));
      return;
    }
    AtomicReference<@Nullable User> user = new AtomicReference<>();
    try {
      route(http, path, user::set);
    } catch (RestError e) {
      Api.write(http, e.reply());
    } catch (IOException | RuntimeException e) {
      fail(http, path, e);
    }
    // Never the query, which may hold a nonce or a draft's words.
    REQUESTS.log(
        System.Logger.Level.INFO,
        Printable.line(
            String.join(
                " ",
                workshop.clock().instant().truncatedTo(ChronoUnit.SECONDS).toString(),
                http.req().getRemoteAddr(),
                http.req().getMethod(),
                http.path(),
                String.valueOf(http.statusCode()),
                (System.nanoTime() - start) / 1_000_000
                    + "ms"
                    + Optional.ofNullable(user.get()).map(known -> ' ' + known.name()).orElse("")),
            500));
  }

  /** Tells who is logged in as soon as that is known. */
  private void route(Context http, String path, Consumer<@Nullable User> identified)
      throws IOException {
    Instant now = workshop.clock().instant().truncatedTo(ChronoUnit.SECONDS);
    SiteState site = workshop.site().get();
    Publication publication = SiteAccess.publication(site, http.req(), workshop.clock());
    Proxies.Client client =
        proxies.clientOf(
            http.req().getRemoteAddr(),
            joined(http, "X-Forwarded-For"),
            joined(http, "X-Forwarded-Proto"));
    Optional<String> route = Api.routeOf(http, path);
    // A proxy may have a Basic login of its own for the pages.
    boolean needsCaller =
        route.isPresent()
            || Registry.has(path)
            || (path.startsWith(MediaFolder.URL_PATH) && !pages.isPublicFile(path));
    Caller caller =
        needsCaller ? logins.identify(http, client, now) : new Caller(client.address(), null);
    identified.accept(caller.user());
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
      pages.answer(visit, path);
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
