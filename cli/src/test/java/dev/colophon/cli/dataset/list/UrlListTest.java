package dev.colophon.cli.dataset.list;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class UrlListTest {
  private static final String A = "https://a.example/1.jpg";
  private static final String B = "https://b.example/2.jpg";
  private static final UrlList.Choices FOUND = new UrlList.Choices(null, null, null);

  private static List<Row> rows(byte[] bytes, String name, UrlList.Choices choices)
      throws IOException {
    UrlList list = new UrlList(new ByteArrayInputStream(bytes), name, choices);
    List<Row> rows = new ArrayList<>();
    for (Row row = list.next(); row != null; row = list.next()) {
      rows.add(row);
    }
    return rows;
  }

  /** Each row's URL, or its problem. In the text, $A and $B stand for two URLs. */
  private static List<String> read(String text, String name, UrlList.Choices choices)
      throws IOException {
    return rows(text.replace("$A", A).replace("$B", B).getBytes(UTF_8), name, choices).stream()
        .map(row -> row.url() != null ? row.url().toString() : row.problem())
        .toList();
  }

  private static List<String> read(String text) throws IOException {
    return read(text, "list.csv", FOUND);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "$A\n$B",
        "$A\r$B\r",
        "\uFEFF$A\r\n\r\n\uFEFF$B\r\n\u001A",
        "# From the shop, \"new\n  $A\u00a0\n#$A\n#old\n$B  # the second, at last\n",
        "$A\t\n$B\n",
        "<$A>\n\"$B\"\n",
        "URL\n$A\n$B\n",
        "Image URL\n$A\n$B\n",
        "id,Url,caption\n1,$A,\"A cat, asleep\"\n2,$B,\"Two\nlines\"\n,,\n",
        "id;url;price\n1;$A;1,50\n2;$B;2,50\n",
        "url\tcaption\n$A\t\"Hello\" she said\n$B\ta, b; c\n",
        "sep=;\r\nid;bild\r\n1;$A\r\n2;$B\r\n",
        "id|link\n1|$A\n2|$B\n",
        "\"id\", \"url\"\n\"1\", \"$A\"\n\"2\", \"$B\"\n",
        "1,$A\n2,$B\n",
        "$A,cat\n$B,dog\n",
        "$A,\n$B,\n",
        "Nr,Bild\n1,$A\n2,$B\n",
        "#,url\n#1,$A\n#2,$B\n",
        "#\turl\n1\t$A\n2\t$B\n",
        "Our list of URLs\n\nid,url\n1,$A\n2,$B\n",
        "Our list of URLs\n\nid,picture\n1,$A\n2,$B\n",
        "Our list of URLs,\nid,url\n1,$A\nid,url\n2,$B\n",
        "licence_url,url\nhttps://c.example/by,$A\nhttps://c.example/by,$B\n",
        "licence,imageUrl\nhttps://c.example/by,$A\nhttps://c.example/by,$B\n",
        "url,size\n$A,\"big\n$B,5\"\n",
        "url,caption\n$A,\"see\nhttps://c.example/\"\n$B,none\n",
      })
  void theSameTwoRows(String text) throws IOException {
    assertThat(read(text)).containsExactly(A, B);
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8,",
    "UTF-16,",
    "UTF-16LE,",
    "UTF-16BE,",
    "x-UTF-16LE-BOM,",
    "windows-1252,",
    "IBM850,IBM850"
  })
  void encodings(String saved, Charset chosen) throws IOException {
    byte[] bytes = "url\r\nhttps://a.example/café.jpg\r\n".getBytes(saved);
    assertThat(rows(bytes, "list", new UrlList.Choices(null, null, chosen)))
        .singleElement()
        .satisfies(row -> assertThat(row.url()).hasToString("https://a.example/caf%C3%A9.jpg"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"list.txt", "list.csv"})
  void commasAndSemicolonsInUrlsAreNotSeparators(String name) throws IOException {
    String first = "https://a.example/w_300,h_200/1.jpg;v=2";
    String second = "https://a.example/w_100,h_100/2.jpg;v=3";
    assertThat(read(first + "\n" + second, name, FOUND)).containsExactly(first, second);
    assertThat(read("url\n" + first + "\n$B", name, FOUND)).containsExactly(first, B);
  }

  @Test
  void theUserDecidesWhatIsAmbiguous() throws IOException {
    assertThat(read("$A,cat", "list.txt", FOUND)).containsExactly(A + ",cat");
    assertThat(read("$A,cat", "list.txt", new UrlList.Choices(null, Separator.COMMA, null)))
        .containsExactly(A);

    String two = "Thumb,Full Size\n$A,$B\n";
    assertThatThrownBy(() -> read(two))
        .hasMessageContaining("--column: 1 (\"Thumb\"), 2 (\"Full Size\")");
    for (String column : List.of("full_size", "2")) {
      assertThat(read(two, "list", new UrlList.Choices(column, null, null))).containsExactly(B);
    }
    assertThatThrownBy(() -> read(two, "list", new UrlList.Choices("3", null, null)))
        .hasMessageContaining("no column \"3\"");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          file:///home/ann/notes.txt     | local file
          C:\\Pictures\\cat.jpg          | local file
          ../cat.jpg                     | local file
          ftp://a.example/cat.jpg        | not an http or https URL
          www.a.example/links            | begins with https://
          #N/A                           | begins with https://
          https://                       | host or port
          https://a.example:99999/       | host or port
          https://ann:secret@a.example/  | password
          $A $B                          | more than one URL
          "$A                            | quotation mark
          """)
  void aBadRowNamesItsCauseAndCostsNoOther(String cell, String cause) throws IOException {
    for (String text : List.of("%s\n$A\n$B\n", "id,url\n1,%s\n2,$A\n3,$B\n")) {
      List<String> rows = read(text.formatted(cell));
      assertThat(rows).hasSize(3).endsWith(A, B);
      assertThat(rows.get(0)).contains(cause);
    }
  }

  @Test
  void aFirstRowWithoutItsUrlIsNotAHeader() throws IOException {
    assertThat(read("1,,cat\n2,$A,dog\n")).containsExactly("The row has no URL.", A);
  }

  @Test
  void rowsKnowTheirLinesAndForgetPasswords() throws IOException {
    String text = "url,note\n\n" + A + ",\"two\nlines\"\nhttps://ann:s3@cret@a.example/,x\n";
    List<Row> rows = rows(text.getBytes(UTF_8), "list", FOUND);
    assertThat(rows).extracting(Row::line).containsExactly(3L, 5L);
    assertThat(rows.get(1).given()).isEqualTo("https://…@a.example/");
  }

  @Test
  void anEndlessLineIsOneBadRow() throws IOException {
    assertThat(read("$A" + "x".repeat(3 << 20) + "\n$B\n"))
        .containsExactly("The line is longer than the limit of 1 MiB.", B);
  }

  @Test
  void aWorkbookIsRefused() {
    assertThatThrownBy(() -> read("PK\3\4")).hasMessageContaining("save it as CSV");
  }
}
