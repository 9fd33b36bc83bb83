package dev.colophon.javalin.server;

import dev.colophon.javalin.rest.Caller;
import dev.colophon.javalin.store.User;
import dev.colophon.text.Printable;
import io.javalin.http.Context;
import java.time.Clock;
import java.time.temporal.ChronoUnit;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.RequestLog;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.NanoTime;

/** Logs each request with the status that was sent, which the filter may have changed or given. */
record Requests(Clock clock) implements RequestLog {
  private static final System.Logger LOG = System.getLogger("dev.colophon.requests");
  private static final String USER = Requests.class.getName() + ".user";

  static void identify(Context http, Caller caller) {
    User user = caller.user();
    if (user != null) {
      http.attribute(USER, user.name());
    }
  }

  @Override
  public void log(Request request, Response response) {
    // Never the query, which may hold a nonce or a draft's words.
    String path = String.valueOf(request.getHttpURI().getPath());
    if (Health.has(path)) {
      return;
    }
    String line =
        String.join(
            " ",
            clock.instant().truncatedTo(ChronoUnit.SECONDS).toString(),
            Request.getRemoteAddr(request),
            request.getMethod(),
            path,
            String.valueOf(response.getStatus()),
            NanoTime.millisSince(request.getBeginNanoTime()) + "ms");
    LOG.log(
        System.Logger.Level.INFO,
        Printable.line(
            request.getAttribute(USER) instanceof String name ? line + ' ' + name : line, 500));
  }
}
