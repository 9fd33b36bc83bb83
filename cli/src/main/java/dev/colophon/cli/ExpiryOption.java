package dev.colophon.cli;

import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flag for the end of an ARR claim. */
final class ExpiryOption {
  @Option(
      names = "--expires",
      paramLabel = "DATE",
      description = "The day on which the ARR claim ends, within 25 years. Default: in 5 years.")
  @Nullable String expires;

  Optional<LocalDate> day() {
    try {
      return Optional.ofNullable(expires).map(String::strip).map(LocalDate::parse);
    } catch (DateTimeParseException e) {
      throw new IllegalArgumentException("--expires must be a date such as 2031-12-31.", e);
    }
  }
}
