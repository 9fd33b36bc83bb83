package dev.colophon.cli;

import java.io.PrintWriter;
import picocli.CommandLine.Help.Ansi;

/** A progress bar on one line of a terminal. Anywhere else it prints nothing. */
final class Progress implements AutoCloseable {
  private static final int WIDTH = 30;

  private final PrintWriter err;
  private final int total;
  private final boolean isTerminal = Ansi.AUTO.enabled();
  private int done;

  Progress(PrintWriter err, int total) {
    this.err = err;
    this.total = total;
  }

  void advance() {
    int filled = (int) ((long) WIDTH * ++done / total);
    show("[" + "#".repeat(filled) + ".".repeat(WIDTH - filled) + "] " + done + "/" + total);
  }

  /** Clears the line for a message. */
  void interrupt(Runnable message) {
    show("");
    message.run();
  }

  private void show(String line) {
    if (isTerminal) {
      err.print("\r\033[K" + line);
      err.flush();
    }
  }

  @Override
  public void close() {
    show("");
  }
}
