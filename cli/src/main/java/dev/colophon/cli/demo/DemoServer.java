package dev.colophon.cli.demo;

import dev.colophon.text.Base64Codec;
import io.javalin.Javalin;
import io.javalin.http.Context;
import io.javalin.util.JavalinBindException;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.time.Clock;
import java.util.Map;
import java.util.concurrent.CompletableFuture;

/** Serves the demo on loopback, under a name that needs no DNS. */
public final class DemoServer implements AutoCloseable {
  private static final String HOST = "studio.localhost";
  private static final Map<String, String> TYPES =
      Map.of(
          "html", "text/html; charset=utf-8",
          "css", "text/css; charset=utf-8",
          "js", "text/javascript; charset=utf-8",
          "wasm", "application/wasm",
          "svg", "image/svg+xml",
          "jpg", "image/jpeg",
          "png", "image/png");

  private final Javalin app;
  private final CompletableFuture<Gallery> gallery = new CompletableFuture<>();

  private DemoServer() {
    app =
        Javalin.create(
            config -> {
              config.routes.before(
                  context ->
                      context
                          .header("Access-Control-Allow-Origin", "*")
                          .header("Cache-Control", "no-cache")
                          .header("X-Content-Type-Options", "nosniff")
                          .header(
                              "Content-Security-Policy",
                              "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'; img-src"
                                  + " 'self' blob:"));
              config.routes.get("/dns-query", this::answerDns);
              config.routes.post("/dns-query", this::answerDns);
              config.routes.get("/*", this::serveFile);
            });
  }

  /** Listens first, because the port is part of what is signed. */
  public static DemoServer start(int port) throws IOException {
    DemoServer server = new DemoServer();
    try {
      server.app.start("127.0.0.1", port);
    } catch (JavalinBindException e) {
      throw new IOException(
          "Port " + port + " is in use or not allowed; choose another with --port.", e);
    }
    server.gallery.complete(new Gallery(server.url(), Clock.systemUTC()));
    return server;
  }

  public URI url() {
    return URI.create("http://" + HOST + (app.port() == 80 ? "" : ":" + app.port()) + "/");
  }

  private void serveFile(Context context) throws IOException {
    if (!url().getAuthority().equalsIgnoreCase(context.host())) {
      // Under any other name the site's statement would rightly fail.
      context.redirect(url() + context.path().substring(1));
      return;
    }
    String path = context.path().equals("/") ? "/index.html" : context.path();
    byte[] body = gallery.join().file(path);
    if (body == null && path.matches("(/[a-z]+)+\\.[a-z]+")) {
      try (InputStream in = DemoServer.class.getResourceAsStream("site" + path)) {
        body = in == null ? null : in.readAllBytes();
      }
    }
    if (body == null) {
      context.status(404).result("Not found.");
    } else {
      context
          .contentType(
              TYPES.getOrDefault(path.substring(path.lastIndexOf('.') + 1), "application/json"))
          .result(body);
    }
  }

  private void answerDns(Context context) {
    String encoded = context.queryParam("dns");
    byte[] query = encoded == null ? context.bodyAsBytes() : Base64Codec.decode(encoded);
    byte[] answer = query == null ? null : gallery.join().zone().answer(query);
    if (answer == null) {
      context.status(400).result("Send a DNS query, as RFC 8484 describes.");
    } else {
      context.contentType("application/dns-message").result(answer);
    }
  }

  @Override
  public void close() {
    app.stop();
  }
}
