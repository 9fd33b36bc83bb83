package dev.colophon.cli;

import dev.colophon.cli.demo.Browser;
import dev.colophon.cli.demo.DemoServer;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.concurrent.CountDownLatch;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code colophon demo}. */
@Command(
    name = "demo",
    description = "Serves a signed gallery on this machine, and opens it with the extension.")
final class DemoCommand extends Subcommand {
  private static final int USUAL_PORT = 8420;

  @Option(
      names = "--port",
      paramLabel = "N",
      description = "The port. Default: 8420, or any free one if that is taken.")
  @Nullable Integer port;

  @Option(names = "--no-browser", description = "Only print the address.")
  boolean noBrowser;

  @Override
  public Integer call() throws IOException, InterruptedException {
    refuseIf(port != null && (port < 0 || port > 0xffff), "--port must be from 0 to 65535.");
    try (DemoServer server = start()) {
      PrintWriter out = out();
      out.println("The gallery is at " + server.url());
      out.println();
      out.println("  Check a file in any browser   " + server.url() + "check.html");
      out.println(
          "  Check from a terminal         ./colophon verify " + server.url() + "media/valid.jpg");
      out.println();
      out.println(noBrowser ? Browser.howToInstall() : Browser.open(server.url()));
      out.println("The keys last only for this run. Press Ctrl+C to stop.");
      new CountDownLatch(1).await();
    }
    return 0;
  }

  private DemoServer start() throws IOException {
    try {
      return DemoServer.start(port != null ? port : USUAL_PORT);
    } catch (IOException e) {
      if (port != null) {
        throw e;
      }
      return DemoServer.start(0);
    }
  }
}
