package dev.colophon.cli.dataset.list;

import dev.colophon.cli.dataset.list.ListText.Line;
import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Joins lines into records. A parser that is given the whole file lets one stray quote swallow
 * every row after it, so it is given one record at a time.
 */
record Records(ListText text, Separator separator) {
  private static final int MAX_LINES = 200;

  /** Not {@code #1} or {@code #,url}, which begin rows and headers. */
  private static final Pattern COMMENT = Pattern.compile("(?i)\\s*\"?#(\\s\\s*[^,;\\s]|#|https?:)");

  /** A record, which begins on the line {@code first}. A blank one or a comment has no cells. */
  record Cells(Line first, int lines, List<String> values) {
    String at(int column) {
      return column < values.size() ? values.get(column) : "";
    }

    boolean hasUrl() {
      return values.stream().anyMatch(Row::isUrl);
    }
  }

  /** The record that begins that many lines ahead, which stays unread; null past the end. */
  @Nullable Cells peek(int distance) throws IOException {
    Line first = text.peek(distance);
    if (first == null) {
      return null;
    }
    if (COMMENT.matcher(first.text()).lookingAt() && !first.text().startsWith("#\t")) {
      return new Cells(first, 1, List.of());
    }
    List<String> values = separator.strictly(first.text());
    if (values == null) {
      Cells joined = joined(first, distance);
      return joined != null ? joined : new Cells(first, 1, separator.leniently(first.text()));
    }
    return new Cells(first, 1, values.stream().allMatch(String::isEmpty) ? List.of() : values);
  }

  private @Nullable Cells joined(Line first, int distance) throws IOException {
    List<String> alone = separator.leniently(first.text());
    StringBuilder record = new StringBuilder(first.text());
    for (int lines = 1; lines < MAX_LINES && record.length() < ListText.MAX_LINE; lines++) {
      Line next = text.peek(distance + lines);
      if (next == null || isRowLike(alone, next.text())) {
        return null;
      }
      record.append('\n').append(next.text());
      List<String> values =
          next.text().indexOf('"') < 0 ? null : separator.strictly(record.toString());
      if (values != null) {
        return new Cells(first, lines + 1, values);
      }
    }
    return null;
  }

  /** Whether the line has as many cells as the row, and a URL in the same one. */
  private boolean isRowLike(List<String> row, String line) {
    List<String> cells = separator.leniently(line);
    for (int i = 0; i < cells.size() && cells.size() == row.size(); i++) {
      if (Row.isUrl(row.get(i)) && Row.isUrl(cells.get(i))) {
        return true;
      }
    }
    return false;
  }
}
