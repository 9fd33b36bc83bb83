package dev.colophon.javalin.launch;

import dev.colophon.javalin.ColophonPlugin;
import dev.colophon.servlet.Site;
import io.javalin.Javalin;
import io.javalin.compression.CompressionStrategy;
import io.javalin.config.JavalinConfig;
import io.javalin.util.JavalinBindException;
import java.io.IOException;
import java.util.function.Consumer;

/** Starts Javalin applications behind the filter. */
public final class Launcher {
  private Launcher() {}

  /** Nothing is compressed, so that the pages can take tags. */
  public static Javalin start(Site site, String host, int port, Consumer<JavalinConfig> application)
      throws IOException {
    Javalin app =
        Javalin.create(
            config -> {
              config.http.compressionStrategy = CompressionStrategy.NONE;
              config.registerPlugin(new ColophonPlugin(site));
              application.accept(config);
            });
    try {
      return app.start(host, port);
    } catch (JavalinBindException e) {
      throw new IOException(
          "Port " + port + " on " + host + " is in use or not allowed; choose another with --port.",
          e);
    }
  }
}
