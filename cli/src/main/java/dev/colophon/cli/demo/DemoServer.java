package dev.colophon.cli.demo;

import dev.colophon.AiTraining;
import dev.colophon.SigningKey;
import dev.colophon.javalin.launch.Launcher;
import dev.colophon.servlet.Site;
import dev.colophon.servlet.TrainingPolicy;
import io.javalin.Javalin;
import io.javalin.http.Context;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.time.Clock;
import java.util.Map;
import java.util.concurrent.CompletableFuture;

/** A small Javalin application behind the filter, on loopback, under a name that needs no DNS. */
public final class DemoServer implements AutoCloseable {
  private static final String HOST = "studio.localhost";
  private static final Map<String, String> TYPES =
      Map.of(
          "html", "text/html; charset=utf-8",
          "css", "text/css; charset=utf-8",
          "js", "text/javascript; charset=utf-8",
          "svg", "image/svg+xml",
          "jpg", "image/jpeg",
          "png", "image/png");

  private final CompletableFuture<Gallery> gallery = new CompletableFuture<>();
  private final Javalin app;

  private DemoServer(int port) throws IOException {
    SigningKey arrKey = SigningKey.generate();
    SigningKey aioSchemaKey = SigningKey.generate();
    Site site =
        Site.builder()
            .domains(HOST)
            .keys(arrKey, aioSchemaKey, SigningKey.generate(), SigningKey.generate())
            .describe("Colophon demo", "Eight landscapes drawn in code, one for each outcome.")
            .aiTraining(
                "/",
                TrainingPolicy.of(AiTraining.CONDITIONAL).withAttribution("Pictures from {source}"))
            .signFiles(Gallery.SIGNED_BY_FILTER)
            .signPages("/")
            .license("CC0-1.0")
            .directSidecars()
            .build();
    app = Launcher.start(site, "127.0.0.1", port, config -> config.routes.get("/*", this::serve));
    // The port is part of what is signed, and is known only now.
    gallery.complete(new Gallery(url(), arrKey, aioSchemaKey, Clock.systemUTC()));
  }

  public static DemoServer start(int port) throws IOException {
    return new DemoServer(port);
  }

  public URI url() {
    return URI.create("http://" + HOST + (app.port() == 80 ? "" : ":" + app.port()) + "/");
  }

  private void serve(Context context) throws IOException {
    Gallery files = gallery.join();
    if (!url().getAuthority().equalsIgnoreCase(context.host())) {
      // Under any other name the site's statement would rightly fail.
      context.redirect(url() + context.path().substring(1));
      return;
    }
    String path = context.path().equals("/") ? "/index.html" : context.path();
    byte[] body = files.file(path);
    if (body == null && path.matches("(/[a-z]+)+\\.[a-z]+")) {
      try (InputStream in = DemoServer.class.getResourceAsStream("site" + path)) {
        body = in == null ? null : in.readAllBytes();
      }
    }
    // The gallery's other pictures stand for files that were signed elsewhere, and are public too.
    context
        .header("Access-Control-Allow-Origin", "*")
        .header("Access-Control-Expose-Headers", "*")
        .header("Cache-Control", "no-cache")
        .header("X-Content-Type-Options", "nosniff")
        .header(
            "Content-Security-Policy",
            "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'; img-src 'self' blob:;"
                + " require-trusted-types-for 'script'");
    if (body == null) {
      context.status(404).result("Not found.");
    } else {
      context
          .contentType(
              TYPES.getOrDefault(path.substring(path.lastIndexOf('.') + 1), "application/json"))
          .result(body);
    }
  }

  @Override
  public void close() {
    app.stop();
  }
}
