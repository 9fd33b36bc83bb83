package dev.colophon.media.pdf;

import dev.colophon.media.Allowance;
import dev.colophon.media.Content;
import dev.colophon.media.Window;
import dev.colophon.text.Ascii;
import dev.colophon.text.BadInputException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A PDF's objects as its newest revision has them. Damage is never repaired by searching. */
final class Document {
  private static final String START = "startxref";
  private static final int TAIL = 1024;
  private static final int MAX_SECTIONS = 1024;

  /** Small, since objects are short and lie in any order. */
  private static final int WINDOW = 2048;

  /** An object stream's length may be an object, but not in an object stream (section 7.5.7). */
  private static final int MAX_NESTING = 2;

  final Window in;
  final CrossReferences references = new CrossReferences();

  /** The offset of the newest cross-reference section. */
  final long newestSection;

  final Value.Dictionary trailer;

  private final Budget budget;
  private @Nullable ObjectStream lastOpened;
  private int nesting;

  /**
   * Reads the cross-references.
   *
   * @throws BadInputException if they are damaged or over a limit
   */
  Document(Content content) {
    in = new Window(content, WINDOW);
    budget = new Budget(content.length());
    long tail = Math.max(0, in.length() - TAIL);
    int keyword = in.chars(tail, in.length()).lastIndexOf(START);
    if (keyword < 0) {
      throw Value.damaged();
    }
    newestSection = parserAt(tail + keyword + START.length()).count();
    trailer = readSection(newestSection);
    Set<Long> seen = new HashSet<>();
    // Some linearized files end the chain with an offset of zero.
    long previous = trailer.get("Prev").countOr(0);
    while (previous != 0 && seen.add(previous)) {
      if (seen.size() >= MAX_SECTIONS) {
        throw BadInputException.overLimit("it has more than the limit of 1,024 PDF revisions");
      }
      previous = readSection(previous).get("Prev").countOr(0);
    }
    if (previous != 0) {
      throw Value.damaged();
    }
  }

  private Parser parserAt(long offset) {
    return new Parser(in, offset, budget);
  }

  private Value.Dictionary readSection(long offset) {
    references.beginSection();
    Parser parser = parserAt(offset);
    if (!parser.take("xref")) {
      return readStreamSection(parser);
    }
    references.addTable(parser);
    Value.Dictionary dictionary = parser.value().dictionary();
    if (dictionary.has("XRefStm")) {
      readStreamSection(parserAt(dictionary.get("XRefStm").count()));
    }
    return dictionary;
  }

  private Value.Dictionary readStreamSection(Parser parser) {
    parser.objectHeader();
    Value.Dictionary stream = parser.value().dictionary();
    references.addStream(stream, structure(stream));
    return stream;
  }

  Value.Dictionary catalog() {
    return resolve(trailer.get("Root")).dictionary();
  }

  Value resolve(Value value) {
    return value instanceof Value.Reference reference ? object(reference.number()) : value;
  }

  Value object(long number) {
    long offset = references.offsetOf(number);
    if (offset != 0) {
      Parser parser = parserAt(offset);
      if (parser.objectHeader() != number) {
        throw Value.damaged();
      }
      return parser.value();
    }
    long stream = references.streamOf(number);
    return stream == 0 ? Value.Other.NULL : open(stream).object(number);
  }

  private ObjectStream open(long number) {
    if (lastOpened == null || lastOpened.number() != number) {
      try {
        if (++nesting > MAX_NESTING) {
          throw Value.damaged();
        }
        Value.Dictionary stream = object(number).dictionary();
        Content data = Content.of(Ascii.toBytes(structure(stream)));
        lastOpened = new ObjectStream(number, stream, data, budget);
      } finally {
        nesting--;
      }
    }
    return lastOpened;
  }

  private String structure(Value.Dictionary stream) {
    String data = decoded(stream, Budget.forStream());
    budget.inflated(stream.streamAt(), data.length());
    budget.spend(data.length() + streamEnd(stream) - stream.streamAt());
    return data;
  }

  /** Where the stream's data ends, which must be where its length says. */
  long streamEnd(Value.Dictionary stream) {
    long end = stream.streamAt() + resolve(stream.get("Length")).count();
    if (stream.streamAt() < 0 || end < 0 || !parserAt(end).take("endstream")) {
      throw Value.damaged();
    }
    return end;
  }

  /** The data of a stream that is plain or deflated, with one character for each byte. */
  String decoded(Value.Dictionary stream, Allowance allowance) {
    String stored = allowance.read(in, stream.streamAt(), streamEnd(stream));
    List<Value> filters = resolve(stream.get("Filter")).items();
    if (filters.isEmpty()) {
      return stored;
    }
    if (filters.size() > 1 || !filters.get(0).isName("FlateDecode")) {
      throw BadInputException.malformed("it uses a PDF filter other than Flate for its structure");
    }
    String data = allowance.inflate(stored, "\r\n".length());
    if (data == null) {
      throw Value.damaged();
    }
    List<Value> parameters = resolve(stream.get("DecodeParms")).items();
    return !parameters.isEmpty() && resolve(parameters.get(0)) instanceof Value.Dictionary given
        ? Predictor.undo(data, given)
        : data;
  }
}
