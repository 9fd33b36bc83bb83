package dev.colophon.e2e.publisher;

import dev.colophon.Binding;
import dev.colophon.Report;
import dev.colophon.Verifier;
import dev.colophon.e2e.filter.MovableClock;
import dev.colophon.javalin.registry.Registry;
import dev.colophon.javalin.registry.Shard;
import dev.colophon.javalin.server.Publisher;
import dev.colophon.javalin.store.Database;
import dev.colophon.javalin.store.User;
import dev.colophon.javalin.store.Users;
import dev.colophon.jvm.Host;
import dev.colophon.site.Home;
import dev.colophon.testing.LoopbackSite;
import dev.colophon.testing.Samples;
import dev.colophon.text.Tokens;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.logging.Level;
import java.util.logging.Logger;
import javax.imageio.ImageIO;

/** A publishing server in this process, with an administrator and two authors. */
public final class Studio implements AutoCloseable {
  static final int MAX_UPLOAD = 2 << 20;
  private static final Logger REQUESTS = Logger.getLogger("dev.colophon.requests");

  public final String origin;
  public final Client admin;
  public final Client nobody;
  final Client author;
  final Client rival;
  final Home home;
  final String database;
  final MovableClock clock = new MovableClock();
  final LoopbackSite dns = new LoopbackSite();
  private final Publisher server;

  public Studio(Path folder, Engine engine) throws Exception {
    this(folder, engine, "localhost");
  }

  public Studio(Path folder, Engine engine, String domain) throws Exception {
    REQUESTS.setLevel(Level.OFF);
    home = new Home(folder, Map.of());
    home.init(domain, "A studio", "It prints.", "allowed");
    database = engine.newDatabase();
    server = start(List.of(), false);
    origin = "http://localhost:" + server.port();
    nobody = new Client(origin, null, null);
    admin = user("admin", User.Role.ADMINISTRATOR);
    author = user("author", User.Role.AUTHOR);
    rival = user("rival", User.Role.AUTHOR);
  }

  /** Another server on the same home folder and database. */
  Publisher start(List<String> proxies, boolean allowsPrivate) throws IOException {
    return start(proxies, new Registry.Setup(null, null, Shard.WHOLE, allowsPrivate));
  }

  Publisher start(List<String> proxies, Registry.Setup registry) throws IOException {
    return new Publisher(
        new Publisher.Setup(home, "127.0.0.1", 0, database, proxies, registry, MAX_UPLOAD),
        new Host(null, URI.create(dns.resolver()), null),
        clock);
  }

  Client user(String name, User.Role role) throws IOException {
    try (Database opened = Database.open(home.folder(), database)) {
      return new Client(origin, name, addUser(opened, name, role, "test", clock.instant()));
    }
  }

  /** Returns the user's first password, which has the purpose as its name. */
  static String addUser(
      Database database, String name, User.Role role, String purpose, Instant now) {
    return database.write(
        handle -> {
          Users users = new Users(handle);
          return users.issue(users.add(name, role, now), purpose, now).secret();
        });
  }

  Report verify(String url) {
    try (Verifier verifier =
        Verifier.builder().clock(clock).resolveChains(url.contains("/uploads/")).build()) {
      return verifier.verify(URI.create(url));
    }
  }

  /** Each of the resource's own claims, as its protocol, source and badge. */
  List<String> claims(String url) {
    return verify(url).claims().stream()
        .filter(claim -> claim.binding() != Binding.SITE)
        .map(claim -> claim.protocol() + " " + claim.source() + " " + Tokens.of(claim.badge()))
        .toList();
  }

  /** A picture that is large enough to have every size. */
  public static byte[] photograph(int width, int height) throws IOException {
    BufferedImage large = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
    large
        .createGraphics()
        .drawImage(
            ImageIO.read(new ByteArrayInputStream(Samples.picture("rgb.jpg"))),
            0,
            0,
            width,
            height,
            null);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    ImageIO.write(large, "jpg", bytes);
    return bytes.toByteArray();
  }

  @Override
  public void close() {
    server.close();
    dns.close();
  }
}
