package dev.colophon.yaml;

import dev.colophon.json.Json;
import dev.colophon.json.JsonReader;
import dev.colophon.text.Ascii;
import dev.colophon.text.Hex;
import dev.colophon.text.Unicode;
import java.util.List;

/** Reads YAML's five styles of scalar (sections 7.3 and 8.1). */
final class Scalars {
  private static final String ESCAPES = "0abt\tnvfre \"/\\N_LP";
  private static final String ESCAPED = "\0\7\b\t\t\n\13\f\r\33 \"/\\\u0085\u00a0\u2028\u2029";

  private final Cursor in;

  Scalars(Cursor in) {
    this.in = in;
  }

  /** A plain scalar, which goes on in lines that are indented further than its parent. */
  String plain(int parent, boolean inFlow) {
    StringBuilder out = new StringBuilder(plainLine(inFlow));
    while (true) {
      int end = in.at;
      in.skipBlanks();
      String gap = in.peek() == '\n' ? fold() : "";
      String next =
          gap.isEmpty() || in.isAtBoundary() || in.column() <= parent || in.peek() == '#'
              ? ""
              : plainLine(inFlow);
      if (next.isEmpty()) {
        in.at = end;
        return out.toString();
      }
      out.append(gap).append(next);
    }
  }

  String plainLine(boolean inFlow) {
    int start = in.at;
    int end = start;
    for (char c = in.peek(); c != '\n' && c != Cursor.END; c = in.peek()) {
      boolean endsKey =
          c == ':' && (Cursor.endsToken(in.peek(1)) || (inFlow && isFlowMark(in.peek(1))));
      if (endsKey || (inFlow && isFlowMark(c)) || (c == '#' && end < in.at)) {
        break;
      }
      in.at++;
      end = Cursor.isBlank(c) ? end : in.at;
    }
    in.at = end;
    return in.text.substring(start, end);
  }

  private static boolean isFlowMark(char c) {
    return ",[]{}".indexOf(c) >= 0;
  }

  /** Passes line breaks. One reads as a space, and each further one as itself. */
  private String fold() {
    int breaks = 0;
    for (; in.peek() == '\n'; in.skipBlanks()) {
      breaks++;
      in.at++;
    }
    return breaks == 1 ? " " : "\n".repeat(breaks - 1);
  }

  String quoted() {
    char quote = in.peek();
    StringBuilder out = new StringBuilder();
    in.at++;
    while (in.peek() != quote || (quote == '\'' && in.peek(1) == quote)) {
      char c = in.peek();
      if (in.isAtBoundary()) {
        throw in.fault("a quotation is not closed");
      }
      if (Cursor.endsToken(c)) {
        int start = in.at;
        in.skipBlanks();
        out.append(in.peek() == '\n' ? fold() : in.text.substring(start, in.at));
      } else if (c == '\\' && quote == '"') {
        in.at++;
        out.append(escape());
      } else {
        out.append(c);
        in.at += c == quote ? 2 : 1;
      }
    }
    in.at++;
    if (Unicode.hasLoneSurrogate(out.toString())) {
      throw in.fault("a string holds a lone surrogate");
    }
    return out.toString();
  }

  private String escape() {
    char c = in.peek();
    if (c == '\n') {
      return fold().replace(" ", "");
    }
    in.at++;
    int simple = ESCAPES.indexOf(c);
    if (simple >= 0) {
      return ESCAPED.substring(simple, simple + 1);
    }
    int digits = c == 'x' ? 2 : c == 'u' ? 4 : c == 'U' ? 8 : 0;
    int point = 0;
    for (int i = 0; i < digits && point >= 0; i++) {
      int digit = Hex.digit(in.peek());
      point = digit < 0 || point > 0x10ffff ? -1 : point * 16 + digit;
      in.at++;
    }
    if (digits == 0 || point < 0 || point > 0x10ffff) {
      throw in.fault("an escape is unknown");
    }
    return new String(Character.toChars(point));
  }

  /** A literal or folded block, from its header on. */
  String block(int parent) {
    boolean folded = in.peek() == '>';
    char chomping = ' ';
    int indent = -1;
    for (in.at++; !Cursor.endsToken(in.peek()); in.at++) {
      if ("+-".indexOf(in.peek()) >= 0 && chomping == ' ') {
        chomping = in.peek();
      } else if (in.peek() >= '1' && in.peek() <= '9' && indent < 0) {
        indent = Math.max(parent, 0) + in.peek() - '0';
      } else {
        throw in.fault("a block's header is unknown");
      }
    }
    in.skipBlanks();
    if (in.peek() != '#' && !Cursor.endsToken(in.peek())) {
      throw in.fault("text follows a block's header");
    }
    in.skipLine();
    StringBuilder out = new StringBuilder();
    int breaks = -1;
    boolean foldable = false;
    while (in.peek() == '\n') {
      int end = in.at++;
      breaks++;
      int spaces = 0;
      while (in.peek(spaces) == ' ' && (indent < 0 || spaces < indent)) {
        spaces++;
      }
      boolean empty = in.peek(spaces) == '\n' || in.peek(spaces) == Cursor.END;
      if (!empty && (spaces <= parent || spaces < indent)) {
        in.at = end;
        break;
      }
      int start = in.at + spaces;
      in.skipLine();
      if (!empty) {
        indent = spaces;
        boolean folds = folded && !Cursor.isBlank(in.text.charAt(start));
        int kept = out.length() == 0 ? breaks : foldable && folds ? breaks : breaks + 1;
        out.append(out.length() > 0 && kept == 0 ? " " : "\n".repeat(kept))
            .append(in.text, start, in.at);
        foldable = folds;
        breaks = -1;
      }
    }
    int trailing = out.length() == 0 ? Math.max(0, breaks) : breaks + 1;
    return out
        + "\n"
            .repeat(
                chomping == '+'
                    ? trailing
                    : chomping == '-' || out.length() == 0 ? 0 : Math.min(1, trailing));
  }

  /** Section 10.3's core schema, which has no dates: they stay the strings that were signed. */
  Json resolve(String plain) {
    switch (plain) {
      case "", "~", "null", "Null", "NULL" -> {
        return Json.Literal.NULL;
      }
      case "true", "True", "TRUE" -> {
        return Json.Literal.TRUE;
      }
      case "false", "False", "FALSE" -> {
        return Json.Literal.FALSE;
      }
      default -> {
        return isNumber(plain) ? JsonReader.read(plain) : Json.of(plain);
      }
    }
  }

  /** Only numbers as JSON writes them. YAML's versions disagree about the others, such as 010. */
  private static boolean isNumber(String text) {
    List<String> parts =
        Ascii.split(Ascii.lower(text.startsWith("-") ? text.substring(1) : text), 'e');
    List<String> digits = Ascii.split(parts.get(0), '.');
    String whole = digits.get(0);
    String power = parts.size() > 1 ? parts.get(1) : "0";
    return parts.size() <= 2
        && digits.size() <= 2
        && Ascii.isDigits(whole)
        && (whole.length() == 1 || !whole.startsWith("0"))
        && Ascii.isDigits(digits.get(digits.size() - 1))
        && Ascii.isDigits(
            power.startsWith("-") || power.startsWith("+") ? power.substring(1) : power);
  }
}
