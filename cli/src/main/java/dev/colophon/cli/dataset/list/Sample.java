package dev.colophon.cli.dataset.list;

import static java.util.Comparator.comparingLong;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;

import dev.colophon.cli.dataset.list.Records.Cells;
import dev.colophon.text.BadInputException;
import dev.colophon.text.Printable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The first records of a list, as one separator splits them, and the layout that they suggest. */
final class Sample {
  private static final int MAX_LINES = 500;
  private static final int MAX_CHARACTERS = 1 << 20;
  private static final Pattern URL_NAME =
      Pattern.compile("(?i)[^/:]*(ur[li]|link|href|address|src)(s|es)?(\\b|_)[^/]*");
  private static final Pattern PLAIN_URL_NAME = Pattern.compile("(?i)#?ur[li]s?");

  final Separator separator;

  /** The records that hold a URL. */
  private final List<Cells> rows = new ArrayList<>();

  /** The records before the first of those: titles, the header, and bad rows. */
  private final List<Cells> opening = new ArrayList<>();

  Sample(ListText text, Separator separator) throws IOException {
    this.separator = separator;
    Records records = new Records(text, separator);
    int characters = 0;
    for (int line = 0; line < MAX_LINES && characters < MAX_CHARACTERS; ) {
      Cells cells = records.peek(line);
      if (cells == null) {
        break;
      }
      line += cells.lines();
      characters += cells.first().text().length();
      characters += cells.values().stream().mapToInt(String::length).sum();
      if (cells.hasUrl()) {
        rows.add(cells);
      } else if (rows.isEmpty() && !cells.values().isEmpty()) {
        opening.add(cells);
      }
    }
  }

  /**
   * How well the separator fits; zero if the list is not a table with it. URLs may hold commas and
   * semicolons, so it takes more than their presence.
   *
   * @param isNamedAsTable whether the file's name says CSV or TSV
   */
  long fit(boolean isNamedAsTable) {
    if (rows.isEmpty()) {
      return opening.stream().filter(cells -> cells.values().size() > 1).count();
    }
    List<Cells> split = rows.stream().filter(cells -> cells.values().size() > 1).toList();
    Cells header = header(null);
    if (header != null && header.values().size() == 1) {
      return 0;
    }
    long alike =
        split.stream()
            .collect(groupingBy(cells -> cells.values().size(), counting()))
            .values()
            .stream()
            .max(Long::compare)
            .orElse(0L);
    if (header != null && (alike > 0 || hasUrlName(header))) {
      return 2L * MAX_LINES + alike;
    }
    long plain = split.stream().filter(this::cannotBeOneUrl).count();
    boolean isTable =
        separator == Separator.TAB
            ? plain > 0
            : 2 * plain > rows.size()
                || (isNamedAsTable
                    && 2 * alike > rows.size()
                    && (plain > 0 || !split.stream().allMatch(Sample::goesOnAsUrl)));
    return isTable ? alike + plain : 0;
  }

  private boolean cannotBeOneUrl(Cells cells) {
    String line = cells.first().text().strip();
    return separator == Separator.TAB
        || !Row.isUrl(cells.at(0))
        || line.startsWith("\"")
        || line.endsWith(String.valueOf(separator.mark))
        || line.contains(separator.mark + "\"")
        || (line.indexOf(' ', line.indexOf(separator.mark)) > 0 && !line.contains(" #"));
  }

  /** As in {@code /w_300,h_200/cat.jpg} or {@code /cat.jpg;session=1}. */
  private static boolean goesOnAsUrl(Cells cells) {
    return cells.values().stream()
        .skip(1)
        .anyMatch(cell -> !Row.isUrl(cell) && (cell.contains("/") || cell.contains("=")));
  }

