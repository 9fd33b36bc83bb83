package dev.colophon.cli;

import dev.colophon.javalin.folder.FolderServer;
import dev.colophon.javalin.server.Publisher;
import dev.colophon.servlet.Site;
import dev.colophon.site.Domain;
import dev.colophon.site.Home;
import dev.colophon.site.Settings;
import dev.colophon.text.Printable;
import io.javalin.Javalin;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CountDownLatch;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code colophon serve}. */
@Command(
    name = "serve",
    description = "Runs the publishing server. With --static, serves a folder instead.",
    sortOptions = false)
final class ServeCommand extends Subcommand {
  @Option(
      names = "--static",
      paramLabel = "DIR",
      description =
          "Serve this folder, and sign it as it goes out. All of it is public, but for hidden"
              + " files.")
  @Nullable Path folder;

  @Option(names = "--port", paramLabel = "N", description = "Default: 8080.")
  int port = 8080;

  @Option(
      names = "--host",
      paramLabel = "ADDRESS",
      description = "The address to listen on. Default: 127.0.0.1.")
  String host = "127.0.0.1";

  @Mixin DatabaseOption database = new DatabaseOption();

  @Option(
      names = "--proxy",
      paramLabel = "ADDRESS",
      description =
          "The address or range of an HTTPS proxy in front of the server. May be repeated.")
  List<String> proxies = new ArrayList<>();

  @Option(
      names = "--max-upload",
      paramLabel = "MIB",
      description = "The largest upload, from 1 to 2000 MiB. Default: 64.")
  @Nullable Integer maxUpload;

  @Option(
      names = "--allow-private",
      description = "Let users check URLs, and register sources, on this machine and its network.")
  boolean allowsPrivate;

  @Mixin RegistryOptions registry = new RegistryOptions();

  @Mixin ResolverOptions resolver = new ResolverOptions();

  @Mixin HomeOption home = new HomeOption();

  @Override
  public Integer call() throws IOException, InterruptedException {
    refuseIf(port < 0 || port > 0xffff, "--port must be from 0 to 65535.");
    if (folder == null) {
      publish();
    } else {
      serveFolder(folder);
    }
    out().println("Press Ctrl+C to stop.");
    new CountDownLatch(1).await();
    return 0;
  }

  private void publish() throws IOException {
    int mebibytes = Objects.requireNonNullElse(maxUpload, 64);
    refuseIf(mebibytes < 1 || mebibytes > 2000, "--max-upload must be from 1 to 2000.");
    Domain domain = home.home().load().settings().domains().get(0);
    Publisher server =
        new Publisher(
            new Publisher.Setup(
                home.home(),
                host,
                port,
                database.url(),
                proxies,
                registry.setup(allowsPrivate),
                (long) mebibytes << 20),
            resolver.host(),
            Clock.systemUTC());
    Runtime.getRuntime()
        .addShutdownHook(
            new Thread(
                () -> {
                  server.close();
                  out().println("Stopped.");
                }));
    String address = announce("Publishing", domain, server.port());
    out()
        .println(
            "The admin page is " + address + "admin/, and the API is " + address + "wp-json/.");
    if (!server.hasUsers()) {
      out()
          .println(
              "Nobody can log in yet. Run: colophon user add NAME"
                  + home.repeated()
                  + (database.given == null ? "" : " --db ..."));
    }
  }

  private void serveFolder(Path root) throws IOException {
    refuseIf(!Files.isDirectory(root), "--static " + root + " is not a folder.");
    refuseIf(
        database.given != null
            || !proxies.isEmpty()
            || maxUpload != null
            || allowsPrivate
            || !registry.isEmpty()
            || !resolver.isEmpty(),
        "--static serves only a folder, so it takes only --port, --host and --home.");
    Home own = home.home();
    Settings settings = own.load().settings();
    List<Path> secrets = new ArrayList<>(own.keyFiles(settings));
    secrets.add(own.folder());
    Javalin app =
        new FolderServer(root, secrets).start(Site.whollyPublic(own.folder()), host, port);
    announce("Serving " + root, settings.domains().get(0), app.port());
  }

  /** Returns the address. */
  private String announce(String what, Domain domain, int chosenPort) {
    String name = domain.isLocal() ? domain.name() : host.contains(":") ? '[' + host + ']' : host;
    String address = Printable.line("http://" + name + ':' + chosenPort + '/');
    out().println(Printable.line(what) + " at " + address);
    if (!domain.isLocal()) {
      out()
          .println(
              "Its claims are for "
                  + domain.origin().origin()
                  + ", and verify only when it is reached there.");
    }
    return address;
  }
}
