package dev.colophon.media.pdf;

import dev.colophon.media.Edit;
import dev.colophon.text.BadInputException;
import java.util.List;

/** Where each object is (sections 7.5.4 and 7.5.8). Sections are added from the newest back. */
final class CrossReferences {
  private static final int MAX_OBJECTS = 1_000_000;
  private static final int MAX_FIELD = 8;
  private static final int PAGE = 512;
  private static final long MAX_PLACE = 1L << 40;

  /**
   * By object number: twice its offset, or one more than twice its object stream's number. A free
   * object has its section's number, negated, and one that no section lists has zero. They are kept
   * in pages, since a small file may have a large number.
   */
  private final long[][] pages = new long[MAX_OBJECTS / PAGE + 1][];

  private int section;
  private int end;

  void beginSection() {
    section++;
  }

  /** One more than the highest number in use. */
  int end() {
    return end;
  }

  /** The object's offset in the file, or zero. */
  long offsetOf(long number) {
    return placeOf(number) % 2 == 0 ? placeOf(number) / 2 : 0;
  }

  /** The number of the object stream that holds the object, or zero. */
  long streamOf(long number) {
    return placeOf(number) % 2 == 1 ? placeOf(number) / 2 : 0;
  }

  private long placeOf(long number) {
    long[] places = number < end ? pages[(int) number / PAGE] : null;
    return places == null ? 0 : Math.max(0, places[(int) number % PAGE]);
  }

  /** Reads a table, from after {@code xref} to after {@code trailer}. */
  void addTable(Parser parser) {
    while (!parser.take("trailer")) {
      long first = parser.count();
      long count = parser.count();
      for (long i = 0; i < count; i++) {
        long offset = parser.count();
        parser.count();
        String use = parser.word();
        if (!use.equals("n") && !use.equals("f")) {
          throw Value.damaged();
        }
        add(first + i, use.equals("n") ? 1 : 0, offset);
      }
    }
  }

  void addStream(Value.Dictionary stream, String data) {
    List<Value> widths = stream.get("W").items();
    List<Value> ranges =
        stream.has("Index")
            ? stream.get("Index").items()
            : List.of(new Value.Whole(0), stream.get("Size"));
    if (widths.size() != 3 || ranges.size() % 2 != 0) {
      throw Value.damaged();
    }
    int type = width(widths.get(0));
    int place = width(widths.get(1));
    int entry = type + place + width(widths.get(2));
    int at = 0;
    for (int range = 0; range < ranges.size(); range += 2) {
      long first = ranges.get(range).count();
      long count = ranges.get(range + 1).count();
      if (place == 0 || count * entry > data.length() - at) {
        throw Value.damaged();
      }
      for (long i = 0; i < count; i++) {
        add(
            first + i,
            type == 0 ? 1 : Edit.number(data, at, type),
            Edit.number(data, at + type, place));
        at += entry;
      }
    }
  }

  private static int width(Value stated) {
    if (stated.count() > MAX_FIELD) {
      throw Value.damaged();
    }
    return (int) stated.count();
  }

  private void add(long number, long type, long place) {
    if (number >= MAX_OBJECTS) {
      throw BadInputException.overLimit("it has more than the limit of a million PDF objects");
    }
    // Some writers mark an unused object as in use at offset zero.
    boolean inUse = (type == 1 || type == 2) && place != 0;
    if (inUse && (place < 0 || place > MAX_PLACE)) {
      throw Value.damaged();
    }
    int index = (int) number % PAGE;
    long[] places = pages[(int) number / PAGE];
    if (places == null) {
      places = new long[PAGE];
      pages[(int) number / PAGE] = places;
    }
    // A hybrid file's table calls free what only its stream lists (section 7.5.8.4).
    if (places[index] == 0 || places[index] == -section) {
      places[index] = inUse ? 2 * place + type - 1 : -section;
      end = inUse ? Math.max(end, (int) number + 1) : end;
    }
  }
}
