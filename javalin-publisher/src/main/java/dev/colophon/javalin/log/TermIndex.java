package dev.colophon.javalin.log;

import dev.colophon.javalin.store.Sql;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.statement.PreparedBatch;
import org.jdbi.v3.core.statement.Query;

/** A table from terms to the ids of log entries, or of media items. */
public final class TermIndex {
  /** So that a bucket which somebody has crowded cannot hold up the server. */
  private static final int MAX_ROWS = 100_000;

  /** An id, and the value that it has under a term. */
  public record Hit(long id, long value) {}

  private final Handle handle;
  private final String table;

  private TermIndex(Handle handle, String table) {
    this.handle = handle;
    this.table = table;
  }

  static TermIndex ofLog(Handle handle) {
    return new TermIndex(handle, "log_index");
  }

  public static TermIndex ofMedia(Handle handle) {
    return new TermIndex(handle, "media_index");
  }

  void add(Map<Long, Set<Term>> termsById) {
    PreparedBatch batch = handle.prepareBatch("INSERT INTO " + table + " VALUES (?, ?, ?)");
    termsById.forEach(
        (id, terms) -> terms.forEach(term -> batch.add(term.key(), id, term.value())));
    batch.execute();
  }

  public void replace(long id, Set<Term> terms) {
    handle.execute("DELETE FROM " + table + " WHERE id = ?", id);
    add(Map.of(id, terms));
  }

  /** The ids from {@code start} on, in order. */
  public List<Long> from(Term term, long start, int limit) {
    return ids("id >= ? ORDER BY id", term, start, limit);
  }

  /** The ids before {@code end}, the newest first. */
  public List<Long> before(Term term, long end, int limit) {
    return ids("id < ? ORDER BY id DESC", term, end, limit);
  }

  private List<Long> ids(String range, Term term, long bound, int limit) {
    return handle
        .select(
            "SELECT id FROM " + table + " WHERE term = ? AND " + range + " LIMIT ?",
            term.key(),
            bound,
            limit)
        .mapTo(Long.class)
        .list();
  }

  /**
   * For each term that has any, the last id before {@code end} whose value is at most the given
   * one.
   */
  public List<Long> latest(List<Term> terms, long end, long maxValue) {
    return select("MAX(id)", terms, "AND id < ? AND value <= ? GROUP BY term")
        .bind(terms.size(), end)
        .bind(terms.size() + 1, maxValue)
        .mapTo(Long.class)
        .list();
  }

  /** One for each term that an id has. */
  public List<Hit> any(List<Term> terms) {
    return terms.isEmpty()
        ? List.of()
        : select("id, value", terms, "LIMIT " + MAX_ROWS)
            .map((row, context) -> new Hit(row.getLong(1), row.getLong(2)))
            .list();
  }

  /** Those of the ids that have the term. */
  public Set<Long> having(Term term, List<Long> ids) {
    return handle
        .select(
            "SELECT id FROM " + table + " WHERE term = ? AND id IN " + Sql.places(ids),
            Stream.concat(Stream.of(term.key()), ids.stream()).toArray())
        .mapTo(Long.class)
        .set();
  }

  /** The least distance for each id that has a fingerprint so near. */
  public Map<Long, Integer> near(Fingerprint fingerprint, int distance) {
    return any(fingerprint.bucketsWithin(distance)).stream()
        .filter(hit -> fingerprint.distance(hit.value()) <= distance)
        .collect(Collectors.toMap(Hit::id, hit -> fingerprint.distance(hit.value()), Math::min));
  }

  private Query select(String columns, List<Term> terms, String rest) {
    return handle.select(
        "SELECT " + columns + " FROM " + table + " WHERE term IN " + Sql.places(terms) + ' ' + rest,
        terms.stream().map(Term::key).toArray());
  }
}
