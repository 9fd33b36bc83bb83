package dev.colophon.yaml;

import dev.colophon.text.Ascii;
import dev.colophon.text.BadInputException;

/** A place in a YAML text whose line breaks are all line feeds. */
final class Cursor {
  static final char END = '\0';

  final String text;
  int at;

  private int lineStart;
  private int scanned;

  Cursor(String text) {
    this.text = text;
  }

  char peek() {
    return peek(0);
  }

  char peek(int ahead) {
    return at + ahead < text.length() ? text.charAt(at + ahead) : END;
  }

  static boolean isBlank(char c) {
    return c == ' ' || c == '\t';
  }

  static boolean endsToken(char c) {
    return isBlank(c) || c == '\n' || c == END;
  }

  /** Whether the character is next, and stands alone. */
  boolean isAtIndicator(char indicator) {
    return peek() == indicator && endsToken(peek(1));
  }

  /** Whether this is the end of the text, or a line that begins or ends a document. */
  boolean isAtBoundary() {
    return peek() == END
        || ((at == 0 || text.charAt(at - 1) == '\n')
            && (text.startsWith("---", at) || text.startsWith("...", at))
            && endsToken(peek(3)));
  }

  /** Costs only as much as the cursor has moved since it was last asked. */
  int column() {
    if (at < lineStart) {
      lineStart = text.lastIndexOf('\n', at - 1) + 1;
      scanned = at;
    }
    for (; scanned < at; scanned++) {
      lineStart = text.charAt(scanned) == '\n' ? scanned + 1 : lineStart;
    }
    return at - lineStart;
  }

  /** The column of the first thing on a line, which only spaces may precede. */
  int indentation() {
    int column = column();
    for (int i = at - column; i < at; i++) {
      if (text.charAt(i) != ' ') {
        throw fault(text.charAt(i) == '\t' ? "a tab is used to indent" : "text follows a value");
      }
    }
    return column;
  }

  void skipBlanks() {
    while (isBlank(peek())) {
      at++;
    }
  }

  void skipLine() {
    while (peek() != '\n' && peek() != END) {
      at++;
    }
  }

  /** Passes white space and comments, and says whether a line ended. */
  boolean skipSpace() {
    boolean crossed = false;
    for (skipBlanks();
        peek() == '\n' || (peek() == '#' && (at == 0 || endsToken(text.charAt(at - 1))));
        skipBlanks()) {
      if (peek() == '\n') {
        crossed = true;
        at++;
      } else {
        skipLine();
      }
    }
    return crossed;
  }

  BadInputException fault(String cause) {
    return BadInputException.malformed("it is not valid YAML, as " + cause + place());
  }

  /** Sound YAML that we do not read is no accusation. */
  BadInputException unsupported(String what) {
    return BadInputException.overLimit("its YAML uses " + what + ", which are not read" + place());
  }

  private String place() {
    return " (line "
        + Ascii.split(text.substring(0, Math.min(at, text.length())), '\n').size()
        + ")";
  }
}
