package dev.colophon.testing.limits;

import static dev.colophon.testing.Embedded.be;
import static dev.colophon.testing.limits.Layouts.deflated;
import static dev.colophon.testing.limits.Shape.MIB;
import static dev.colophon.testing.limits.Web.each;

import dev.colophon.SignedFile;
import dev.colophon.Statement;
import dev.colophon.check.Evidence;
import dev.colophon.testing.Embedded;
import dev.colophon.testing.Works;
import dev.colophon.text.Ascii;
import java.util.List;

/** PDFs. Only the signer can embed a claim that comes out again. */
final class PdfShapes {
  private static final String CATALOG = "%PDF-1.5\n1 0 obj<</Type/Catalog>>endobj\n";

  private PdfShapes() {}

  static List<Shape> all() {
    return List.of(
        Shape.of(
                "PDF: levels", 64, n -> signed(Works.pdf("/A" + "[".repeat(n) + "]".repeat(n), "")))
            .refusedAt(1_000_000, "64 levels"),
        Shape.of("PDF: values", 499_990, n -> signed(Works.pdf("/A 0".repeat(n), "")))
            .refusedAt(4_000_000, "500,000 values"),
        Shape.of("PDF: revisions", 1022, PdfShapes::revised).refusedAt(50_000, "1,024"),
        Shape.of("PDF: objects", 999_980, n -> streamed(n, 99_999, 0))
            .refusedAt(1_500_000, "a million"),
        Shape.of("PDF: objects in a stream", 100_000, n -> streamed(n, n, 0))
            .refusedAt(900_000, "100,000 objects"),
        Shape.of("PDF: bytes in a stream", 16 * MIB - 100_000, n -> streamed(1, 1, n))
            .refusedAt(300 * MIB, "16 MiB"),
        Shape.of("PDF: streams of 15 MiB", 8, n -> streamed(n, 1, 15 * MIB))
            .refusedAt(20, "128 MiB"),
        Shape.of(
                "PDF: readings of one object",
                25,
                n ->
                    signed(
                        Works.pdf(
                            "/AF[" + "5 0 R ".repeat(n) + "]",
                            "",
                            "(" + "a".repeat(100_000) + ")")))
            .refusedAt(1000, "32 times"));
  }

  private static Evidence signed(byte[] file) {
    return signed(Ascii.ofBytes(file));
  }

  private static Evidence signed(String file) {
    SignedFile signed = Embedded.ARR.sign(Ascii.toBytes(file), Statement.NONE);
    return Web.of(
            "application/pdf",
            signed.notes().isEmpty() ? Ascii.ofBytes(signed.bytes()) : withClaim(file))
        .evidence;
  }

  /** Where the signer declines, an update like its own, so that a check tries to take it out. */
  private static String withClaim(String file) {
    String previous = file.substring(file.lastIndexOf("startxref") + 10).replace("%%EOF", "");
    String opened = file + "\n%Metadata update\n";
    String catalog = opened + "1 0 obj<</Metadata 999999 0 R>>endobj\n";
    String objects =
        catalog + "999999 0 obj" + Works.stream("", Embedded.packet(Web.claimFor(file))) + "\n";
    return objects
        + "xref 1 1 %d 0 n 999999 1 %d 0 n trailer<</Root 1 0 R/Prev %s>>"
            .formatted(opened.length(), catalog.length(), previous)
        + end(objects.length());
  }

  private static Evidence revised(int count) {
    StringBuilder file = new StringBuilder(Ascii.ofBytes(Works.pdf("", "")));
    int previous = file.indexOf("xref");
    for (int i = 0; i < count; i++) {
      int start = file.length();
      file.append("xref\ntrailer\n<</Size 5/Root 1 0 R/Prev " + previous + ">>" + end(start));
      previous = start;
    }
    return signed(file.toString());
  }

  /** Objects in streams that hold so many each, and inflate to at least that length. */
  private static Evidence streamed(int objects, int inEach, int length) {
    int streams = (objects + inEach - 1) / inEach;
    StringBuilder file = new StringBuilder(CATALOG);
    StringBuilder table = new StringBuilder("\0\0\0\0\0\1" + be(9, 4));
    for (int stream = 0; stream < streams; stream++) {
      int first = 2 + streams + stream * inEach;
      int count = Math.min(inEach, objects - stream * inEach);
      String index = each(count, i -> (first + i) + " 0 ");
      table.append('\1').append(be(file.length(), 4));
      file.append(
          object(
              2 + stream,
              "/N " + count + "/First " + index.length(),
              deflated(index + "null ", length)));
    }
    table.append(each(objects, i -> '\2' + be(2 + i / inEach, 4)));
    int size = 2 + streams + objects;
    int start = file.length();
    file.append(
        object(
            size,
            "/Type/XRef/W[1 4 0]/Index[0 " + size + "]/Size " + (size + 1) + "/Root 1 0 R",
            deflated(table.toString(), 0)));
    return signed(file + end(start));
  }

  private static String object(int number, String entries, String data) {
    return number + " 0 obj" + Works.stream(entries + "/Filter/FlateDecode", data) + "\nendobj\n";
  }

  private static String end(int section) {
    return "\nstartxref\n" + section + "\n%%EOF\n";
  }
}
