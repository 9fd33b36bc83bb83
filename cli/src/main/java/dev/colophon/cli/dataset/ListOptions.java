package dev.colophon.cli.dataset;

import dev.colophon.cli.dataset.list.Separator;
import dev.colophon.cli.dataset.list.UrlList;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/**
 * The flags of {@code colophon verify --list}. A wrong one throws with a sentence that names it.
 */
public final class ListOptions {
  private static final int MAX_PER_HOST = 16;
  private static final int MAX_PAUSE_SECONDS = 60;

  @Option(
      names = "--list",
      paramLabel = "FILE",
      description = "Check the URLs in this text or CSV file; - is standard input.")
  @Nullable Path list;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Write a list's results here, or go on with the run that is here.")
  @Nullable Path out;

  @Option(
      names = "--column",
      paramLabel = "NAME|N",
      description = "The list's column of URLs. Default: found by name or content.")
  @Nullable String column;

  @Option(
      names = "--separator",
      paramLabel = "WORD",
      description = "Between its cells: comma, semicolon, tab, pipe or none. Default: found.")
  @Nullable Separator separator;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "Its encoding, if that is not Unicode or Windows-1252.")
  @Nullable String encoding;

  @Option(
      names = "--per-host",
      paramLabel = "N",
      description = "The most requests open to one host of a list. Default: 2.")
  int perHost = 2;

  @Option(
      names = "--pause",
      paramLabel = "SECONDS",
      description = "The least time between requests to one host of a list. Default: 0.25.")
  double pause = 0.25;

  @Option(
      names = "--allow-private",
      description = "Let a list name this machine and private networks.")
  boolean allowsPrivate;

  @Option(names = "--retry", description = "Check again the rows whose trouble may have passed.")
  boolean retry;

  @Option(
      names = "--signing-key",
      paramLabel = "PEM",
      description = "Sign a list's summary with this Ed25519 key. Default: one made on first use.")
  @Nullable Path signingKey;

  public boolean hasList() {
    return list != null;
  }

  UrlList.Choices choices() {
    try {
      return new UrlList.Choices(
          column, separator, encoding == null ? null : Charset.forName(encoding.strip()));
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(
          "Cannot use --encoding " + encoding + ": name one such as windows-1251 or Shift_JIS.", e);
    }
  }

  int perHost() {
    if (perHost < 1 || perHost > MAX_PER_HOST) {
      throw new IllegalArgumentException("--per-host is from 1 to " + MAX_PER_HOST + ".");
    }
    return perHost;
  }

  Duration pause() {
    if (!(pause >= 0 && pause <= MAX_PAUSE_SECONDS)) {
      throw new IllegalArgumentException(
          "--pause is in seconds, from 0 to " + MAX_PAUSE_SECONDS + ", such as 0.25.");
    }
    return Duration.ofMillis((long) Math.ceil(pause * 1000));
  }
}
