package dev.colophon.cli.dataset.list;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;

/** What stands between a row's cells. Those that URLs never hold come first. */
public enum Separator {
  TAB('\t'),
  SEMICOLON(';'),
  COMMA(','),
  PIPE('|'),
  /** One column, whose cells may still be quoted. */
  NONE('\uFFFF');

  final char mark;

  Separator(char mark) {
    this.mark = mark;
  }

  /** The cells of one record by RFC 4180, or null if its quotes are wrong. */
  @Nullable List<String> strictly(String text) {
    if (text.indexOf('"') < 0) {
      return plainly(text);
    }
    CSVFormat format =
        CSVFormat.RFC4180.builder().setDelimiter(mark).setIgnoreSurroundingSpaces(true).get();
    try (CSVParser parser = CSVParser.parse(text, format)) {
      List<CSVRecord> records = parser.getRecords();
      return records.size() == 1 ? records.get(0).stream().map(Row::trimmed).toList() : null;
    } catch (IOException | UncheckedIOException e) {
      return null;
    }
  }

  /** The cells of one line. Many programs write quotes as they are, without quoting the cell. */
  List<String> leniently(String line) {
    List<String> cells = strictly(line);
    return cells != null ? cells : plainly(line);
  }

  private List<String> plainly(String line) {
    return List.of(line.split(this == PIPE ? "\\|" : String.valueOf(mark), -1)).stream()
        .map(Row::trimmed)
        .toList();
  }
}
