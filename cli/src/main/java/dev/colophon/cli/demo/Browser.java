package dev.colophon.cli.demo;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Opens Chromium with the extension, in a profile of its own that is deleted afterwards. */
public final class Browser {
  /** Google's Chrome is not here, because it ignores {@code --load-extension}. */
  private static final List<String> COMMANDS = List.of("chromium", "chromium-browser");

  private static final String ON_MACOS = "/Applications/Chromium.app/Contents/MacOS/Chromium";

  private Browser() {}

  /** Returns a sentence about what happened. */
  public static String open(URI url) throws IOException, InterruptedException {
    Optional<Path> chromium = findChromium();
    Optional<Path> extension = findExtension();
    if (chromium.isEmpty() || extension.isEmpty()) {
      return (chromium.isEmpty() ? "Chromium is not installed. " : "") + howToInstall();
    }
    Path profile = Files.createTempDirectory("colophon-demo");
    Process browser =
        new ProcessBuilder(
                chromium.get().toString(),
                "--user-data-dir=" + profile,
                "--load-extension=" + extension.get(),
                "--no-first-run",
                "--no-default-browser-check",
                url.toString())
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    Runtime.getRuntime().addShutdownHook(new Thread(() -> close(browser, profile)));
    return browser.waitFor(2, TimeUnit.SECONDS) && browser.exitValue() != 0
        ? "Chromium did not start; it needs a display, and will not run as root. " + howToInstall()
        : "Chromium is opening with the extension, in a temporary profile.";
  }

  public static String howToInstall() {
    return "To see the badges:"
        + System.lineSeparator()
        + "  open chrome://extensions, turn on Developer mode, choose Load unpacked, and pick"
        + System.lineSeparator()
        + "  "
        + findExtension()
            .map(Path::toString)
            .orElse("browser-extension/target/chromium in a built copy of Colophon")
        + System.lineSeparator()
        + "  or, in Firefox, open about:debugging#/runtime/this-firefox, choose Load Temporary"
        + " Add-on,"
        + System.lineSeparator()
        + "  and pick colophon-firefox.zip beside that folder";
  }

  private static Optional<Path> findChromium() {
    Stream<Path> onPath =
        Arrays.stream(Objects.toString(System.getenv("PATH"), "").split(File.pathSeparator, -1))
            .filter(folder -> !folder.isEmpty())
            .flatMap(folder -> COMMANDS.stream().map(command -> Path.of(folder, command)));
    return Stream.concat(onPath, Stream.of(Path.of(ON_MACOS)))
        .filter(Files::isExecutable)
        .findFirst();
  }

  /** The jar is {@code cli/target/colophon.jar} in a built copy. */
  private static Optional<Path> findExtension() {
    URI jar =
        URI.create(Browser.class.getProtectionDomain().getCodeSource().getLocation().toString());
    Path folder = Path.of(jar).resolve("../../../browser-extension/target/chromium").normalize();
    return Optional.of(folder).filter(Files::isDirectory);
  }

  private static void close(Process browser, Path profile) {
    browser.destroy();
    browser.onExit().completeOnTimeout(browser, 3, TimeUnit.SECONDS).join();
    try (Stream<Path> files = Files.walk(profile)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.deleteIfExists(file);
      }
    } catch (IOException | UncheckedIOException e) {
      System.err.println("colophon: Could not delete the temporary profile " + profile + ".");
    }
  }
}
