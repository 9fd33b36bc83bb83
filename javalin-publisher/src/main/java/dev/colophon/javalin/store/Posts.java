package dev.colophon.javalin.store;

import dev.colophon.json.JsonReader;
import dev.colophon.text.Tokens;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import org.jdbi.v3.core.Handle;

/** Posts, pages and media items, with the counts and the visibility that follow from them. */
public record Posts(Handle handle) {
  private static final int MAX_SORT_TITLE = 100;

  public long nextId() {
    return Database.next(handle, "posts");
  }

  public Optional<Post> find(long id) {
    return handle
        .select("SELECT * FROM posts WHERE id = ?", id)
        .map((row, context) -> post(row))
        .findOne();
  }

  /** The published post or page at an address. */
  public Optional<Post> published(String slug) {
    return handle
        .select(
            "SELECT * FROM posts WHERE slug = ? AND type IN ('post', 'page') AND status ="
                + " 'publish'",
            slug)
        .map((row, context) -> post(row))
        .findFirst();
  }

  /** Posts and pages share their addresses. Media items have slugs of their own. */
  public boolean isTaken(String slug, Post by) {
    return handle
        .select("SELECT type FROM posts WHERE slug = ? AND id <> ?", slug, by.id())
        .mapTo(String.class)
        .list()
        .stream()
        .anyMatch(type -> type.equals("attachment") == (by.type() == Post.Type.ATTACHMENT));
  }

  public boolean hasPublished(long author) {
    return handle
        .select(
            "SELECT 1 FROM post_counts WHERE author_id = ? AND status = 'publish' AND total > 0",
            author)
        .mapTo(Integer.class)
        .findFirst()
        .isPresent();
  }

  /** Stores it, new or changed. Its media items become public, or cease to be, with it. */
  public void save(Post post) {
    Optional<Post> before = find(post.id());
    String values =
        "type = :type, status = :status, author_id = :author, parent_id = :parent, slug = :slug,"
            + " dated_at = :date, modified_at = :modified, menu_order = :order, mime_type = :mime,"
            + " sort_title = :sort, search_text = :search, title = :title, title_html = :titleHtml,"
            + " excerpt = :excerpt, excerpt_html = :excerptHtml, content = :content, content_html ="
            + " :contentHtml, details = :details";
    String sortTitle = PlainText.folded(post.title().html());
    handle
        .createUpdate(
            before.isPresent()
                ? "UPDATE posts SET " + values + " WHERE id = :id"
                : "INSERT INTO posts VALUES (:id, " + values.replaceAll("\\w+ = ", "") + ")")
        .bind("id", post.id())
        .bind("type", Tokens.of(post.type()))
        .bind("status", Tokens.of(post.status()))
        .bind("author", post.author())
        .bind("parent", post.parent())
        .bind("slug", post.slug())
        .bind("date", post.date().getEpochSecond())
        .bind("modified", post.modified().getEpochSecond())
        .bind("order", post.menuOrder())
        .bind("mime", post.mimeType())
        .bind("sort", PlainText.cut(sortTitle, MAX_SORT_TITLE))
        .bind(
            "search",
            sortTitle
                + '\n'
                + PlainText.folded(post.excerpt().html() + ' ' + post.content().html()))
        .bind("title", post.title().raw())
        .bind("titleHtml", post.title().html())
        .bind("excerpt", post.excerpt().raw())
        .bind("excerptHtml", post.excerpt().html())
        .bind("content", post.content().raw())
        .bind("contentHtml", post.content().html())
        .bind("details", post.details().toString())
        .execute();
    before.ifPresent(old -> count(old, -1));
    count(post, 1);
    if (before.isPresent() && before.get().status().isPublic() != post.status().isPublic()) {
      childrenOf(post).stream()
          .filter(
              child ->
                  child.status() == Post.Status.INHERIT || child.status() == Post.Status.WITHHELD)
          .forEach(
              child ->
                  save(
                      child.placed(
                          post.status().isPublic() ? Post.Status.INHERIT : Post.Status.WITHHELD,
                          post.id())));
    }
  }

  /** Its children lose their parent. A media item that was withheld with it becomes private. */
  public void delete(Post post) {
    childrenOf(post)
        .forEach(
            child ->
                save(
                    child.placed(
                        child.status() == Post.Status.WITHHELD
                            ? Post.Status.PRIVATE
                            : child.status(),
                        0)));
    handle.execute("DELETE FROM posts WHERE id = ?", post.id());
    count(post, -1);
  }

  private List<Post> childrenOf(Post post) {
    return handle
        .select("SELECT * FROM posts WHERE parent_id = ? AND parent_id > 0", post.id())
        .map((row, context) -> post(row))
        .list();
  }

  private void count(Post post, int change) {
    handle.execute(
        "INSERT INTO post_counts VALUES (?, ?, ?, ?) ON CONFLICT (type, status, author_id) DO"
            + " UPDATE SET total = post_counts.total + excluded.total",
        Tokens.of(post.type()),
        Tokens.of(post.status()),
        post.author(),
        change);
  }

  static Post post(ResultSet row) throws SQLException {
    return new Post(
        row.getLong("id"),
        Sql.token(Post.Type.class, row, "type"),
        Sql.token(Post.Status.class, row, "status"),
        row.getLong("author_id"),
        row.getLong("parent_id"),
        row.getString("slug"),
        Sql.instant(row, "dated_at"),
        Sql.instant(row, "modified_at"),
        row.getLong("menu_order"),
        row.getString("mime_type"),
        markup(row, "title"),
        markup(row, "excerpt"),
        markup(row, "content"),
        JsonReader.readObject(row.getString("details")));
  }

  private static Post.Markup markup(ResultSet row, String column) throws SQLException {
    return new Post.Markup(row.getString(column), row.getString(column + "_html"));
  }
}
