package dev.colophon.cli;

import dev.colophon.FileSigner;
import java.net.URI;
import java.net.URISyntaxException;

/** The account for {@code sign --anchor}. A flag would show its password to other processes. */
final class AnchorAccount {
  private final URI registry;
  private final String user = System.getenv().getOrDefault("COLOPHON_USER", "").strip();
  private final String password = System.getenv().getOrDefault("COLOPHON_PASSWORD", "").strip();

  /** Throws {@link IllegalArgumentException} with a sentence that repeats no secret. */
  AnchorAccount(String address) {
    try {
      registry = new URI(address.strip());
    } catch (URISyntaxException e) {
      throw new IllegalArgumentException("--anchor must be a URL.", e);
    }
    if (user.isEmpty() || password.isEmpty()) {
      throw new IllegalArgumentException(
          "--anchor needs COLOPHON_USER and COLOPHON_PASSWORD in the environment.");
    }
    applyTo(FileSigner.builder());
  }

  void applyTo(FileSigner.Builder builder) {
    builder.anchorService(registry, user, password);
  }
}
