package dev.colophon.cli.dataset;

import dev.colophon.Report;
import dev.colophon.Status;

/** What became of one subject, in a word. Where several apply, the later one wins. */
public enum Outcome {
  PROVED(0),
  UNPROVED(3),
  FAILED(1),
  UNREADABLE(2),
  BAD_ROW(2);

  private final int exitCode;

  Outcome(int exitCode) {
    this.exitCode = exitCode;
  }

  public static Outcome of(Report report) {
    if (report.error().isPresent()) {
      return UNREADABLE;
    }
    if (hasFailed(report)) {
      return FAILED;
    }
    return report.isProved() ? PROVED : UNPROVED;
  }

  /** Whether a claim is expired or worse, even if the subject itself could not be read. */
  public static boolean hasFailed(Report report) {
    return report.claims().stream()
        .anyMatch(claim -> claim.status().compareTo(Status.EXPIRED) >= 0);
  }

  public Outcome worse(Outcome other) {
    return compareTo(other) >= 0 ? this : other;
  }

  public int exitCode() {
    return exitCode;
  }
}
