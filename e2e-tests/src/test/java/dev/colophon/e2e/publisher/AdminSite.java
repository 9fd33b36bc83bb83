package dev.colophon.e2e.publisher;

import dev.colophon.Report;
import dev.colophon.Verifier;
import dev.colophon.e2e.filter.MovableClock;
import dev.colophon.javalin.registry.Registry;
import dev.colophon.javalin.registry.Shard;
import dev.colophon.javalin.server.Publisher;
import dev.colophon.javalin.store.Database;
import dev.colophon.javalin.store.User;
import dev.colophon.jvm.Host;
import dev.colophon.site.Home;
import dev.colophon.testing.LoopbackSite;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.logging.Level;
import java.util.logging.Logger;

/** A new site on a publishing server, whose only resolver is on loopback. */
final class AdminSite implements AutoCloseable {
  static final int MAX_UPLOAD = 4 << 20;

  /** Held, since a logger that is collected forgets its level. */
  private static final Logger REQUESTS = Logger.getLogger("dev.colophon.requests");

  private static final Instant FIRST_RUN = Instant.parse("2027-03-01T12:00:00Z");

  /** The resolver, which also serves pages of another origin. */
  final LoopbackSite neighbour = new LoopbackSite();

  final Home home;
  final String origin;

  private final Publisher server;
  private final Database database;
  private final MovableClock clock = new MovableClock();

  AdminSite(Path folder, String domain) throws IOException {
    REQUESTS.setLevel(Level.OFF);
    advance(Duration.between(clock.instant(), FIRST_RUN));
    home = new Home(folder, Map.of());
    home.init(domain, "Studio Example", "A small print studio.", null);
    server =
        new Publisher(
            new Publisher.Setup(
                home,
                "127.0.0.1",
                0,
                null,
                List.of(),
                new Registry.Setup(null, null, Shard.WHOLE, false),
                MAX_UPLOAD),
            new Host(null, URI.create(neighbour.resolver()), null),
            clock);
    database = Database.open(folder, null);
    origin =
        "http://" + (domain.endsWith(".localhost") ? domain : "127.0.0.1") + ':' + server.port();
  }

  /** Returns the user's password. */
  String addUser(String name, User.Role role) {
    return Studio.addUser(database, name, role, "The admin page", clock.instant());
  }

  void advance(Duration by) {
    clock.advance(by);
  }

  Report verify(String url) {
    try (Verifier verifier =
        Verifier.builder().clock(clock).dnsOverHttps(URI.create(neighbour.resolver())).build()) {
      return verifier.verify(URI.create(url));
    }
  }

  @Override
  public void close() {
    database.close();
    server.close();
    neighbour.close();
  }
}
