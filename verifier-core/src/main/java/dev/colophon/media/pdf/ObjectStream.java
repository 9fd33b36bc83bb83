package dev.colophon.media.pdf;

import dev.colophon.media.Content;
import dev.colophon.media.Window;
import dev.colophon.text.BadInputException;
import java.util.HashMap;
import java.util.Map;

/** The objects that one stream holds (section 7.5.7). */
final class ObjectStream {
  private static final int MAX_OBJECTS = 100_000;

  private final long number;
  private final Window data;
  private final Budget budget;
  private final Map<Long, Long> offsets = new HashMap<>();

  ObjectStream(long number, Value.Dictionary stream, Content decoded, Budget budget) {
    this.number = number;
    this.data = new Window(decoded);
    this.budget = budget;
    long count = stream.get("N").count();
    long first = stream.get("First").count();
    if (count > MAX_OBJECTS) {
      throw BadInputException.overLimit("an object stream passes the limit of 100,000 objects");
    }
    Parser index = new Parser(data, 0, budget);
    for (long i = 0; i < count; i++) {
      if (offsets.put(index.count(), first + index.count()) != null) {
        throw Value.damaged();
      }
    }
  }

  long number() {
    return number;
  }

  Value object(long wanted) {
    Long offset = offsets.get(wanted);
    Value value = offset == null ? null : new Parser(data, offset, budget).value();
    if (value == null || (value instanceof Value.Dictionary inner && inner.streamAt() >= 0)) {
      throw Value.damaged();
    }
    return value;
  }
}
