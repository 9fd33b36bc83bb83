package example.site;

import dev.colophon.javalin.ColophonPlugin;
import dev.colophon.servlet.Site;
import io.javalin.Javalin;
import io.javalin.compression.CompressionStrategy;
import java.nio.file.Path;

/** Serves the claims of ./colophon-home, and prints its port. */
public class Main {
  public static void main(String[] args) {
    Javalin app =
        // docs/publishing.md: Javalin.create
    System.out.println(app.start("127.0.0.1", 0).port());
  }
}
