package dev.colophon.media.pdf;

import dev.colophon.media.Edit;
import java.util.List;

/**
 * An incremental update (section 7.5.6) that gives the catalog new metadata. Its bytes follow from
 * the document and the packet alone, so a reader can tell that an update holds nothing else.
 */
final class Update {
  /** What an update begins with. The catalog comes next. */
  static final String OPENING = "\n%Metadata update\n";

  /** The metadata, and perhaps a cross-reference stream. */
  static final int NEW_OBJECTS = 2;

  private static final List<String> TABLE_KEYS = List.of("Size", "Prev", "XRefStm");
  private static final List<String> STREAM_KEYS =
      List.of(
          "Size", "Prev", "XRefStm", "Type", "W", "Index", "Length", "Filter", "DecodeParms", "DL");

  private final Document document;
  private final Value.Reference root;
  private final long metadata;
  private final StringBuilder text = new StringBuilder(OPENING);

  private Update(Document document, Value.Reference root) {
    this.document = document;
    this.root = root;
    this.metadata = document.trailer.get("Size").count();
  }

  /** The bytes to append, one character for each. */
  static String of(Document document, String packet) {
    if (document.trailer.get("Root") instanceof Value.Reference root
        && root.generation() < 65_535
        && document.catalog().streamAt() < 0) {
      return new Update(document, root).write(packet);
    }
    throw Value.damaged();
  }

  private String write(String packet) {
    long catalogAt = offset();
    text.append(root.number() + " " + root.generation() + " obj\n<<")
        .append(document.catalog().textWithout(List.of("Metadata")))
        .append("/Metadata " + metadata + " 0 R>>\nendobj\n");
    long metadataAt = offset();
    addStream(metadata, "/Type /Metadata /Subtype /XML", packet);
    long sectionAt = offset();
    // Not every reader takes a table after a stream.
    if (document.trailer.streamAt() < 0) {
      addTable(catalogAt, metadataAt);
    } else {
      addStreamSection(catalogAt, metadataAt);
    }
    return text.append("startxref\n" + sectionAt + "\n%%EOF\n").toString();
  }

  private long offset() {
    return document.in.length() + text.length();
  }

  private void addStream(long number, String entries, String data) {
    text.append(number + " 0 obj\n<<" + entries + " /Length " + data.length() + ">>\nstream\n")
        .append(data)
        .append("\nendstream\nendobj\n");
  }

  private String trailerEntries(List<String> replaced, long size) {
    return document.trailer.textWithout(replaced)
        + ("/Size " + size + " /Prev " + document.newestSection);
  }

  private void addTable(long catalogAt, long metadataAt) {
    text.append("xref\n0 1\n0000000000 65535 f \n")
        .append(subsection(root.number(), catalogAt, root.generation()))
        .append(subsection(metadata, metadataAt, 0))
        .append("trailer\n<<" + trailerEntries(TABLE_KEYS, metadata + 1) + ">>\n");
  }

  private static String subsection(long number, long offset, long generation) {
    return number + " 1\n" + padded(offset, 10) + ' ' + padded(generation, 5) + " n \n";
  }

  private static String padded(long number, int width) {
    String digits = Long.toString(number);
    return "0".repeat(Math.max(0, width - digits.length())) + digits;
  }

  private void addStreamSection(long catalogAt, long metadataAt) {
    int width = offset() >> 32 == 0 ? 4 : 8;
    addStream(
        metadata + 1,
        trailerEntries(STREAM_KEYS, metadata + NEW_OBJECTS)
            + (" /Type /XRef /W [1 " + width + " 2]")
            + (" /Index [" + root.number() + " 1 " + metadata + " 2]"),
        entry(catalogAt, width, root.generation())
            + entry(metadataAt, width, 0)
            + entry(offset(), width, 0));
  }

  private static String entry(long offset, int width, long generation) {
    // TeaVM fails on a concatenation that has the characters 1 or 2 in a constant.
    return Edit.bigEndian(1, 1) + Edit.bigEndian(offset, width) + Edit.bigEndian(generation, 2);
  }
}
