package dev.colophon.audit;

import dev.colophon.text.Ascii;
import dev.colophon.text.BadInputException;
import dev.colophon.text.Hex;
import dev.colophon.text.Printable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gives each content hash one spelling: the algorithm, a colon, and lower-case hexadecimal. */
public final class ContentHashes {
  public static final List<String> ALGORITHMS = List.of("sha256", "sha3-256", "blake3");

  private ContentHashes() {}

  /** A value without an algorithm is SHA-256, as in ATPE's sample. */
  public static String normal(String text) {
    int colon = text.indexOf(':');
    String algorithm = algorithm(colon < 0 ? "sha256" : text.substring(0, colon));
    byte[] value = Hex.decode(text.substring(colon + 1).trim());
    if (algorithm == null || value == null || value.length != 32) {
      throw BadInputException.malformed(
          Printable.quote(text)
              + " is not 64 hexadecimal digits, alone or after sha256:, sha3-256: or blake3:");
    }
    return algorithm + ':' + Hex.encode(value);
  }

  /** Returns null for one that is not among {@link #ALGORITHMS}. */
  public static @Nullable String algorithm(String name) {
    return switch (Ascii.lower(name.trim()).replace("-", "").replace("_", "")) {
      case "sha256" -> "sha256";
      case "sha3", "sha3256" -> "sha3-256";
      case "blake3" -> "blake3";
      default -> null;
    };
  }
}
