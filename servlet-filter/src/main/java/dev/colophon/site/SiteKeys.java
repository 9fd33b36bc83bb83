package dev.colophon.site;

import dev.colophon.SigningKey;
import dev.colophon.jvm.AtomicFiles;
import dev.colophon.jvm.PrivateKeyText;
import dev.colophon.text.BadInputException;
import dev.colophon.text.Unicode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One key for each protocol. A site needs PEAC's only to attach attributions. */
public record SiteKeys(
    SigningKey arr,
    SigningKey aioSchema,
    SigningKey arp,
    SigningKey atpe,
    @Nullable SigningKey peac) {
  static final List<String> PROTOCOLS = List.of("arr", "aioschema", "arp", "atpe", "peac");

  public SiteKeys {
    List<String> keys =
        Stream.of(arr, aioSchema, arp, atpe, peac)
            .filter(Objects::nonNull)
            .map(SigningKey::publicKey)
            .toList();
    if (Set.copyOf(keys).size() < keys.size()) {
      throw new SiteException("Two protocols have the same key. Give each one a key of its own.");
    }
    if (!Stream.of(aioSchema, arp, atpe, peac)
        .filter(Objects::nonNull)
        .allMatch(SiteKeys::isEd25519)) {
      throw new SiteException("Only ARR's key may be P-256 or RSA. The others must be Ed25519.");
    }
  }

  private static boolean isEd25519(SigningKey key) {
    return Base64.getDecoder().decode(key.publicKey()).length == 32;
  }

  static String defaultFile(String protocol) {
    return "keys/" + protocol + ".pem";
  }

  static String variable(String protocol) {
    return "COLOPHON_" + protocol.toUpperCase(Locale.ROOT) + "_KEY";
  }

  /** Makes an Ed25519 key that only the owner can read, unless the file exists. */
  static void create(Path file) throws IOException {
    AtomicFiles.create(file, Unicode.utf8(PrivateKeyText.generate()), true);
  }

  /** The key in the protocol's environment variable, or else in its file. */
  static SigningKey read(String protocol, Map<String, String> environment, Path file) {
    String pem = environment.getOrDefault(variable(protocol), "");
    if (!pem.isBlank()) {
      return parse(protocol, variable(protocol), pem);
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
    return read(protocol, file);
  }

  static SigningKey read(String protocol, Path file) {
    return parse(protocol, file.toString(), HomeFiles.text(file));
  }

  private static SigningKey parse(String protocol, String source, String pem) {
    boolean takesAny = protocol.equals("arr");
    String cause = "it is not an Ed25519 key";
    try {
      SigningKey key = SigningKey.fromPem(pem);
      if (takesAny || isEd25519(key)) {
        return key;
      }
    } catch (BadInputException e) {
      cause = e.reason();
    }
    throw new SiteException(
        source
            + ": "
            + cause
            + ". It must be an Ed25519"
            + (takesAny ? ", P-256 or RSA" : "")
            + " private key in PKCS#8 PEM.");
  }
}
