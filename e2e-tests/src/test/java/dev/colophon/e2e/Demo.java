package dev.colophon.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;

/** A running {@code colophon demo}. */
final class Demo implements AutoCloseable {
  /** The badge of each picture, by its file. */
  static final Map<String, String> BADGES =
      Map.of(
          "valid.jpg", "Colophon: valid. Signed by studio.localhost",
          "resized.jpg", "Colophon: valid. Resembles a signed picture",
          "unbound.png", "Colophon: valid. Signed, but not tied to this file",
          "unsigned.jpg", "Colophon: unsigned. Unsigned claim",
          "altered.jpg", "Colophon: altered. Changed since signing",
          "expired.jpg", "Colophon: expired. Expired claim",
          "forged.jpg", "Colophon: invalid. Invalid claim");

  /** The gallery's address, which ends in a slash. */
  final String url;

  private final Process process;

  Demo() throws IOException {
    this(Colophon.JAR, Path.of("."));
  }

  Demo(Path jar, Path folder) throws IOException {
    process =
        new ProcessBuilder(Colophon.commandOf(jar, "demo", "--port", "0", "--no-browser"))
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .start();
    String line = process.inputReader().readLine();
    assertThat(line).startsWith("The gallery is at http://studio.localhost:");
    url = line.substring(line.indexOf("http"));
  }

  @Override
  public void close() {
    process.destroy();
  }
}
