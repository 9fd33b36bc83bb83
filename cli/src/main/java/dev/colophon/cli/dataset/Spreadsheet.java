package dev.colophon.cli.dataset;

import dev.colophon.json.JsonObject;
import dev.colophon.text.Printable;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;

/** Writes results as CSV that Excel reads as UTF-8, and in which no cell is a formula. */
final class Spreadsheet {
  private static final List<String> COLUMNS =
      List.of(
          "row",
          "line",
          "url",
          "outcome",
          "retry",
          "ai_training",
          "protocol",
          "status",
          "binding",
          "signer_level",
          "signer_name",
          "signer_key",
          "checked_at",
          "detail");

  /**
   * Where a formula could begin. A spreadsheet that is set to semicolons starts a cell after each
   * one, quoted or not, and East Asian ones take the full-width signs too.
   */
  private static final Pattern FORMULA =
      Pattern.compile("(?<=^|;)(?=[\\p{Z}\\p{Cf}\"]*+[-=+@\uFF0D\uFF1D\uFF0B\uFF20])");

  private final Writer out;

  Spreadsheet(Writer out) throws IOException {
    this.out = out;
    out.write('\uFEFF');
    write(COLUMNS);
  }

  void add(JsonObject brief) throws IOException {
    JsonObject lead = brief.object("lead");
    write(
        List.of(
            String.valueOf(brief.integer("row")),
            String.valueOf(brief.integer("line")),
            brief.text("url"),
            brief.text("outcome"),
            String.valueOf(brief.isTrue("retry")),
            brief.text("aiTraining"),
            lead.text("protocol"),
            lead.text("status"),
            lead.text("binding"),
            lead.text("signerLevel"),
            lead.text("signerName"),
            lead.text("signerKey"),
            brief.text("checkedAt"),
            brief.text("detail")));
  }

  private void write(List<String> cells) throws IOException {
    CSVFormat.RFC4180.printRecord(out, cells.stream().map(Spreadsheet::inert).toArray());
  }

  private static String inert(String cell) {
    return FORMULA.matcher(Printable.line(cell)).replaceAll("'");
  }
}
