package dev.colophon.cli;

import dev.colophon.text.Printable;
import java.io.PrintWriter;

/** Wraps text for a terminal, having made it printable. */
record Paragraphs(PrintWriter out) {
  private static final int WIDTH = 100;

  /** Later lines are indented further, so that a claim's words cannot pass for a line of ours. */
  void print(String lead, String text) {
    String rest = Printable.line(text);
    for (String margin = lead; !rest.isEmpty(); margin = " ".repeat(lead.length() + 2)) {
      int room = WIDTH - margin.length();
      int space = rest.length() <= room ? -1 : rest.lastIndexOf(' ', room);
      int end = space > 0 ? space : rest.length();
      out.println(margin + rest.substring(0, end));
      rest = rest.substring(end).stripLeading();
    }
  }
}
