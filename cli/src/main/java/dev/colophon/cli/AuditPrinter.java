package dev.colophon.cli;

import dev.colophon.audit.Checkpoint;
import dev.colophon.cli.dataset.DatasetAudit;
import dev.colophon.text.Hex;
import dev.colophon.text.Printable;
import dev.colophon.text.Timestamps;
import java.io.PrintWriter;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Prints what an audit found, and what that does not prove. */
record AuditPrinter(PrintWriter out) {
  void failure(String sentence) {
    out.println("FAILED: " + Printable.line(sentence));
  }

  void results(DatasetAudit audit, boolean isKeyKnown) {
    out.printf(
        Locale.ROOT,
        "The results are those that the summary signs. Rows: %,d. Root: %s%n",
        audit.rows(),
        audit.merkleRoot());
    out.println(
        "Signed by "
            + audit.signer()
            + (isKeyKnown
                ? "."
                : ". Anyone can sign a summary, so give the expected key with --key."));
  }

  void log(LogAuditor.Sound log, boolean isKeyKnown) {
    Checkpoint head = log.head();
    log.lines().forEach(line -> out.println(Printable.line(line)));
    out.println(
        "Checkpoint: "
            + entries(head.size())
            + " at "
            + Timestamps.formatSeconds(head.time())
            + ", root "
            + Hex.encode(head.root()));
    out.println(
        "Signed by "
            + head.key().fingerprint()
            + (isKeyKnown ? "." : ", which only this server vouches for."));
  }

  /** Takes the checkpoint that the log was held to, and whether the new one was saved. */
  void continuity(@Nullable Checkpoint earlier, boolean isSaved) {
    if (earlier != null) {
      out.println(
          "It still begins with the "
              + entries(earlier.size())
              + " of the saved checkpoint. The new one is saved.");
    } else if (isSaved) {
      out.println("The checkpoint is saved, for the next audit to hold the log to.");
    } else {
      out.println(
          "Only --checkpoint FILE can show that it was not cut back, or rewritten with its key.");
    }
  }

  private static String entries(long count) {
    return String.format(Locale.ROOT, "%,d %s", count, count == 1 ? "entry" : "entries");
  }
}
