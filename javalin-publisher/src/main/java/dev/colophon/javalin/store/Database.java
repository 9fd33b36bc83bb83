package dev.colophon.javalin.store;

import com.zaxxer.hikari.HikariConfig;
import com.zaxxer.hikari.HikariDataSource;
import dev.colophon.jvm.AtomicFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Map;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.function.Function;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.exception.FlywayValidateException;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.Jdbi;
import org.jdbi.v3.core.JdbiException;
import org.jdbi.v3.core.statement.StatementExceptions;
import org.jspecify.annotations.Nullable;

/** A pool of connections to SQLite or PostgreSQL, whose schema is up to date. */
public final class Database implements AutoCloseable {
  private static final String FILE = "colophon.db";
  private static final String SQLITE = "jdbc:sqlite:";
  private static final int CONNECTIONS = 10;

  private final HikariDataSource pool;
  private final Jdbi jdbi;

  /** Writers wait here, not in the pool, so they cannot starve readers. */
  private final ReentrantLock writing = new ReentrantLock(true);

  private Database(HikariDataSource pool) {
    this.pool = pool;
    this.jdbi = Jdbi.create(pool);
    // Bound values are drafts and hashes, which must stay out of logs.
    jdbi.getConfig(StatementExceptions.class)
        .setMessageRendering(StatementExceptions.MessageRendering.NONE);
  }

  /**
   * Opens the database at the URL, or else the one in the home folder.
   *
   * @throws IOException with a message that holds no password
   */
  public static Database open(Path home, @Nullable String url) throws IOException {
    if (url != null && !url.startsWith("jdbc:postgresql:") && !url.startsWith(SQLITE)) {
      throw new IOException(
          "The database must be given as jdbc:postgresql://HOST/NAME?user=USER&password=PASSWORD,"
              + " or as jdbc:sqlite:FILE.");
    }
    if (url == null) {
      AtomicFiles.create(home.resolve(FILE), new byte[0], true);
    }
    String address = url != null ? url : SQLITE + home.resolve(FILE).toUri();
    HikariDataSource pool = null;
    try {
      pool = new HikariDataSource(configuration(address));
      Flyway.configure()
          .dataSource(pool)
          .locations("classpath:dev/colophon/javalin/store")
          .failOnMissingLocations(true)
          .placeholders(Map.of("clustered", address.startsWith(SQLITE) ? "WITHOUT ROWID" : ""))
          .ignoreMigrationPatterns(new String[0])
          .load()
          .migrate();
      return new Database(pool);
    } catch (RuntimeException e) {
      if (pool != null) {
        pool.close();
      }
      throw new IOException(
          "Cannot open the database: "
              + (e instanceof FlywayValidateException
                  ? "a newer Colophon has changed it. Upgrade this one."
                  : cause(e).replace(address, "its URL")));
    }
  }

  /** Opens a read-only copy that PostgreSQL keeps up to date. It need not answer yet. */
  public static Database openReplica(String url) throws IOException {
    if (!url.startsWith("jdbc:postgresql:")) {
      throw new IOException(
          "A replica must be given as jdbc:postgresql://HOST/NAME?user=USER&password=PASSWORD.");
    }
    HikariConfig config = configuration(url);
    config.setInitializationFailTimeout(-1);
    config.setConnectionTimeout(1000);
    try {
      return new Database(new HikariDataSource(config));
    } catch (RuntimeException e) {
      throw new IOException("Cannot open the replica: " + cause(e).replace(url, "its URL"));
    }
  }

  private static String cause(Throwable e) {
    return e.getCause() == null || e instanceof SQLException
        ? String.valueOf(e.getMessage()).replaceAll("(?i)password=[^&\\s]*", "password=…")
        : cause(e.getCause());
  }

  private static HikariConfig configuration(String url) {
    HikariConfig config = new HikariConfig();
    config.setJdbcUrl(url);
    config.setMaximumPoolSize(CONNECTIONS);
    config.setMinimumIdle(2);
    config.setConnectionTimeout(5000);
    if (url.startsWith(SQLITE)) {
      config.addDataSourceProperty("journal_mode", "WAL");
      config.addDataSourceProperty("synchronous", "FULL");
      config.addDataSourceProperty("foreign_keys", "true");
      config.addDataSourceProperty("busy_timeout", "30000");
      // In KiB. The index of a long listing does not fit in the default.
      config.addDataSourceProperty("cache_size", "-16000");
    } else {
      config.addDataSourceProperty("logServerErrorDetail", "false");
      config.addDataSourceProperty("reWriteBatchedInserts", "true");
      // A plan made without the values cannot know that a status is rare.
      config.setConnectionInitSql(
          "SET plan_cache_mode = force_custom_plan; SET idle_in_transaction_session_timeout ="
              + " '60s'");
    }
    return config;
  }

  public <T> T read(Function<Handle, T> query) {
    return jdbi.withHandle(query::apply);
  }

  /** For several queries that must agree, whatever is written meanwhile. No writer waits for it. */
  public <T> T snapshot(Function<Handle, T> queries) {
    return jdbi.inTransaction(
        handle -> {
          // Every transaction of SQLite's is one.
          if (!pool.getJdbcUrl().startsWith(SQLITE)) {
            handle.execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ READ ONLY");
          }
          return queries.apply(handle);
        });
  }

  /**
   * Runs a transaction while no other server or thread runs one. It is on disk when this returns.
   */
  public <T> T write(Function<Handle, T> change) {
    writing.lock();
    try {
      return jdbi.inTransaction(
          handle -> {
            handle.execute("UPDATE counters SET value = value + 1 WHERE name = 'writes'");
            return change.apply(handle);
          });
    } finally {
      writing.unlock();
    }
  }

  public void change(Consumer<Handle> change) {
    write(
        handle -> {
          change.accept(handle);
          return true;
        });
  }

  /** The next of a series that begins at 1, within {@link #write}. */
  static long next(Handle handle, String series) {
    handle.execute(
        "INSERT INTO counters VALUES (?, 1) ON CONFLICT (name) DO UPDATE SET value = counters.value"
            + " + 1",
        series);
    return handle
        .select("SELECT value FROM counters WHERE name = ?", series)
        .mapTo(Long.class)
        .one();
  }

  public boolean answers() {
    try {
      return read(
          handle ->
              handle
                  .select("SELECT value FROM counters WHERE name = 'writes'")
                  .mapTo(Long.class)
                  .findOne()
                  .isPresent());
    } catch (JdbiException e) {
      return false;
    }
  }

  @Override
  public void close() {
    pool.close();
  }
}
