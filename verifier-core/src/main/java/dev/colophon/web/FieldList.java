package dev.colophon.web;

import java.util.ArrayList;
import java.util.List;

/** Splits a header's value at separators that stand outside quotes and angle brackets. */
public final class FieldList {
  private FieldList() {}

  /** The parts, trimmed, with empty ones kept. */
  public static List<String> split(String value, char separator) {
    List<String> parts = new ArrayList<>();
    char closing = 0;
    int from = 0;
    boolean escaped = false;
    for (int at = 0; at < value.length(); at++) {
      char c = value.charAt(at);
      if (escaped) {
        escaped = false;
      } else if (closing != 0) {
        escaped = closing == '"' && c == '\\';
        closing = c == closing ? 0 : closing;
      } else if (c == separator) {
        parts.add(value.substring(from, at).trim());
        from = at + 1;
      } else {
        closing = c == '"' ? '"' : c == '<' ? '>' : 0;
      }
    }
    parts.add(value.substring(from).trim());
    return parts;
  }
}
