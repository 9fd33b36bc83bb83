package dev.colophon.javalin.store;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Collection;
import java.util.Collections;
import java.util.Locale;

/** What the queries share: placeholders, and columns that hold more than text or a number. */
public final class Sql {
  private Sql() {}

  /** A placeholder for each value, in brackets. */
  public static String places(Collection<?> values) {
    return '(' + String.join(",", Collections.nCopies(values.size(), "?")) + ')';
  }

  static Instant instant(ResultSet row, String column) throws SQLException {
    return Instant.ofEpochSecond(row.getLong(column));
  }

  static <E extends Enum<E>> E token(Class<E> type, ResultSet row, String column)
      throws SQLException {
    return Enum.valueOf(type, row.getString(column).toUpperCase(Locale.ROOT));
  }
}
