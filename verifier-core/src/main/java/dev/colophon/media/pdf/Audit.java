package dev.colophon.media.pdf;

import dev.colophon.text.Ascii;
import dev.colophon.text.BadInputException;
import java.util.ArrayList;
import java.util.List;

/**
 * Reads every object, to show that an update can change nothing but the metadata: that no offset,
 * length or reference leads into it, and that no viewer has to rebuild the file by searching.
 */
final class Audit {
  private static final String END = "%%EOF";
  private static final int TAIL = 1024;

  private final Document document;
  private final long size;

  private Audit(Document document) {
    this.document = document;
    this.size = document.trailer.get("Size").count();
  }

  /** Throws {@link BadInputException} with the reason, if the document must not be updated. */
  static void require(Document document) {
    if (document.trailer.has("Encrypt")) {
      throw encrypted();
    }
    new Audit(document).run();
  }

  static BadInputException encrypted() {
    return BadInputException.malformed("it is an encrypted PDF");
  }

  private void run() {
    long length = document.in.length();
    String tail = document.in.chars(Math.max(0, length - TAIL), length);
    int end = tail.lastIndexOf(END);
    if (end < 0
        || !Ascii.all(' ' + tail.substring(end + END.length()), Parser::isSpace)
        || document.references.end() > size) {
      throw Value.damaged();
    }
    visit(document.trailer);
    for (int number : inReadingOrder()) {
      visit(document.object(number));
    }
  }

  /** The objects of one object stream come together, so that each is inflated once. */
  private List<Integer> inReadingOrder() {
    CrossReferences references = document.references;
    List<Integer> numbers = new ArrayList<>();
    for (int number = 0; number < references.end(); number++) {
      // A small file may have a large number.
      if (references.offsetOf(number) != 0 || references.streamOf(number) != 0) {
        numbers.add(number);
      }
    }
    numbers.sort((a, b) -> Long.compare(references.streamOf(a), references.streamOf(b)));
    return numbers;
  }

  /** The parser has limited the depth. */
  private void visit(Value value) {
    if (value instanceof Value.Reference reference) {
      if (reference.number() >= size && reference.number() < size + Update.NEW_OBJECTS) {
        throw BadInputException.malformed(
            "it refers to a missing object that a claim would become");
      }
    } else if (value instanceof Value.Array array) {
      for (Value item : array.items()) {
        visit(item);
      }
    } else if (value instanceof Value.Dictionary dictionary) {
      examine(dictionary);
      for (Value.Entry entry : dictionary.entries()) {
        visit(entry.value());
      }
    }
  }

  private void examine(Value.Dictionary dictionary) {
    if (Pdf.isContentCredentials(dictionary)) {
      throw BadInputException.malformed("any change would break its C2PA credentials");
    }
    if (dictionary.has("ByteRange")) {
      throw BadInputException.malformed("it is a signed PDF, and a change could break that");
    }
    // Viewers read a linearized file differently while it has the length that it states.
    if (dictionary.has("Linearized") && dictionary.get("L").countOr(0) > document.in.length()) {
      throw Value.damaged();
    }
    if (dictionary.streamAt() >= 0) {
      document.streamEnd(dictionary);
    }
  }
}
