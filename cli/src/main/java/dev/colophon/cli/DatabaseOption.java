package dev.colophon.cli;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flag of every command that uses the publishing server's database. */
final class DatabaseOption {
  @Option(
      names = "--db",
      paramLabel = "JDBC-URL",
      description = "A PostgreSQL database. Default: COLOPHON_DB, else SQLite in the home folder.")
  @Nullable String given;

  @Nullable String url() {
    String url = given != null ? given : System.getenv("COLOPHON_DB");
    return url == null || url.isBlank() ? null : url.strip();
  }
}
