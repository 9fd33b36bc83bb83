package dev.colophon.cli.dataset;

import dev.colophon.cli.dataset.Journal.Place;
import dev.colophon.cli.dataset.list.Row;
import dev.colophon.web.Url;
import java.io.IOException;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.HashMap;
import java.util.Map;
import java.util.Properties;
import org.jspecify.annotations.Nullable;

/**
 * The list by host, and the journal by URL, on disk so that a list may be of any length. It is a
 * temporary SQLite database that each run makes anew, and that vanishes however the process ends.
 */
final class Index implements AutoCloseable {
  private static final String SCHEMA =
      """
      pragma temp_store = file;
      pragma journal_mode = off;
      pragma synchronous = off;
      pragma cache_size = -16000;
      create table listed(line, given, problem, host, url);
      create table checked(url primary key, at, length, retry, asked) without rowid;
      create table waiting(host, url);
      begin
      """;

  /** The numbers of one host's waiting URLs. */
  record Range(long first, long last) {}

  /** Is given a row, with either its problem or the place of its result. */
  interface RowReader {
    void read(long line, String given, @Nullable String problem, @Nullable Place result)
        throws IOException;
  }

  private final Connection database;
  private final Map<String, PreparedStatement> statements = new HashMap<>();
  private @Nullable ResultSet hosts;

  Index() throws IOException {
    try {
      // The driver would otherwise follow each insert with a query.
      Properties settings = new Properties();
      settings.setProperty("jdbc.get_generated_keys", "false");
      database = DriverManager.getConnection("jdbc:sqlite:", settings);
      try (Statement statement = database.createStatement()) {
        statement.executeUpdate(SCHEMA);
      }
    } catch (SQLException e) {
      throw failure(e);
    }
  }

  void add(Row row) throws IOException {
    Url url = row.url();
    update(
        "insert into listed values (?, ?, ?, ?, ?)",
        row.line(),
        row.given(),
        row.problem(),
        url == null ? null : url.domain(),
        url == null ? null : url.toString());
  }

  /** Notes a URL's latest result. */
  void checked(String url, Place place, boolean retry, boolean asked) throws IOException {
    update(
        "insert or replace into checked values (?, ?, ?, ?, ?)",
        url,
        place.at(),
        place.length(),
        retry,
        asked);
  }

  /**
   * Settles what is to be checked, each URL once, and returns how many. Those that were passed over
   * come first, or the ones that made us give up on their host would do so in every retry.
   */
  long plan(boolean retry) throws IOException {
    return update(
        """
        insert into waiting
        select host, url from listed left join checked using (url)
        where url is not null and (at is null or (retry and ?))
        group by url order by host, asked, min(listed.rowid)
        """,
        retry);
  }

  /** The next host, or null. The largest come first, as they take longest. */
  synchronized @Nullable Range nextHost() throws IOException {
    String query =
        "select min(rowid), max(rowid) from waiting group by host order by count(*) desc";
    try {
      if (hosts == null) {
        hosts = bound(query).executeQuery();
      }
      return hosts.next() ? new Range(hosts.getLong(1), hosts.getLong(2)) : null;
    } catch (SQLException e) {
      throw failure(e);
    }
  }

  synchronized String waiting(long number) throws IOException {
    try (ResultSet found =
        bound("select url from waiting where rowid = ?", number).executeQuery()) {
      found.next();
      return found.getString(1);
    } catch (SQLException e) {
      throw failure(e);
    }
  }

  synchronized void inListOrder(RowReader reader) throws IOException {
    String query =
        """
        select line, given, problem, at, length from listed left join checked using (url)
        order by listed.rowid
        """;
    try (ResultSet rows = bound(query).executeQuery()) {
      while (rows.next()) {
        reader.read(
            rows.getLong(1),
            rows.getString(2),
            rows.getString(3),
            rows.getInt(5) == 0 ? null : new Place(rows.getLong(4), rows.getInt(5)));
      }
    } catch (SQLException e) {
      throw failure(e);
    }
  }

  private synchronized long update(String sql, @Nullable Object... values) throws IOException {
    try {
      return bound(sql, values).executeLargeUpdate();
    } catch (SQLException e) {
      throw failure(e);
    }
  }

  private PreparedStatement bound(String sql, @Nullable Object... values) throws SQLException {
    PreparedStatement statement = statements.get(sql);
    if (statement == null) {
      statement = database.prepareStatement(sql);
      statements.put(sql, statement);
    }
    for (int i = 0; i < values.length; i++) {
      statement.setObject(i + 1, values[i]);
    }
    return statement;
  }

  private static IOException failure(SQLException e) {
    return new IOException(
        "Cannot sort the list in the temporary folder, which TMPDIR chooses: " + e.getMessage(), e);
  }

  @Override
  public synchronized void close() throws IOException {
    try {
      database.close();
    } catch (SQLException e) {
      throw failure(e);
    }
  }
}
