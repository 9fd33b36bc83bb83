package dev.colophon.media.pdf;

import dev.colophon.media.Content;
import dev.colophon.text.BadInputException;
import java.util.List;

/** A PDF object (section 7.3). Of strings, reals and keywords, nothing is kept. */
sealed interface Value {
  enum Other implements Value {
    NULL,
    SKIPPED
  }

  record Whole(long number) implements Value {}

  record Name(String text) implements Value {}

  record Reference(long number, long generation) implements Value {}

  record Array(List<Value> items) implements Value {}

  /** A key with its value, and where the two are written. */
  record Entry(String key, Value value, long start, long end) {}

  /**
   * A dictionary.
   *
   * @param source the file or the object stream that holds it
   * @param streamAt where its stream's data begins, or -1 if it has none
   */
  record Dictionary(List<Entry> entries, Content source, long streamAt) implements Value {
    Value get(String key) {
      Value found = Other.NULL;
      for (Entry entry : entries) {
        found = entry.key().equals(key) ? entry.value() : found;
      }
      return found;
    }

    boolean has(String key) {
      return !get(key).isNull();
    }

    /** The entries exactly as they are written, so that no reader's view of them changes. */
    String textWithout(List<String> keys) {
      StringBuilder text = new StringBuilder();
      for (Entry entry : entries) {
        if (!keys.contains(entry.key())) {
          if (text.length() + entry.end() - entry.start() > (Budget.MAX_STREAM_MIB << 20)) {
            throw BadInputException.overLimit("its catalog or trailer passes the limit of 16 MiB");
          }
          text.append(source.chars(entry.start(), entry.end())).append('\n');
        }
      }
      return text.toString();
    }
  }

  static BadInputException damaged() {
    return BadInputException.malformed("its PDF structure is damaged");
  }

  default boolean isNull() {
    return this == Other.NULL;
  }

  default boolean isName(String text) {
    return this instanceof Name name && name.text().equals(text);
  }

  /** A size, a count or an offset. */
  default long count() {
    if (this instanceof Whole whole && whole.number() >= 0) {
      return whole.number();
    }
    throw damaged();
  }

  default long countOr(long absent) {
    return isNull() ? absent : count();
  }

  default Dictionary dictionary() {
    if (this instanceof Dictionary dictionary) {
      return dictionary;
    }
    throw damaged();
  }

  /** An array's items. Many entries take one value in place of an array of one. */
  default List<Value> items() {
    return isNull() ? List.of() : List.of(this);
  }
}
