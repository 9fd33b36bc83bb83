package dev.colophon.javalin.server;

import dev.colophon.javalin.auth.Logins;
import dev.colophon.javalin.auth.Proxies;
import dev.colophon.javalin.auth.SessionRoutes;
import dev.colophon.javalin.launch.Launcher;
import dev.colophon.javalin.manage.ClaimRoutes;
import dev.colophon.javalin.manage.EventRoutes;
import dev.colophon.javalin.manage.KeyRoutes;
import dev.colophon.javalin.manage.PolicyRoutes;
import dev.colophon.javalin.manage.ReasoningRoutes;
import dev.colophon.javalin.manage.VerifyRoutes;
import dev.colophon.javalin.publishing.MediaFolder;
import dev.colophon.javalin.publishing.SignedPages;
import dev.colophon.javalin.publishing.Workshop;
import dev.colophon.javalin.registry.Registry;
import dev.colophon.javalin.rest.Api;
import dev.colophon.javalin.rest.Index;
import dev.colophon.javalin.rest.Route;
import dev.colophon.javalin.store.Database;
import dev.colophon.javalin.store.Post;
import dev.colophon.javalin.store.Users;
import dev.colophon.javalin.wp.MediaRoutes;
import dev.colophon.javalin.wp.PostRoutes;
import dev.colophon.javalin.wp.SettingsRoutes;
import dev.colophon.javalin.wp.UserRoutes;
import dev.colophon.jvm.Host;
import dev.colophon.servlet.SiteAccess;
import dev.colophon.site.Home;
import dev.colophon.site.Reloading;
import io.javalin.Javalin;
import io.javalin.http.HandlerType;
import java.io.IOException;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.stream.Stream;
import org.eclipse.jetty.server.handler.GracefulHandler;
import org.jspecify.annotations.Nullable;

/** The publishing server, behind the filter. */
public final class Publisher implements AutoCloseable {
  private static final Duration GRACE = Duration.ofSeconds(20);

  /**
   * How to run it.
   *
   * @param database a JDBC URL, or null for SQLite in the home folder
   * @param proxies the addresses and ranges of the proxies in front of it
   * @param registry also says whether it may be asked to check URLs on private addresses
   */
  public record Setup(
      Home home,
      String host,
      int port,
      @Nullable String database,
      List<String> proxies,
      Registry.Setup registry,
      long maxUploadBytes) {
    @Override
    public String toString() {
      return "A server at " + host + ':' + port;
    }
  }

  private final CountDownLatch stopping = new CountDownLatch(1);
  private final Workshop workshop;
  private final Registry registry;
  private final Javalin app;

  /** Starts it. The host answers its checks, and is closed with it. */
  public Publisher(Setup setup, Host host, Clock clock) throws IOException {
    Home home = setup.home();
    Proxies proxies = new Proxies(setup.proxies());
    home.createPeacKey();
    MediaFolder media = new MediaFolder(home.folder());
    // It looks at every request, so that a revocation or a policy holds on every server at once.
    Reloading site =
        new Reloading(
            home,
            settings -> settings.signingNothing(media.inForce(settings.policies())),
            clock,
            0,
            media::permissionsInUse);
    Database database = Database.open(home.folder(), setup.database());
    this.workshop = new Workshop(home, site, database, media, host, clock);
    try {
      this.registry = new Registry(workshop, setup.registry());
    } catch (IOException | RuntimeException e) {
      database.close();
      throw e;
    }
    try {
      SignedPages pages = new SignedPages(workshop);
      Logins logins = new Logins(database);
      Api api = new Api(routes(setup, pages, logins), media.incoming(), setup.maxUploadBytes());
      Front front =
          new Front(
              workshop,
              proxies,
              logins,
              api,
              registry,
              new PublicPages(workshop, pages),
              new Health(workshop, stopping));
      this.app =
          Launcher.start(
              SiteAccess.over(site, clock),
              setup.host(),
              setup.port(),
              config -> {
                config.jetty.modifyServer(
                    server -> {
                      server.setStopTimeout(GRACE.toMillis());
                      server.setHandler(new GracefulHandler());
                      server.setRequestLog(new Requests(clock));
                    });
                for (HandlerType method :
                    List.of(
                        HandlerType.GET,
                        HandlerType.HEAD,
                        HandlerType.POST,
                        HandlerType.PUT,
                        HandlerType.PATCH,
                        HandlerType.DELETE,
                        HandlerType.OPTIONS)) {
                  config.routes.addHttpHandler(method, "*", front::answer);
                }
              });
      registry.start(app.port());
    } catch (IOException | RuntimeException e) {
      registry.close();
      database.close();
      throw e;
    }
  }

  private List<Route> routes(Setup setup, SignedPages pages, Logins logins) {
    Database database = workshop.database();
    SettingsRoutes settings = new SettingsRoutes(workshop);
    return Index.around(
        Stream.of(
                new PostRoutes(database, pages, Post.Type.POST).routes(),
                new PostRoutes(database, pages, Post.Type.PAGE).routes(),
                new MediaRoutes(workshop).routes(),
                new UserRoutes(database).routes(),
                settings.routes(),
                new ReasoningRoutes(workshop).routes(),
                new PolicyRoutes(workshop).routes(),
                new ClaimRoutes(workshop).routes(),
                new KeyRoutes(workshop).routes(),
                new EventRoutes(database, stopping).routes(),
                new VerifyRoutes(workshop, setup.registry().allowsPrivate()).routes(),
                new SessionRoutes(database, logins).routes())
            .flatMap(List::stream)
            .toList(),
        settings::about);
  }

  public int port() {
    return app.port();
  }

  public boolean hasUsers() {
    return !workshop.database().read(handle -> new Users(handle).all()).isEmpty();
  }

  /** Takes no more requests, lets those under way end, and closes the database. */
  @Override
  public void close() {
    stopping.countDown();
    try {
      app.stop();
    } finally {
      registry.close();
      workshop.database().close();
      workshop.host().close();
    }
  }
}
