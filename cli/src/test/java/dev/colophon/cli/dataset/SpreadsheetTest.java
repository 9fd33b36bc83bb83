package dev.colophon.cli.dataset;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringWriter;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SpreadsheetTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          =1+1                       | '=1+1
          +1                         | '+1
          -1                         | '-1
          @SUM(A1)                   | '@SUM(A1)
          `\t=1`                     | `' =1`
          \uFF1D1                    | '\uFF1D1
          https://a.example/x;=1+1   | https://a.example/x;'=1+1
          x;"=1"                     | x;'"=1"
          https://a.example/?a=1,"b" | https://a.example/?a=1,"b"
          """)
  void noCellBeginsAFormula(String given, String expected) throws IOException {
    StringWriter csv = new StringWriter();
    new Spreadsheet(csv)
        .add(Result.without(Outcome.BAD_ROW, false, "Why.").inRow(1, 1, given).brief());
    assertThat(csv.toString()).startsWith("\uFEFFrow,line,url,").endsWith("Why.\r\n");
    assertThat(CSVParser.parse(csv.toString(), CSVFormat.RFC4180).getRecords().get(1).get(2))
        .isEqualTo(expected);
  }
}
