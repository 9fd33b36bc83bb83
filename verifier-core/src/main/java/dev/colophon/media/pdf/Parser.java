package dev.colophon.media.pdf;

import dev.colophon.media.Window;
import dev.colophon.text.Ascii;
import dev.colophon.text.BadInputException;
import dev.colophon.text.Hex;
import java.util.ArrayList;
import java.util.List;

/** Reads PDF's syntax (sections 7.2 and 7.3) from one place on. It throws at any damage. */
final class Parser {
  private static final int MAX_DEPTH = 64;
  private static final int MAX_VALUES = 500_000;
  private static final int MAX_WORD = 4096;
  private static final int MAX_DIGITS = 15;

  private final Window in;
  private final Budget budget;
  private long at;
  private int values;

  Parser(Window in, long at, Budget budget) {
    this.in = in;
    this.at = at;
    this.budget = budget;
  }

  static boolean isSpace(int c) {
    return Ascii.isSpace(c) || c == 0 || c == '\f';
  }

  private static boolean isRegular(int c) {
    return c > 0 && !isSpace(c) && "()<>[]{}/%".indexOf(c) < 0;
  }

  private int next() {
    budget.spend(1);
    int c = in.at(at++);
    if (c < 0) {
      throw Value.damaged();
    }
    return c;
  }

  private int peek() {
    return in.at(at);
  }

  private void skipSpace() {
    boolean inComment = false;
    while (peek() >= 0 && (inComment || isSpace(peek()) || peek() == '%')) {
      int c = next();
      inComment = c == '%' || (inComment && c != '\r' && c != '\n');
    }
  }

  private String regularRun() {
    StringBuilder run = new StringBuilder();
    while (isRegular(peek())) {
      if (run.append((char) next()).length() > MAX_WORD) {
        throw Value.damaged();
      }
    }
    return run.toString();
  }

  /** The next keyword or number, or nothing if a delimiter comes first. */
  String word() {
    skipSpace();
    return regularRun();
  }

  /** Passes over the text if it comes next. */
  boolean take(String expected) {
    skipSpace();
    for (int i = 0; i < expected.length(); i++) {
      if (in.at(at + i) != expected.charAt(i)) {
        return false;
      }
    }
    at += expected.length();
    return true;
  }

  long count() {
    long number = numberIn(word());
    if (number < 0) {
      throw Value.damaged();
    }
    return number;
  }

  /** The value of unsigned digits, or -1. */
  private static long numberIn(String word) {
    return Ascii.isDigits(word) && word.length() <= MAX_DIGITS ? Long.parseLong(word) : -1;
  }

  /** Reads {@code 12 0 obj}, and gives the object's number. */
  long objectHeader() {
    long number = count();
    count();
    if (!take("obj")) {
      throw Value.damaged();
    }
    return number;
  }

  Value value() {
    return value(0);
  }

  private Value value(int depth) {
    if (depth > MAX_DEPTH || ++values > MAX_VALUES) {
      throw BadInputException.overLimit(
          "a PDF object passes the limit of 64 levels or 500,000 values");
    }
    if (take("<<")) {
      return dictionary(depth);
    }
    if (take("[")) {
      List<Value> items = new ArrayList<>();
      while (!take("]")) {
        items.add(value(depth + 1));
      }
      return new Value.Array(items);
    }
    if (take("/")) {
      return new Value.Name(name());
    }
    if (peek() == '(' || peek() == '<') {
      skipString();
      return Value.Other.SKIPPED;
    }
    return simple(word());
  }

  private Value simple(String word) {
    if (word.isEmpty()) {
      throw Value.damaged();
    }
    long number = numberIn(word.startsWith("+") ? word.substring(1) : word);
    if (number < 0) {
      // An object with no value at all counts as null.
      return word.equals("null") || word.equals("endobj") ? Value.Other.NULL : Value.Other.SKIPPED;
    }
    long after = at;
    long generation = numberIn(word());
    if (generation >= 0 && word().equals("R")) {
      return new Value.Reference(number, generation);
    }
    at = after;
    return new Value.Whole(number);
  }

  private Value dictionary(int depth) {
    List<Value.Entry> entries = new ArrayList<>();
    while (!take(">>")) {
      long start = at;
      if (next() != '/') {
        throw Value.damaged();
      }
      String key = name();
      Value value = value(depth + 1);
      entries.add(new Value.Entry(key, value, start, at));
    }
    boolean hasStream = depth == 0 && take("stream");
    if (hasStream) {
      at += peek() == '\r' ? 1 : 0;
      at += peek() == '\n' ? 1 : 0;
    }
    return new Value.Dictionary(entries, in, hasStream ? at : -1);
  }

  private String name() {
    String written = regularRun();
    StringBuilder name = new StringBuilder();
    int i = 0;
    while (i < written.length()) {
      boolean mayBeEscape = written.charAt(i) == '#' && i + 3 <= written.length();
      byte[] escaped = mayBeEscape ? Hex.decode(written.substring(i + 1, i + 3)) : null;
      name.append(escaped == null ? written.charAt(i) : (char) (escaped[0] & 0xff));
      i += escaped == null ? 1 : 3;
    }
    return name.toString();
  }

  private void skipString() {
    boolean literal = next() == '(';
    int open = 1;
    while (open > 0) {
      int c = next();
      if (!literal) {
        open -= c == '>' ? 1 : 0;
      } else if (c == '\\') {
        next();
      } else {
        open += c == '(' ? 1 : c == ')' ? -1 : 0;
      }
    }
  }
}
