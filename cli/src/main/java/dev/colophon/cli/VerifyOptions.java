package dev.colophon.cli;

import dev.colophon.Verifier;
import dev.colophon.text.Timestamps;
import dev.colophon.text.Unicode;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that set up a live check. A replay takes them from its evidence instead. */
final class VerifyOptions {
  private static final int MAX_KEY_BYTES = 1 << 16;
  private static final int MAX_ROOTS_BYTES = 1 << 20;

  @Option(
      names = "--key",
      paramLabel = "FILE",
      description = "Trust this Ed25519, P-256 or RSA public key: PEM, JWK, base64 or hex.")
  List<Path> keys = new ArrayList<>();

  @Option(
      names = "--domain",
      paramLabel = "D",
      description = "Check a local reasoning.json as if this domain had served it.")
  @Nullable String domain;

  @Mixin ResolverOptions resolver = new ResolverOptions();

  @Option(
      names = "--at",
      paramLabel = "INSTANT",
      description = "Check as at this time, such as 2027-01-31T12:00:00Z.")
  @Nullable String at;

  @Option(
      names = "--resolve-chains",
      description =
          "Also look up what a claim builds on: upstream works, sources, anchors and earlier"
              + " versions.")
  boolean resolveChains;

  @Option(
      names = "--tsa-root",
      paramLabel = "FILE",
      description = "Trust timestamps whose certificates lead to one in this file: PEM or DER.")
  List<Path> timestampRoots = new ArrayList<>();

  @Option(
      names = "--anchor-service",
      paramLabel = "ID=URL",
      description = "Look up AIOSchema anchors with this service id at this origin.")
  Map<String, String> anchorServices = new LinkedHashMap<>();

  @Option(
      names = "--registry",
      paramLabel = "URL",
      description =
          "Ask this registry for the manifest of a file that has lost its own. It learns the"
              + " file's hashes.")
  @Nullable String registry;

  boolean isEmpty() {
    return keys.isEmpty()
        && timestampRoots.isEmpty()
        && anchorServices.isEmpty()
        && !resolveChains
        && resolver.isEmpty()
        && registry == null
        && domain == null
        && at == null;
  }

  /** Throws {@link IllegalArgumentException} with a sentence that names the wrong flag. */
  Verifier verifier() {
    Verifier.Builder builder = Verifier.builder().resolveChains(resolveChains);
    for (Path key : keys) {
      apply(
          "--key",
          key.toString(),
          file ->
              builder.trustKey(
                  Unicode.decodeFile(SmallFiles.read(key, MAX_KEY_BYTES, "64 KiB for a key"))));
    }
    for (Path roots : timestampRoots) {
      apply(
          "--tsa-root",
          roots.toString(),
          file ->
              Certificates.in(SmallFiles.read(roots, MAX_ROOTS_BYTES, "1 MiB for certificates"))
                  .forEach(builder::timestampRoot));
    }
    anchorServices.forEach(
        (id, origin) ->
            apply(
                "--anchor-service",
                id + '=' + origin,
                given ->
                    builder.anchorService(id.strip(), URI.create(origin.strip())).build().close()));
    apply("--registry", registry, url -> builder.registry(URI.create(url)).build().close());
    apply("--domain", domain, builder::domain);
    resolver.applyTo(builder);
    apply("--at", at, instant -> builder.clock(Clock.fixed(instant(instant), ZoneOffset.UTC)));
    return builder.build();
  }

  private static void apply(String flag, @Nullable String value, Consumer<String> setting) {
    try {
      if (value != null) {
        setting.accept(value.strip());
      }
    } catch (IllegalArgumentException e) {
      // What was given as a key may be the secret itself, and not a file's name.
      boolean maySaySecret =
          flag.equals("--key")
              && !Files.exists(Path.of(String.valueOf(value)))
              && String.valueOf(value).length() >= 43;
      throw new IllegalArgumentException(
          "Cannot use " + flag + (maySaySecret ? "" : " " + value) + ": " + e.getMessage() + ".",
          e);
    }
  }

  private static Instant instant(String text) {
    Long millis = Timestamps.parseWritable(text);
    if (millis == null) {
      throw new IllegalArgumentException("write it as 2027-01-31T12:00:00Z or 2027-01-31");
    }
    return Instant.ofEpochMilli(millis);
  }
}
