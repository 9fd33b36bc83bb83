package dev.colophon.cli;

import dev.colophon.javalin.folder.FolderServer;
import dev.colophon.servlet.Site;
import dev.colophon.site.Domain;
import dev.colophon.site.Home;
import dev.colophon.site.Settings;
import dev.colophon.text.Printable;
import io.javalin.Javalin;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code colophon serve}. */
@Command(
    name = "serve",
    description = "Serves a folder, and signs its pages and pictures as they go out.",
    sortOptions = false)
final class ServeCommand extends Subcommand {
  @Option(
      names = "--static",
      required = true,
      paramLabel = "DIR",
      description = "The folder. All of it is public, but for hidden files.")
  Path folder = Path.of("");

  @Option(names = "--port", paramLabel = "N", description = "Default: 8080.")
  int port = 8080;

  @Option(
      names = "--host",
      paramLabel = "ADDRESS",
      description = "The address to listen on. Default: 127.0.0.1.")
  String host = "127.0.0.1";

  @Mixin HomeOption home = new HomeOption();

  @Override
  public Integer call() throws IOException, InterruptedException {
    refuseIf(port < 0 || port > 0xffff, "--port must be from 0 to 65535.");
    refuseIf(!Files.isDirectory(folder), "--static " + folder + " is not a folder.");
    Home own = home.home();
    Settings settings = own.load().settings();
    List<Path> secrets = new ArrayList<>(own.keyFiles(settings));
    secrets.add(own.folder());
    Javalin app =
        new FolderServer(folder, secrets).start(Site.whollyPublic(own.folder()), host, port);
    Domain domain = settings.domains().get(0);
    String name = domain.isLocal() ? domain.name() : host.contains(":") ? '[' + host + ']' : host;
    out()
        .println(
            Printable.line("Serving " + folder + " at http://" + name + ':' + app.port() + '/'));
    if (!domain.isLocal()) {
      out()
          .println(
              "Its claims are for "
                  + domain.origin().origin()
                  + ", and verify only when it is reached there.");
    }
    out().println("Press Ctrl+C to stop.");
    new CountDownLatch(1).await();
    return 0;
  }
}
