package dev.colophon.javalin.store;

import dev.colophon.text.Tokens;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jdbi.v3.core.Handle;
import org.jspecify.annotations.Nullable;

/** A listing of one type. Only column names of ours, never a caller's text, go into its SQL. */
public final class PostQuery {
  private static final int MAX_WORDS = 9;

  /** What a listing is sorted by. Ties go by id. */
  public enum Order {
    DATE("dated_at"),
    MODIFIED("modified_at"),
    ID("id"),
    TITLE("sort_title"),
    SLUG("slug"),
    AUTHOR("author_id"),
    PARENT("parent_id"),
    MENU_ORDER("menu_order");

    private final String column;

    Order(String column) {
      this.column = column;
    }
  }

  private final List<String> conditions = new ArrayList<>();
  private final List<Object> values = new ArrayList<>();
  private final List<Object> rankValues = new ArrayList<>();
  private boolean isCounted = true;
  private Order order = Order.DATE;
  private boolean ascending;
  private boolean findsFew;
  private String rank = "";

  /** Whatever is not public is listed only for its author, and for an administrator. */
  public PostQuery(Post.Type type, Set<Post.Status> statuses, @Nullable User viewer) {
    in("type", List.of(Tokens.of(type)));
    in("status", statuses.stream().map(Tokens::of).toList());
    if (!statuses.stream().allMatch(Post.Status::isPublic)
        && (viewer == null || !viewer.isAdministrator())) {
      conditions.add(
          statuses.stream().anyMatch(Post.Status::isPublic)
              ? "(status IN ('publish', 'inherit') OR author_id = ?)"
              : "author_id = ?");
      values.add(viewer == null ? 0L : viewer.id());
    }
  }

  /** Each filter does nothing if it is given nothing. */
  public PostQuery byAuthors(List<Long> ids) {
    return in("author_id", ids);
  }

  public PostQuery withIds(List<Long> ids) {
    findsFew |= !ids.isEmpty();
    return uncounted(ids).in("id", ids);
  }

  public PostQuery withoutIds(List<Long> ids) {
    return uncounted(ids).in("id NOT", ids);
  }

  public PostQuery withSlugs(List<String> slugs) {
    findsFew |= !slugs.isEmpty();
    return uncounted(slugs).in("slug", slugs);
  }

  public PostQuery withParents(List<Long> ids) {
    if (!ids.isEmpty() && !ids.contains(0L)) {
      // It lets the index of children serve.
      conditions.add("parent_id > 0");
      findsFew = true;
    }
    return uncounted(ids).in("parent_id", ids);
  }

  public PostQuery withMimeType(String start) {
    return start.isEmpty() ? this : where("mime_type LIKE ? ESCAPE '!'", literal(start) + '%');
  }

  public PostQuery after(Order time, Optional<Instant> instant) {
    return instant.map(at -> where(time.column + " > ?", at.getEpochSecond())).orElse(this);
  }

  public PostQuery before(Order time, Optional<Instant> instant) {
    return instant.map(at -> where(time.column + " < ?", at.getEpochSecond())).orElse(this);
  }

  /** Every word must occur in the title, the excerpt or the content. */
  public PostQuery containing(String words) {
    Stream.of(PlainText.fold(words).split("\\s+"))
        .filter(word -> !word.isEmpty())
        .limit(MAX_WORDS)
        .forEach(word -> where("search_text LIKE ? ESCAPE '!'", '%' + literal(word) + '%'));
    return this;
  }

  public PostQuery orderedBy(Order column, boolean upwards) {
    order = column;
    ascending = upwards;
    return this;
  }

  public PostQuery titlesFirst(String words) {
    rank = "CASE WHEN sort_title LIKE ? ESCAPE '!' THEN 0 ELSE 1 END";
    rankValues.add('%' + literal(PlainText.fold(words.strip())) + '%');
    return this;
  }

  public PostQuery inOrderOf(List<Long> ids) {
    rank =
        IntStream.range(0, ids.size())
            .mapToObj(i -> " WHEN ? THEN " + i)
            .collect(Collectors.joining("", "CASE id", " END"));
    rankValues.addAll(ids);
    return this;
  }

  public long count(Handle handle) {
    return handle
        .select(
            (isCounted
                    ? "SELECT COALESCE(SUM(total), 0) FROM post_counts"
                    : "SELECT COUNT(*) FROM posts")
                + where(),
            values.toArray())
        .mapTo(Long.class)
        .one();
  }

  /** Skipping rows takes time, so a page in the second half is read from the end. */
  public List<Post> list(Handle handle, long total, long offset, int limit) {
    long wanted = Math.min(limit, total - offset);
    if (wanted <= 0) {
      return List.of();
    }
    boolean fromEnd = offset > total / 2;
    String direction = ascending != fromEnd ? " ASC" : " DESC";
    List<Object> all = new ArrayList<>(values);
    all.addAll(rankValues);
    all.addAll(List.of(wanted, fromEnd ? total - offset - wanted : offset));
    // Given a bare column, SQLite walks the index that is in order, and not the one that finds the
    // few.
    String key = findsFew ? "COALESCE(" + order.column + ", " + order.column + ")" : order.column;
    String sorting =
        (rank.isEmpty() ? "" : rank + (fromEnd ? " DESC, " : ", "))
            + key
            + direction
            + (order == Order.ID ? "" : ", id" + direction);
    // The ids come from an index alone, so the rows that are skipped are never read.
    List<Long> ids =
        new ArrayList<>(
            handle
                .select(
                    "SELECT id FROM posts" + where() + " ORDER BY " + sorting + " LIMIT ? OFFSET ?",
                    all.toArray())
                .mapTo(Long.class)
                .list());
    if (fromEnd) {
      Collections.reverse(ids);
    }
    if (ids.isEmpty()) {
      return List.of();
    }
    // A post may have become private in between.
    List<Object> again = new ArrayList<>(ids);
    again.addAll(values);
    return handle
        .select(
            "SELECT * FROM posts WHERE id IN "
                + Sql.places(ids)
                + " AND CASE WHEN "
                + String.join(" AND ", conditions)
                + " THEN 1 ELSE 0 END = 1",
            again.toArray())
        .map((row, context) -> Posts.post(row))
        .list()
        .stream()
        .sorted(Comparator.comparingInt(post -> ids.indexOf(post.id())))
        .toList();
  }

  private String where() {
    return " WHERE " + String.join(" AND ", conditions);
  }

  private PostQuery where(String condition, Object value) {
    isCounted = false;
    conditions.add(condition);
    values.add(value);
    return this;
  }

  private PostQuery uncounted(List<?> filter) {
    isCounted &= filter.isEmpty();
    return this;
  }

  private PostQuery in(String column, List<?> allowed) {
    if (!allowed.isEmpty()) {
      conditions.add(column + " IN " + Sql.places(allowed));
      values.addAll(allowed);
    }
    return this;
  }

  private static String literal(String text) {
    return text.replaceAll("[!%_]", "!$0");
  }
}
