package dev.colophon.site;

import dev.colophon.SigningKey;
import dev.colophon.text.BadInputException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** One key for each protocol. */
public record SiteKeys(SigningKey arr, SigningKey aioSchema, SigningKey arp, SigningKey atpe) {
  public static final List<String> PROTOCOLS = List.of("arr", "aioschema", "arp", "atpe");

  public SiteKeys {
    if (Stream.of(arr, aioSchema, arp, atpe).map(SigningKey::publicKey).distinct().count()
        < PROTOCOLS.size()) {
      throw new SiteException("Two protocols have the same key. Give each one a key of its own.");
    }
  }

  static String variable(String protocol) {
    return "COLOPHON_" + protocol.toUpperCase(Locale.ROOT) + "_KEY";
  }

  /** The key in the protocol's environment variable, or else in its file. */
  static SigningKey read(String protocol, Map<String, String> environment, Path file) {
    String pem = environment.getOrDefault(variable(protocol), "");
    if (!pem.isBlank()) {
      return parse(variable(protocol), pem);
    }
    if (!Files.exists(file)) {
      throw new SiteException(
          file
              + ": there is no such key. Restore it, name another under \"keyFiles."
              + protocol
              + "\", or set "
              + variable(protocol)
              + ".");
    }
    return read(file);
  }

  static SigningKey read(Path file) {
    return parse(file.toString(), HomeFiles.text(file));
  }

  private static SigningKey parse(String source, String pem) {
    try {
      return SigningKey.fromPem(pem);
    } catch (BadInputException e) {
      throw new SiteException(
          source + ": " + e.reason() + ". It must be an Ed25519 private key in PKCS#8 PEM.");
    }
  }
}
