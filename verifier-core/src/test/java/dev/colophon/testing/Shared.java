package dev.colophon.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.colophon.json.JsonObject;
import dev.colophon.json.JsonReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** What tests need from outside the project. In CI its absence fails; elsewhere it skips. */
public final class Shared {
  public static final Path ROOT =
      Path.of(System.getProperty("colophon.root")).toAbsolutePath().normalize();

  private Shared() {}

  public static Path path(String relative) {
    Path path = ROOT.resolveSibling("shared").resolve(relative);
    require(Files.exists(path), "../shared/" + relative + " is not there");
    return path;
  }

  public static List<Path> files(String folder, String namePattern) {
    try (Stream<Path> files = Files.list(path(folder))) {
      List<Path> found =
          files
              .filter(file -> file.getFileName().toString().matches(namePattern))
              .sorted()
              .toList();
      assertThat(found).as("files in " + folder).isNotEmpty();
      return found;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static JsonObject json(Path file) throws IOException {
    return JsonReader.readObject(Files.readString(file));
  }

  /** A program that scripts/test installs. */
  public static String program(String... names) {
    Optional<Path> found =
        Arrays.stream((System.getenv("PATH") + ":/usr/sbin").split(":", -1))
            .flatMap(folder -> Arrays.stream(names).map(name -> Path.of(folder, name)))
            .filter(Files::isExecutable)
            .findFirst();
    require(found.isPresent(), names[0] + " is not installed");
    return found.orElseThrow().toString();
  }

  private static void require(boolean present, String message) {
    if (!present && System.getenv("CI") != null) {
      throw new AssertionError(message);
    }
    if (!present) {
      System.err.println("Skipped: " + message + ".");
    }
    assumeTrue(present, message);
  }
}
