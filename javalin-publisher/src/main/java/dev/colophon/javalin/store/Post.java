package dev.colophon.javalin.store;

import dev.colophon.json.Json;
import dev.colophon.json.JsonObject;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A post, a page or a media item. A media item's excerpt is its caption, and its content its
 * description.
 *
 * @param parent 0 for none
 * @param slug empty for a draft that has not chosen one
 * @param details what no listing filters or sorts by
 */
public record Post(
    long id,
    Type type,
    Status status,
    long author,
    long parent,
    String slug,
    Instant date,
    Instant modified,
    long menuOrder,
    String mimeType,
    Markup title,
    Markup excerpt,
    Markup content,
    JsonObject details) {

  /** The kinds, by WordPress's names. */
  public enum Type {
    POST("posts"),
    PAGE("pages"),
    ATTACHMENT("media");

    /** Its route in the REST API. */
    public final String route;

    Type(String collection) {
      this.route = "/wp/v2/" + collection;
    }
  }

  /** Who may see it. */
  public enum Status {
    PUBLISH,
    DRAFT,
    PENDING,
    PRIVATE,
    TRASH,
    /** A media item that has no parent, or a published one. */
    INHERIT,
    /** A media item whose parent is not published. The API calls this {@code inherit} too. */
    WITHHELD;

    public boolean isPublic() {
      return this == PUBLISH || this == INHERIT;
    }
  }

  /** Text as it was sent, and as the HTML that is safe to show. */
  public record Markup(String raw, String html) {
    public static final Markup NONE = new Markup("", "");
  }

  /** One that is not stored yet. */
  public static Post blank(long id, Type type, long author, Instant now) {
    return new Post(
        id,
        type,
        type == Type.ATTACHMENT ? Status.INHERIT : Status.DRAFT,
        author,
        0,
        "",
        now,
        now,
        0,
        "",
        Markup.NONE,
        Markup.NONE,
        Markup.NONE,
        JsonObject.EMPTY);
  }

  public boolean isVisibleTo(@Nullable User user) {
    return status.isPublic() || (user != null && user.mayManage(author));
  }

  /** What its author states in its claims. */
  public JsonObject terms() {
    return details.object("terms");
  }

  /** A whole number among its details, or 0. */
  public long number(String name) {
    return details.get(name) instanceof Json.Numeral number ? Long.parseLong(number.text()) : 0;
  }

  public Post withDetails(JsonObject changed) {
    return new Post(
        id, type, status, author, parent, slug, date, modified, menuOrder, mimeType, title, excerpt,
        content, changed);
  }

  Post placed(Status newStatus, long newParent) {
    return new Post(
        id, type, newStatus, author, newParent, slug, date, modified, menuOrder, mimeType, title,
        excerpt, content, details);
  }
}
