package dev.colophon.javalin.log;

/** The tables no longer hold what the log's key signed, so nothing more may be built on them. */
public final class DamagedLogException extends IllegalStateException {
  private static final long serialVersionUID = 1L;

  private final String reason;

  DamagedLogException(String reason) {
    super(
        "The registry's log is damaged: "
            + reason
            + ". Run colophon audit, and restore the database.");
    this.reason = reason;
  }

  public String reason() {
    return reason;
  }
}
