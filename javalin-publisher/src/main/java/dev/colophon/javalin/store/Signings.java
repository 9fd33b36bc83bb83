package dev.colophon.javalin.store;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import org.jdbi.v3.core.Handle;
import org.jspecify.annotations.Nullable;

/** Each time that a media item was signed, with the attestations of all its sizes. */
public record Signings(Handle handle) {
  /** Its id is that of the full size's attestation. */
  public record Signing(
      String id, long post, long author, String title, Instant created, LocalDate expires) {}

  /**
   * One attestation.
   *
   * @param renews null for a first one
   * @param embedded a first one's twin inside the file, which hashes other bytes
   */
  public record Attestation(
      String id,
      String size,
      @Nullable String renews,
      String envelope,
      @Nullable String embedded) {}

  public void add(Signing signing) {
    handle.execute(
        "INSERT INTO signings VALUES (?, ?, ?, ?, ?, ?, ?)",
        signing.id(),
        Database.next(handle, "signings"),
        signing.post(),
        signing.author(),
        signing.title(),
        signing.created().getEpochSecond(),
        signing.expires().toString());
  }

  public void add(String signing, Attestation attestation) {
    handle
        .createUpdate("INSERT INTO attestations VALUES (?, ?, ?, ?, ?, ?)")
        .bind(0, attestation.id())
        .bind(1, signing)
        .bind(2, attestation.size())
        .bind(3, attestation.renews())
        .bind(4, attestation.envelope())
        .bind(5, attestation.embedded())
        .execute();
  }

  public void extend(Signing signing, LocalDate until) {
    handle.execute(
        "UPDATE signings SET expires = ? WHERE id = ? AND expires < ?",
        until.toString(),
        signing.id(),
        until.toString());
  }

  /** The claims of a media item belong to its author, and go by its title. */
  public void follow(Post item) {
    handle.execute(
        "UPDATE signings SET author_id = ?, title = ? WHERE post_id = ?",
        item.author(),
        PlainText.of(item.title().html()),
        item.id());
  }

  /** The signing that an attestation of any size, or a renewal, belongs to. */
  public Optional<Signing> holding(String attestation) {
    return handle
        .select(
            "SELECT signings.* FROM attestations JOIN signings ON signings.id = signing_id WHERE"
                + " attestations.id = ?",
            attestation)
        .map((row, context) -> signing(row))
        .findOne();
  }

  public List<Attestation> attestationsOf(Signing signing) {
    return handle
        .select("SELECT * FROM attestations WHERE signing_id = ? ORDER BY size, id", signing.id())
        .map(
            (row, context) ->
                new Attestation(
                    row.getString("id"),
                    row.getString("size"),
                    row.getString("renews"),
                    row.getString("envelope"),
                    row.getString("embedded")))
        .list();
  }

  /** Takes 0 for every media item. */
  public long count(User viewer, long post) {
    return handle
        .select("SELECT COUNT(*) FROM signings" + where(viewer, post))
        .mapTo(Long.class)
        .one();
  }

  /** The newest first. */
  public List<Signing> list(User viewer, long post, long offset, int limit) {
    return handle
        .select(
            "SELECT * FROM signings"
                + where(viewer, post)
                + " ORDER BY number DESC LIMIT ? OFFSET ?",
            limit,
            offset)
        .map((row, context) -> signing(row))
        .list();
  }

  private static String where(User viewer, long post) {
    return " WHERE "
        + (viewer.isAdministrator() ? "1 = 1" : "author_id = " + viewer.id())
        + (post == 0 ? "" : " AND post_id = " + post);
  }

  private static Signing signing(ResultSet row) throws SQLException {
    return new Signing(
        row.getString("id"),
        row.getLong("post_id"),
        row.getLong("author_id"),
        row.getString("title"),
        Sql.instant(row, "created_at"),
        LocalDate.parse(row.getString("expires")));
  }
}
