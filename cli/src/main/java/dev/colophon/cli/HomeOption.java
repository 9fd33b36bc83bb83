package dev.colophon.cli;

import dev.colophon.site.Home;
import dev.colophon.text.Printable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flag of every command that uses a site's keys. */
final class HomeOption {
  @Option(
      names = "--home",
      paramLabel = "DIR",
      description = "The site's home folder. Default: COLOPHON_HOME, else ./colophon-home.")
  @Nullable String folder;

  Home home() {
    return Home.locate(folder);
  }

  /** The flag as it has to be repeated in a suggested command. */
  String repeated() {
    return folder == null ? "" : " --home " + Printable.line(folder);
  }
}
