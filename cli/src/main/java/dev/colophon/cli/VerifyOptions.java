package dev.colophon.cli;

import dev.colophon.Verifier;
import dev.colophon.text.Timestamps;
import dev.colophon.text.Unicode;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that set up a live check. A replay takes them from its evidence instead. */
final class VerifyOptions {
  private static final int MAX_KEY_BYTES = 1 << 16;
  private static final Pattern SERVER = Pattern.compile("(\\[.+]|[^:]+)(?::(\\d{1,5}))?");

  @Option(
      names = "--key",
      paramLabel = "FILE",
      description = "Trust this Ed25519 public key: PEM, JWK, base64 or hex.")
  List<Path> keys = new ArrayList<>();

  @Option(
      names = "--domain",
      paramLabel = "D",
      description = "Check a local reasoning.json as if this domain had served it.")
  @Nullable String domain;

  @Option(
      names = "--dns",
      paramLabel = "HOST:PORT",
      description = "Ask this DNS server, not the system's.")
  @Nullable String dns;

  @Option(
      names = "--doh",
      paramLabel = "URL",
      description = "Ask this DNS-over-HTTPS endpoint, not the system's resolver.")
  @Nullable String doh;

  @Option(
      names = "--at",
      paramLabel = "INSTANT",
      description = "Check as at this time, such as 2027-01-31T12:00:00Z.")
  @Nullable String at;

  @Option(
      names = "--resolve-chains",
      description = "Also look up the claims that a claim builds on.")
  boolean resolveChains;

  boolean isEmpty() {
    return keys.isEmpty()
        && !resolveChains
        && Stream.of(domain, dns, doh, at).allMatch(Objects::isNull);
  }

  /** Throws {@link IllegalArgumentException} with a sentence that names the wrong flag. */
  Verifier verifier() {
    if (dns != null && doh != null) {
      throw new IllegalArgumentException("Give --dns or --doh, not both.");
    }
    Verifier.Builder builder = Verifier.builder().resolveChains(resolveChains);
    for (Path key : keys) {
      apply("--key", key.toString(), file -> builder.trustKey(readKey(key)));
    }
    apply("--domain", domain, builder::domain);
    apply("--dns", dns, server -> builder.dns(address(server)));
    apply("--doh", doh, endpoint -> builder.dnsOverHttps(URI.create(endpoint)));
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

  private static String readKey(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes(MAX_KEY_BYTES + 1);
      if (bytes.length > MAX_KEY_BYTES) {
        throw new IllegalArgumentException("it is larger than the limit of 64 KiB for a key");
      }
      return Unicode.decodeFile(bytes);
    } catch (IOException e) {
      throw new IllegalArgumentException(Main.cause(e), e);
    }
  }

  private static InetSocketAddress address(String server) {
    Matcher parts = SERVER.matcher(server);
    if (!parts.matches() || (parts.group(2) != null && Integer.parseInt(parts.group(2)) > 0xffff)) {
      throw new IllegalArgumentException("write it as HOST:PORT, such as 127.0.0.1:53 or [::1]:53");
    }
    InetSocketAddress address =
        new InetSocketAddress(
            parts.group(1), parts.group(2) == null ? 53 : Integer.parseInt(parts.group(2)));
    if (address.isUnresolved()) {
      throw new IllegalArgumentException("the name has no address");
    }
    return address;
  }

  private static Instant instant(String text) {
    Long millis = Timestamps.parse(text);
    if (millis == null) {
      throw new IllegalArgumentException("write it as 2027-01-31T12:00:00Z or 2027-01-31");
    }
    return Instant.ofEpochMilli(millis);
  }
}
