package dev.colophon;

import dev.colophon.check.Options;
import dev.colophon.crypto.KeyText;
import dev.colophon.crypto.PublicKey;
import dev.colophon.jvm.AtomicFiles;
import dev.colophon.jvm.Host;
import dev.colophon.jvm.Locations;
import dev.colophon.text.BadInputException;
import dev.colophon.text.Unicode;
import dev.colophon.web.Url;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Checks a URL or a file. Bad input gives a report, not an exception. One verifier serves any
 * number of threads, and keeps connections and DNS answers until it is closed.
 *
 * <pre>{@code
 * try (Verifier verifier = Verifier.create()) {
 *   Report report = verifier.verify(URI.create("https://studio.example/work.jpg"));
 *   report.claims().forEach(System.out::println);
 * }
 * }</pre>
 */
public final class Verifier implements AutoCloseable {
  private static final long MAX_EVIDENCE = 128 << 20;

  private final Options options;
  private final Clock clock;
  private final Host host;

  private Verifier(Builder builder) {
    options =
        new Options(
            builder.keys,
            builder.resolveChains,
            builder.domain,
            null,
            Options.Scope.ALL,
            builder.threshold,
            false,
            builder.anchors != null);
    clock = builder.clock;
    host = new Host(builder.dns, builder.doh, builder.anchors);
  }

  /** A verifier that uses the system's clock and resolver, and trusts no key in advance. */
  public static Verifier create() {
    return builder().build();
  }

  public static Builder builder() {
    return new Builder();
  }

  /** Checks an http or https resource and its site. Other schemes give a report with an error. */
  public Report verify(URI url) {
    return run(checker(url)).report();
  }

  /** Checks a local file and the sidecars beside it. */
  public Report verify(Path file) {
    return run(checker(file)).report();
  }

  /**
   * Checks a resource, and saves what was seen for {@link #replay}.
   *
   * @throws IOException if the evidence cannot be written, or the resource is over 64 MiB
   */
  public Report verify(URI url, Path evidence) throws IOException {
    return save(run(checker(url)), evidence);
  }

  /** As {@link #verify(URI, Path)}, for a local file. */
  public Report verify(Path file, Path evidence) throws IOException {
    return save(run(checker(file)), evidence);
  }

  /**
   * Repeats a saved check with the instant and options that it had, and without any network. The
   * file shows what a checker saw; it does not prove that a site served it.
   *
   * @throws IOException if the file cannot be read, or is not evidence; the message names the cause
   */
  public Report replay(Path evidence) throws IOException {
    if (Files.size(evidence) > MAX_EVIDENCE) {
      throw new IOException("it is larger than the limit of 128 MiB");
    }
    try {
      return run(Checker.replaying(Unicode.decodeFile(Files.readAllBytes(evidence)))).report();
    } catch (BadInputException e) {
      throw new IOException("it is not usable evidence, as " + e.reason(), e);
    }
  }

  @Override
  public void close() {
    host.close();
  }

  private Checker checker(URI url) {
    return Checker.of(Locations.of(url), clock.millis(), options);
  }

  private Checker checker(Path file) {
    return Checker.of(Locations.of(file), clock.millis(), options);
  }

  private Checker run(Checker checker) {
    host.serve(checker::needs);
    return checker;
  }

  private static Report save(Checker checker, Path evidence) throws IOException {
    if (checker.report().error().isPresent() && Files.exists(evidence)) {
      throw new IOException("the subject could not be read, so the earlier evidence was kept");
    }
    try {
      AtomicFiles.write(evidence, Unicode.utf8(checker.evidence()));
    } catch (BadInputException e) {
      throw new IOException(e.reason(), e);
    }
    return checker.report();
  }

  /** Collects a verifier's settings. A wrong one throws {@link IllegalArgumentException}. */
  public static final class Builder {
    private final List<PublicKey> keys = new ArrayList<>();
    private Clock clock = Clock.systemUTC();
    private boolean resolveChains;
    private int threshold = Options.DEFAULT_THRESHOLD;
    private @Nullable String domain;
    private @Nullable InetSocketAddress dns;
    private @Nullable URI doh;
    private @Nullable AnchorResolver anchors;

    private Builder() {}

    /** Trusts an Ed25519 public key in PEM, JWK, base64 or hex. What it signed is pinned. */
    public Builder trustKey(String publicKey) {
      keys.add(KeyText.parse(publicKey));
      return this;
    }

    public Builder clock(Clock source) {
      clock = source;
      return this;
    }

    /** Also looks up the claims that a claim builds on. */
    public Builder resolveChains(boolean resolve) {
      resolveChains = resolve;
      return this;
    }

    /** The most bits, from 0 to 10, by which a similar picture's pHash may differ. Default 5. */
    public Builder similarityThreshold(int bits) {
      threshold = bits;
      return this;
    }

    /** Checks a local reasoning.json as if this domain had served it. */
    public Builder domain(String name) {
      domain = Locations.domain(name);
      return this;
    }

    /** Asks this server, and not the system's resolver, for records and addresses. */
    public Builder dns(InetSocketAddress server) {
      dns = server;
      doh = null;
      return this;
    }

    /** Asks this RFC 8484 endpoint, and not the system's resolver, for records and addresses. */
    public Builder dnsOverHttps(URI endpoint) {
      Url url = Url.parse(endpoint.toString());
      if (url == null || url.isFile() || !url.isSecure()) {
        throw new IllegalArgumentException(
            "it must be an https URL, or an http URL on this machine");
      }
      doh = endpoint;
      dns = null;
      return this;
    }

    /** Looks up AIOSchema anchors, which are otherwise reported as not checked. */
    public Builder anchorResolver(AnchorResolver resolver) {
      anchors = resolver;
      return this;
    }

    public Verifier build() {
      return new Verifier(this);
    }
  }
}
