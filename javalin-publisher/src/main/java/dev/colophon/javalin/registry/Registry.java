package dev.colophon.javalin.registry;

import dev.colophon.crypto.PrivateKey;
import dev.colophon.javalin.log.DamagedLogException;
import dev.colophon.javalin.log.LogKey;
import dev.colophon.javalin.publishing.Workshop;
import dev.colophon.javalin.rest.Api;
import dev.colophon.javalin.rest.OpenApi;
import dev.colophon.javalin.rest.RestError;
import dev.colophon.javalin.rest.Route;
import dev.colophon.javalin.rest.Visit;
import dev.colophon.javalin.store.Database;
import dev.colophon.json.JsonReader;
import dev.colophon.text.BadInputException;
import dev.colophon.text.Printable;
import dev.colophon.web.Url;
import dev.colophon.web.UrlPaths;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The registry's routes, at the specification's own paths, and its work between requests. */
public final class Registry implements AutoCloseable {
  /** The header by which a server admits that its log does not hold. */
  public static final String DAMAGED = "Colophon-Log-Damaged";

  private static final System.Logger LOG = System.getLogger("dev.colophon");
  private static final List<String> ROOTS =
      List.of("/permissions", "/content", "/audit", AnchorRoutes.DISCOVERY);

  /**
   * How to run it.
   *
   * @param replica the JDBC URL of a copy that answers strangers' reads
   * @param authority an RFC 3161 service that stamps a checkpoint each hour
   * @param allowsPrivate whether a source may be on a private address
   */
  public record Setup(
      @Nullable String replica, @Nullable Url authority, Shard shard, boolean allowsPrivate) {
    @Override
    public String toString() {
      return "A registry, " + shard;
    }
  }

  private final ScheduledExecutorService timer = Executors.newScheduledThreadPool(2);
  private final @Nullable Database replica;
  private final OwnPolicies ownPolicies;
  private final StampRoutes stamps;
  private final Api api;

  public Registry(Workshop workshop, Setup setup) throws IOException {

    PrivateKey key = LogKey.open(workshop.home(), workshop.database(), workshop.clock().instant());
    this.replica = setup.replica() == null ? null : Database.openReplica(setup.replica());
    Books books = new Books(workshop, replica, key);
    this.ownPolicies = new OwnPolicies(workshop, books);
    this.stamps = new StampRoutes(books, setup.authority());
    List<Route> routes =
        Stream.of(
                new RegisterRoutes(workshop, books, setup).routes(),
                new RefreshRoutes(workshop.host(), books, setup).routes(),
                new DecisionRoutes(workshop, books, setup.shard()).routes(),
                new ContentRoutes(workshop, books, setup.shard()).routes(),
                new LookupRoutes(books).routes(),
                new AuditRoutes(books).routes(),
                new AnchorRoutes(books).routes(),
                stamps.routes())
            .flatMap(List::stream)
            .toList();
    this.api =
        new Api(
            OpenApi.around(routes, "/audit/openapi"),
            workshop.media().incoming(),
            JsonReader.MAX_BYTES);
  }

  /**
   * Begins to follow the site's settings, which may be edited by hand, and to stamp checkpoints.
   */
  public void start(int port) {
    followSettings(port);
    repeat(() -> followSettings(port), Duration.ofSeconds(10), Duration.ofSeconds(10));
    if (stamps.authority() != null) {
      repeat(
          () -> quietly("stamp a checkpoint", () -> stamps.stamp("")),
          Duration.ZERO,
          Duration.ofHours(1));
    }
  }

  /** Each work catches its own faults, so its future has nothing to tell. */
  @SuppressWarnings("FutureReturnValueIgnored")
  private void repeat(Runnable work, Duration first, Duration pause) {
    timer.scheduleWithFixedDelay(work, first.toSeconds(), pause.toSeconds(), TimeUnit.SECONDS);
  }

  /** A fault here must not stop the site from being served. */
  public void followSettings(int port) {
    quietly("log the site's policies", () -> ownPolicies.follow(port));
  }

  private void quietly(String what, Runnable work) {
    try {
      work.run();
    } catch (RuntimeException e) {
      if (!timer.isShutdown()) {
        LOG.log(
            System.Logger.Level.WARNING,
            Printable.line("Could not " + what + ". " + e.getMessage()));
      }
    }
  }

  public static boolean has(String path) {
    return ROOTS.stream().anyMatch(root -> UrlPaths.isWithin(path, root));
  }

  public void answer(Visit visit, String path) throws IOException {
    try {
      // An auditor must be able to read a log that can no longer be written to.
      if (!visit.http().req().getMethod().equals("GET") || !UrlPaths.isWithin(path, "/audit")) {
        ownPolicies.follow(visit.http().req().getLocalPort());
      }
      api.answer(visit, path.endsWith("/") ? path.substring(0, path.length() - 1) : path);
    } catch (BadInputException e) {
      throw new RestError(
          e.isOverLimit() ? 413 : 422,
          "registry_refused",
          "The registry cannot take this: " + e.reason() + ".");
    } catch (DamagedLogException e) {
      LOG.log(System.Logger.Level.ERROR, Printable.line(String.valueOf(e.getMessage())));
      Api.write(
          visit.http(),
          new RestError(500, "registry_log_damaged", String.valueOf(e.getMessage()))
              .reply()
              .with(DAMAGED, "true"));
    }
  }

  @Override
  public void close() {
    timer.shutdownNow();
    if (replica != null) {
      replica.close();
    }
  }
}
