package dev.colophon;

import static dev.colophon.testing.Embedded.assertAltered;
import static dev.colophon.testing.Embedded.assertExact;
import static dev.colophon.testing.Embedded.assertSidecarsOnly;
import static dev.colophon.testing.Embedded.claimFor;
import static dev.colophon.testing.Embedded.packet;
import static dev.colophon.testing.Embedded.served;
import static dev.colophon.testing.Embedded.sign;
import static dev.colophon.testing.Works.stream;
import static org.assertj.core.api.Assertions.assertThat;

import dev.colophon.testing.Works;
import dev.colophon.text.Ascii;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.zip.DeflaterOutputStream;
import org.junit.jupiter.api.Test;

/** Which of a PDF's metadata counts, and which updates may be taken out. */
class PdfTest {
  private static final String PAGE = pdf("", "");
  private static final String OTHER_PAGE = "4 0 obj\n" + stream("", "0 0 9 9 re f") + "\nendobj\n";

  private static String pdf(String inCatalog, String inPage, String... more) {
    return Ascii.ofBytes(Works.pdf(inCatalog, inPage, more));
  }

  private static String withMetadata(String entries, String data) {
    return pdf("/Metadata 5 0 R", "", stream(entries, data));
  }

  private static String lastSection(String file) {
    return file.substring(file.lastIndexOf("startxref") + 10, file.lastIndexOf("\n%%EOF"));
  }

  /** Replaces one object, as any editor would. */
  private static String updated(String file, String object) {
    return file
        + object
        + "xref\n%c 1\n%010d 00000 n \ntrailer\n<</Size 9/Root 1 0 R/Prev %s>>\nstartxref\n%d\n%%%%EOF\n"
            .formatted(
                object.charAt(0),
                file.length(),
                lastSection(file),
                file.length() + object.length());
  }

  /** The signer's own form of update, put together here so that it can hold anything. */
  private static String forged(String file, String packet) {
    String catalog =
        file
            + "\n"
            + "%Metadata update\n"
            + "1 0 obj\n"
            + "<</Type/Catalog\n"
            + "/Pages 2 0 R\n"
            + "/Metadata 5 0 R>>\n"
            + "endobj\n";
    String objects =
        catalog + "5 0 obj\n" + stream("/Type /Metadata /Subtype /XML ", packet) + "\nendobj\n";
    return objects
        + "xref\n0 1\n0000000000 65535 f \n1 1\n%010d 00000 n \n5 1\n%010d 00000 n \n"
            .formatted(catalog.lastIndexOf("1 0 obj"), catalog.length())
        + "trailer\n<</Root 1 0 R\n/Size 6 /Prev %s>>\nstartxref\n%d\n%%%%EOF\n"
            .formatted(lastSection(file), objects.length());
  }