  /** The record that names the columns, if one does. */
  @Nullable Cells header(@Nullable String chosen) {
    int width = rows.isEmpty() ? 1 : rows.get(0).values().size();
    return opening.stream()
        .filter(
            cells ->
                hasUrlName(cells)
                    || named(cells, chosen) >= 0
                    || (width > 1 && filled(cells) > 1 && isAllWords(cells)))
        .max(
            comparingLong((Cells cells) -> named(cells, chosen) >= 0 ? 1 : 0)
                .thenComparingLong(cells -> plainlyNamed(cells) >= 0 ? 1 : 0)
                .thenComparingLong(cells -> Math.min(width, filled(cells)))
                .thenComparingLong(cells -> hasUrlName(cells) ? 1 : 0))
        .orElse(null);
  }

  /** A first row whose URL is missing or mistyped is a bad row, not a header. */
  private boolean isAllWords(Cells cells) {
    return columnsWhere(column -> urlsIn(column) > 0).stream()
        .map(cells::at)
        .allMatch(cell -> !cell.isEmpty() && !cell.contains("/") && !cell.contains("."));
  }

  /**
   * The column of URLs, from 0.
   *
   * @param chosen a name, or a number from 1
   * @throws BadInputException if there is no such column, or several could be meant
   */
  int column(@Nullable String chosen) {
    Cells header = header(chosen);
    if (chosen != null) {
      return chosenColumn(header, chosen);
    }
    if (header != null && plainlyNamed(header) >= 0) {
      return plainlyNamed(header);
    }
    IntPredicate isNamed = column -> header != null && isUrlName(header.at(column));
    long most = IntStream.range(0, width()).mapToLong(this::urlsIn).max().orElse(0);
    List<Integer> found = columnsWhere(column -> urlsIn(column) > 0 && isNamed.test(column));
    if (found.isEmpty()) {
      found = columnsWhere(most == 0 ? isNamed : column -> 2 * urlsIn(column) > most);
    }
    if (found.size() > 1) {
      throw BadInputException.malformed(
          "several columns hold URLs; choose one with --column: " + names(header, found));
    }
    return found.isEmpty() ? 0 : found.get(0);
  }

  private int chosenColumn(@Nullable Cells header, String chosen) {
    int column = header == null ? -1 : named(header, chosen);
    if (column < 0 && chosen.matches("\\d{1,6}")) {
      column = Integer.parseInt(chosen) - 1;
    }
    if (column < 0 || column >= width()) {
      throw BadInputException.malformed(
          "it has no column "
              + Printable.quote(chosen)
              + ", only "
              + names(header, columnsWhere(any -> true)));
    }
    return column;
  }

  private static String names(@Nullable Cells header, List<Integer> columns) {
    return String.join(
        ", ", columns.stream().limit(20).map(column -> name(header, column)).toList());
  }

  static String name(@Nullable Cells header, int column) {
    return (column + 1)
        + (header == null || header.at(column).isEmpty()
            ? ""
            : " (" + Printable.quote(header.at(column)) + ")");
  }

  private int width() {
    return (rows.isEmpty() ? opening : rows)
        .stream().mapToInt(cells -> cells.values().size()).max().orElse(1);
  }

  private List<Integer> columnsWhere(IntPredicate test) {
    return IntStream.range(0, width()).filter(test).boxed().toList();
  }

  private long urlsIn(int column) {
    return rows.stream().filter(cells -> Row.isUrl(cells.at(column))).count();
  }

  private static long filled(Cells cells) {
    return cells.values().stream().filter(cell -> !cell.isEmpty()).count();
  }

  private static boolean hasUrlName(Cells cells) {
    return cells.values().stream().anyMatch(Sample::isUrlName);
  }

  private static boolean isUrlName(String cell) {
    return cell.length() < 100 && URL_NAME.matcher(cell).matches();
  }

  private static int plainlyNamed(Cells cells) {
    return IntStream.range(0, cells.values().size())
        .filter(column -> PLAIN_URL_NAME.matcher(cells.at(column)).matches())
        .findFirst()
        .orElse(-1);
  }

  /** A number in a row is a value, and does not make that row the header. */
  private static int named(Cells cells, @Nullable String name) {
    return name == null || name.matches("\\d+")
        ? -1
        : cells.values().stream().map(Sample::folded).toList().indexOf(folded(name));
  }

  private static String folded(String name) {
    return name.toLowerCase(Locale.ROOT).replaceAll("[\\s_-]", "");
  }
}
