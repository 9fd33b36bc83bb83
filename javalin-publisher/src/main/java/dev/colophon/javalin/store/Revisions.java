package dev.colophon.javalin.store;

import java.time.Instant;
import java.util.List;
import org.jdbi.v3.core.Handle;
import org.jspecify.annotations.Nullable;

/** Each version that a post or a page has had. */
public record Revisions(Handle handle) {
  /**
   * One version.
   *
   * @param signedPage the page as it was signed, if the post was public
   * @param attribution the JWS that went with that page
   */
  public record Revision(
      long id,
      long post,
      long author,
      Instant created,
      String title,
      String excerpt,
      String content,
      @Nullable String signedPage,
      @Nullable String attribution) {}

  public void add(
      Post post, User editor, @Nullable String signedPage, @Nullable String attribution) {
    handle
        .createUpdate("INSERT INTO revisions VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)")
        .bind(0, Database.next(handle, "revisions"))
        .bind(1, post.id())
        .bind(2, editor.id())
        .bind(3, post.modified().getEpochSecond())
        .bind(4, post.title().raw())
        .bind(5, post.excerpt().raw())
        .bind(6, post.content().raw())
        .bind(7, signedPage)
        .bind(8, attribution)
        .execute();
  }

  public long count(Post post) {
    return handle
        .select("SELECT COUNT(*) FROM revisions WHERE post_id = ?", post.id())
        .mapTo(Long.class)
        .one();
  }

  /** The newest first. */
  public List<Revision> of(Post post, long offset, int limit) {
    return handle
        .select(
            "SELECT * FROM revisions WHERE post_id = ? ORDER BY id DESC LIMIT ? OFFSET ?",
            post.id(),
            limit,
            offset)
        .map(
            (row, context) ->
                new Revision(
                    row.getLong("id"),
                    post.id(),
                    row.getLong("author_id"),
                    Sql.instant(row, "created_at"),
                    row.getString("title"),
                    row.getString("excerpt"),
                    row.getString("content"),
                    row.getString("signed_page"),
                    row.getString("attribution")))
        .list();
  }
}
