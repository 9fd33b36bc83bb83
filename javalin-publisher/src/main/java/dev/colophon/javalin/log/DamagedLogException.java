package dev.colophon.javalin.log;

/** The tables no longer hold what the log's key signed, so nothing more may be built on them. */
public final class DamagedLogException extends IllegalStateException {
  private static final long serialVersionUID = 1L;

  DamagedLogException(String cause) {
    super(
        "The registry's log is damaged: "
            + cause
            + ". Run colophon audit, and restore the database.");
  }
}
