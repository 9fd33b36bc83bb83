package dev.colophon.cli.dataset;

import dev.colophon.cli.dataset.list.Row;
import dev.colophon.cli.dataset.list.UrlList;
import dev.colophon.json.JsonObject;
import dev.colophon.text.BadInputException;
import dev.colophon.text.Hex;
import dev.colophon.text.Printable;
import dev.colophon.web.Url;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.util.Locale;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads a whole list into the index, before anything is asked or written. */
final class Intake {
  private final ListOptions options;
  private final Index index;
  private final Consumer<String> say;
  private long rows;
  private long badRows;
  private @Nullable Row firstBad;

  Intake(ListOptions options, Index index, Consumer<String> say) {
    this.options = options;
    this.index = index;
    this.say = say;
  }

  /** Returns what a summary says of the list. */
  JsonObject read(Path file) throws IOException {
    boolean isPiped = file.toString().equals("-");
    String label = isPiped ? "standard input" : file.toString();
    if (!isPiped && Files.isDirectory(file)) {
      throw new IOException("Cannot read the list " + label + ": it is a folder.");
    }
    MessageDigest digest = Sha256.begin();
    try (InputStream in =
        new DigestInputStream(isPiped ? System.in : Files.newInputStream(file), digest)) {
      UrlList list = new UrlList(in, label, options.choices());
      for (Row row = list.next(); row != null; row = list.next()) {
        add(row);
      }
      tell(label, list);
      return JsonObject.EMPTY
          .with("name", isPiped ? label : String.valueOf(file.getFileName()))
          .with("sha256", Hex.encode(digest.digest()))
          .with("layout", list.layout());
    } catch (BadInputException e) {
      throw new IOException("Cannot read the list " + label + ": " + e.reason() + ".", e);
    }
  }

  private void add(Row listed) throws IOException {
    Url url = listed.url();
    Row row =
        url != null && url.isPrivate() && !options.allowsPrivate
            ? listed.refused(
                "It names a private address, which a list may do only with --allow-private.")
            : listed;
    index.add(row);
    rows++;
    if (row.url() == null && badRows++ == 0) {
      firstBad = row;
    }
  }

  private void tell(String label, UrlList list) {
    String example = firstBad == null ? "" : where(firstBad) + ": " + firstBad.problem();
    if (rows == badRows) {
      throw BadInputException.malformed(
          rows == 0
              ? "it has no rows"
              : "no row can be checked. The first is on " + example.replaceFirst("\\.$", ""));
    }
    say.accept("Read " + counted(rows, "row") + " from " + label + ": " + list.layout() + ".");
    if (badRows > 0) {
      say.accept(counted(badRows, "row") + " cannot be checked. The first is on " + example);
    }
    Row guessed = list.firstGuessed();
    if (guessed != null) {
      say.accept(
          "The list is not UTF-8 on "
              + where(guessed)
              + ", and was read as Windows-1252. If that is wrong, give --encoding.");
    }
  }

  private static String where(Row row) {
    return "line " + row.line() + ", " + Printable.quote(row.given());
  }

  static String counted(long count, String noun) {
    return String.format(Locale.ROOT, "%,d %s%s", count, noun, count == 1 ? "" : "s");
  }
}
