package dev.colophon.cli.dataset.list;

import dev.colophon.cli.dataset.list.ListText.Line;
import dev.colophon.cli.dataset.list.Records.Cells;
import dev.colophon.text.Ascii;
import dev.colophon.text.BadInputException;
import dev.colophon.text.Tokens;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The rows of a list, one at a time. */
public final class UrlList {
  private static final Pattern DECLARED = Pattern.compile("(?i)\"?sep=(.)\"?[,;\\s]*");

  /** What the user said about the list. What is null is worked out. */
  public record Choices(
      @Nullable String column, @Nullable Separator separator, @Nullable Charset encoding) {}

  private final ListText text;
  private final Records records;
  private final @Nullable Cells header;
  private final int column;
  private @Nullable Row firstGuessed;

  /**
   * Reads as much as it takes to tell the layout.
   *
   * @param name the file's, whose ending decides where nothing else does
   * @throws BadInputException if it is not a list, or its column is not clear
   */
  public UrlList(InputStream in, String name, Choices choices) throws IOException {
    text = new ListText(in, choices.encoding());
    Separator declared = declared();
    Separator known = choices.separator() != null ? choices.separator() : declared;
    Sample sample = known != null ? new Sample(text, known) : bestSample(name);
    records = new Records(text, sample.separator);
    header = sample.header(choices.column());
    column = sample.column(choices.column());
  }

  /** Excel's first line, {@code sep=;}. */
  private @Nullable Separator declared() throws IOException {
    Line first = text.peek(0);
    Matcher line = DECLARED.matcher(first == null ? "" : first.text());
    if (!line.matches()) {
      return null;
    }
    text.skip(1);
    for (Separator separator : Separator.values()) {
      if (separator.mark == line.group(1).charAt(0)) {
        return separator;
      }
    }
    throw BadInputException.malformed("its sep= line names no comma, semicolon, tab or pipe");
  }

  private Sample bestSample(String name) throws IOException {
    boolean isNamedAsTable = Ascii.lower(name).matches("(?s).*\\.[ct]sv");
    Sample best = new Sample(text, Separator.NONE);
    long bestFit = 0;
    for (Separator separator :
        List.of(Separator.TAB, Separator.SEMICOLON, Separator.COMMA, Separator.PIPE)) {
      Sample sample = new Sample(text, separator);
      long fit = sample.fit(isNamedAsTable);
      if (fit > bestFit) {
        best = sample;
        bestFit = fit;
      }
    }
    return best;
  }

  /** The next row, or null at the end. Blank lines, comments and the header are not rows. */
  public @Nullable Row next() throws IOException {
    for (Cells cells = records.peek(0); cells != null; cells = records.peek(0)) {
      text.skip(cells.lines());
      if (isRow(cells)) {
        Line line = cells.first();
        Row row =
            line.isCut()
                ? Row.bad(
                    line.number(), cells.at(column), "The line is longer than the limit of 1 MiB.")
                : Row.of(line.number(), cells.at(column));
        if (firstGuessed == null && line.isGuessed() && !Ascii.isAscii(row.given())) {
          firstGuessed = row;
        }
        return row;
      }
    }
    return null;
  }

  private boolean isRow(Cells cells) {
    // Files that were joined each bring their header.
    boolean isHeading =
        header != null
            && (cells.first().number() <= header.first().number()
                || cells.values().equals(header.values()));
    // A broken formula leaves #N/A or #REF!, which is a row that lost its URL.
    boolean isComment =
        cells.at(0).startsWith("#")
            && !Row.isUrl(cells.at(column))
            && !cells.at(column).matches("#(N/A|[A-Z/0]+[!?])");
    return !cells.values().isEmpty() && !isHeading && !isComment;
  }

  /** How the list is being read, as a phrase. */
  public String layout() {
    Separator separator = records.separator();
    return (separator == Separator.NONE
            ? "one URL a line"
            : Tokens.of(separator) + "-separated, column " + Sample.name(header, column))
        + (header == null ? "" : ", header on line " + header.first().number());
  }

  /** The first row so far whose URL was not UTF-8, and was taken for Windows-1252. */
  public @Nullable Row firstGuessed() {
    return firstGuessed;
  }
}
