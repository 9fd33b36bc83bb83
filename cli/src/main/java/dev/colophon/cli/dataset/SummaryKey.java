package dev.colophon.cli.dataset;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.colophon.crypto.PrivateKey;
import dev.colophon.jvm.AtomicFiles;
import dev.colophon.jvm.PrivateKeyText;
import dev.colophon.text.BadInputException;
import dev.colophon.text.Unicode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** The key that signs summaries, and the file that holds it. */
record SummaryKey(PrivateKey key, Path file, boolean isNew) {
  private static final int MAX_BYTES = 1 << 16;

  /** The chosen key, or else the user's own, which is made on first use. */
  static SummaryKey find(@Nullable Path chosen, Path out) throws IOException {
    Path file = chosen != null ? chosen : settingsFolder().resolve("colophon/dataset-key.pem");
    if (chosen != null && (!Files.exists(chosen) || Files.isDirectory(chosen))) {
      // What was given may be the secret itself, and not a file's name.
      throw new IOException("Cannot use --signing-key: it does not name a file.");
    }
    if (real(file).startsWith(real(out))) {
      throw new IOException(
          "The signing key "
              + file
              + " would be shared with the output folder. Keep it outside "
              + out
              + ".");
    }
    boolean isNew = !Files.exists(file);
    if (isNew) {
      AtomicFiles.create(file, PrivateKeyText.generate().getBytes(UTF_8), true);
    }
    return new SummaryKey(read(file), file, isNew);
  }

  private static PrivateKey read(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return PrivateKeyText.readEd25519(Unicode.decodeFile(in.readNBytes(MAX_BYTES)));
    } catch (BadInputException e) {
      throw new IOException("Cannot sign with " + file + ": " + e.reason() + ".", e);
    }
  }

  private static Path settingsFolder() {
    String chosen = System.getenv().getOrDefault("XDG_CONFIG_HOME", "");
    String home = System.getenv().getOrDefault("HOME", "");
    return Path.of(chosen).isAbsolute()
        ? Path.of(chosen)
        : Path.of(home.isEmpty() ? System.getProperty("user.home") : home, ".config");
  }

  /** Without links, as far as it exists. */
  private static Path real(Path path) throws IOException {
    Path whole = path.toAbsolutePath();
    Path parent = whole.getParent();
    return Files.exists(whole) || parent == null
        ? whole.toRealPath()
        : real(parent).resolve(whole.getFileName()).normalize();
  }
}