  private static String deflated(String data) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = new DeflaterOutputStream(bytes)) {
      out.write(Ascii.toBytes(data));
    }
    return Ascii.ofBytes(bytes.toByteArray());
  }

  @Test
  void aLaterUpdateIsAChange() {
    assertAltered(updated(sign(PAGE), OTHER_PAGE));
  }

  @Test
  void nothingMayHideInTheUpdateOrAfterIt() {
    String signed = sign(PAGE);
    assertAltered(signed + OTHER_PAGE);
    assertAltered(signed + "\n");
    int table = signed.lastIndexOf("\nxref") + 1;
    String longer = signed.substring(0, table) + OTHER_PAGE + signed.substring(table);
    assertAltered(
        longer.replace("startxref\n" + table, "startxref\n" + (table + OTHER_PAGE.length())));
    assertAltered(signed.replace("/Pages 2 0 R\n", "/Pages 3 0 R\n"));
  }

  @Test
  void anUpdateMayNotLeadBackToAnOlderRevision() {
    String revised = updated(PAGE, OTHER_PAGE);
    String signed = sign(revised);
    assertAltered(signed.replace("/Prev " + lastSection(revised), "/Prev " + lastSection(PAGE)));
  }

  @Test
  void aClaimThatHoldsAnObjectStays() {
    String claim = claimFor(PAGE);
    assertExact(forged(PAGE, packet("{\"x\":\"harmless\"," + claim.substring(1))));
    assertAltered(forged(PAGE, packet("{\"x\":\"4 0 obj null endobj\"," + claim.substring(1))));
  }

  /** Firefox shows any element that is written {@code dc:title}, whatever its namespace. */
  @Test
  void aTitleInTheClaimsNamespaceStays() {
    String titled =
        packet(claimFor(PAGE))
            .replace(
                "</r:Description>",
                "<NS:title xmlns:NS='http://arr.protocol/1.0/'>Draft</NS:title></r:Description>");
    assertExact(forged(PAGE, titled));
    assertAltered(forged(PAGE, titled.replace("NS", "dc")));
    assertAltered(forged(PAGE, titled.replace("NS", "DC")));
  }

  @Test
  void aClaimThatThePageWouldDrawStays() {
    String fourth = "%010d 00000 n".formatted(PAGE.indexOf("4 0 obj"));
    for (String file :
        List.of(
            PAGE.replace("/Contents 4 0 R", "/Contents 5 0 R"),
            PAGE.replace("/Length 14>>\n", "/Length 800>>"),
            PAGE.replace(fourth, "%010d 00000 n".formatted(PAGE.length() + 300)))) {
      assertAltered(forged(file, packet(claimFor(file))));
      assertSidecarsOnly(file, "");
    }
  }

  @Test
  void anUpdateThatDropsTheEarlierMetadataStays() {
    String title = packet("Waves").replace("arr.protocol", "other.example");
    String signed = sign(withMetadata("", title));
    int from = signed.lastIndexOf("<r:Description xmlns");
    int to = signed.lastIndexOf("</r:Description>") + "</r:Description>".length();
    assertAltered(signed.substring(0, from) + " ".repeat(to - from) + signed.substring(to));
  }

  @Test
  void onlyTheCurrentCatalogsMetadataCounts() {
    String claim = stream("", packet(claimFor(PAGE)));
    assertThat(served(pdf("", "/Metadata 5 0 R", claim)).report().claims()).isEmpty();
    String dropped = updated(sign(PAGE), "1 0 obj<</Type/Catalog/Pages 2 0 R>>endobj\n");
    assertThat(served(dropped).report().claims()).isEmpty();
    assertAltered(pdf("/Met#61data 5 0 R % a comment\n/Lang(a\\)(b))/A<3e>", "", claim));
  }

  @Test
  void deflatedMetadataIsReadAndMerged() throws IOException {
    String title = packet("Waves").replace("arr.protocol", "other.example");
    String signed = sign(withMetadata("/Filter[/FlateDecode]", deflated(title) + "\n"));
    assertThat(signed).contains("Waves");
  }

  @Test
  void everyPredictorIsUndone() throws IOException {
    String text = packet(claimFor(PAGE));
    text += " ".repeat(6 - text.length() % 6);
    for (int predictor : new int[] {2, 15}) {
      StringBuilder rows = new StringBuilder();
      for (int i = 0; i < text.length(); i++) {
        int filter = predictor == 2 ? 1 : i / 6 % 5;
        int left = i % 6 < 2 ? 0 : text.charAt(i - 2);
        int above = i < 6 ? 0 : text.charAt(i - 6);
        int corner = i < 6 || i % 6 < 2 ? 0 : text.charAt(i - 8);
        int nearest = left;
        for (int other : new int[] {above, corner}) {
          int estimate = left + above - corner;
          nearest = Math.abs(estimate - other) < Math.abs(estimate - nearest) ? other : nearest;
        }
        int[] guesses = {0, left, above, (left + above) / 2, nearest};
        rows.append(predictor == 15 && i % 6 == 0 ? String.valueOf((char) filter) : "")
            .append((char) ((text.charAt(i) - guesses[filter]) & 0xff));
      }
      String entries = "/Filter/FlateDecode/DecodeParms<</Colors 2/Columns 3/Predictor %d>>";
      assertAltered(withMetadata(entries.formatted(predictor), deflated(rows.toString())));
    }
  }

  @Test
  void aHybridFileHasObjectsThatOnlyItsStreamLists() {
    String metadata = stream("", packet("Waves").replace("arr.protocol", "other.example"));
    int at = pdf("/Metadata 5 0 R", "", metadata).indexOf("5 0 obj");
    String section =
        stream("/Type/XRef/Size 7/W[0 2 0]/Index[5 1]", "" + (char) (at >> 8) + (char) (at & 0xff));
    String file = pdf("/Metadata 5 0 R", "", metadata, section);
    String hybrid =
        file.replace("%010d 00000 n".formatted(at), "0000000000 00000 f")
            .replace("/Root", "/XRefStm " + file.indexOf("6 0 obj") + "/Root");
    assertThat(sign(hybrid).substring(hybrid.length())).contains("Waves").doesNotContain("XRefStm");
  }

  @Test
  void documentsThatAnUpdateCouldBreakAreLeftAlone() {
    assertSidecarsOnly(pdf("", "", "<</Type/Sig/ByteRange[0 1 2 3]/Contents<00>>>"), "signed PDF");
    assertSidecarsOnly(pdf("/AF[5 0 R]", "", "<</AFRelationship/C2PA_Manifest>>"), "C2PA");
    String archival =
        packet("2")
            .replace("http://arr.protocol/1.0/", "http://www.aiim.org/pdfa/ns/id/")
            .replace("attestation", "part");
    assertSidecarsOnly(withMetadata("", archival), "PDF/A");
    assertSidecarsOnly(withMetadata("/Filter/LZWDecode", "x"), "filter");
    assertSidecarsOnly(PAGE + "more", "damaged");
    assertSidecarsOnly(PAGE.replace("/Size 5", "/Size 4"), "damaged");
    assertSidecarsOnly(PAGE.replace("/Root", "/Prev " + lastSection(PAGE) + "/Root"), "damaged");
  }

  @Test
  void limitsAreNamed() throws IOException {
    assertSidecarsOnly(withMetadata("/Filter/FlateDecode", deflated(" ".repeat(9 << 20))), "8 MiB");
    assertSidecarsOnly(pdf("/A" + "[".repeat(99) + "]".repeat(99), ""), "64 levels");
    assertSidecarsOnly(PAGE.replace("xref\n0 5", "xref\n1000000 5"), "a million");
    String revised = PAGE;
    for (int i = 0; i < 1024; i++) {
      revised = updated(revised, OTHER_PAGE);
    }
    assertSidecarsOnly(revised, "1,024");
  }
}
