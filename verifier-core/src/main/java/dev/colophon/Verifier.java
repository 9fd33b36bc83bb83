package dev.colophon;

import dev.colophon.check.Options;
import dev.colophon.crypto.KeyText;
import dev.colophon.json.Json;
import dev.colophon.json.JsonObject;
import dev.colophon.jvm.AtomicFiles;
import dev.colophon.jvm.Conduct;
import dev.colophon.jvm.Host;
import dev.colophon.jvm.Locations;
import dev.colophon.jvm.Resolvers;
import dev.colophon.text.BadInputException;
import dev.colophon.text.Base64Codec;
import dev.colophon.text.Unicode;
import dev.colophon.web.Url;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.cert.X509Certificate;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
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
  private static final String NO_ROOM =
      "it needs more memory than Java's heap has, which -Xmx sets";

  private final Options options;
  private final Clock clock;
  private final Host host;
  private final Events events;

  private Verifier(Builder builder) {
    options = Options.read(builder.options);
    clock = builder.clock;
    host =
        new Host(
            builder.dns,
            builder.doh,
            new Resolvers(builder.anchors, builder.receipts, List.copyOf(builder.roots)));
    events = new Events(builder.listener, clock);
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

  /**
   * Checks one URL of many. This is the seam for Colophon's own command, and may change in any
   * release.
   *
   * @hidden
   */
  @SuppressWarnings("InvalidBlockTag") // Error Prone does not know this one of Javadoc's own.
  public Report verifyAmongMany(URI url, Conduct conduct) {
    Checker checker = checker(url);
    host.serve(checker::needs, conduct);
    events.emitVerified(checker.report());
    return checker.report();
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
    } catch (OutOfMemoryError e) {
      throw new IOException(NO_ROOM, e);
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
    events.emitVerified(checker.report());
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
    } catch (OutOfMemoryError e) {
      throw new IOException(NO_ROOM, e);
    }
    return checker.report();
  }

  /** Collects a verifier's settings. A wrong one throws {@link IllegalArgumentException}. */
  public static final class Builder {
    private final List<String> keys = new ArrayList<>();
    private JsonObject options =
        JsonObject.EMPTY
            .with(Options.Flag.TDM_FILE.member, Json.of(true))
            .with(Options.Flag.TIMESTAMPS.member, Json.of(true));
    private final List<X509Certificate> roots = new ArrayList<>();
    private @Nullable ReceiptResolver receipts;
    private @Nullable Consumer<ArrEvent> listener;
    private Clock clock = Clock.systemUTC();

    private @Nullable InetSocketAddress dns;
    private @Nullable URI doh;
    private @Nullable AnchorResolver anchors;

    private Builder() {}

    /** Trusts an Ed25519, P-256 or RSA key in PEM, JWK, base64 or hex. What it signed is pinned. */
    public Builder trustKey(String publicKey) {
      keys.add(Base64Codec.standard(KeyText.parse(publicKey).raw()));
      return set("keys", Json.strings(keys));
    }

    public Builder clock(Clock source) {
      clock = source;
      return this;
    }

    /**
     * Also looks up what a claim builds on: ARR's upstream, PEAC's sources, and AIOSchema's
     * anchors.
     */
    public Builder resolveChains(boolean resolve) {
      return set(Options.Flag.RESOLVE_CHAINS.member, Json.of(resolve));
    }

    /** The most bits, from 0 to 10, by which a similar picture's pHash may differ. Default 5. */
    public Builder similarityThreshold(int bits) {
      return set("threshold", Json.of(bits));
    }

    /** Checks a local reasoning.json as if this domain had served it. */
    public Builder domain(String name) {
      return set("domain", Json.of(Locations.domain(name)));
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

    /** Looks up the AIOSchema anchors that no {@link #anchorService} is named for. */
    public Builder anchorResolver(AnchorResolver resolver) {
      anchors = resolver;
      return set(Options.Flag.RESOLVE_ANCHORS.member, Json.of(true));
    }

    /**
     * Looks up AIOSchema anchors with this service id through the discovery document of an origin.
     */
    public Builder anchorService(String id, URI origin) {
      return set("anchorServices", options.object("anchorServices").with(id, origin.toString()));
    }

    /**
     * Asks this registry for the manifest of a file that has no claim about its content. The
     * registry learns the file's hashes. It is not trusted: what it holds is at best {@link
     * Binding#SIMILAR}, and what does not hold for the file is dropped.
     */
    public Builder registry(URI url) {
      return set("registry", Json.of(Locations.of(url)));
    }

    /**
     * Trusts RFC 3161 timestamps whose certificates lead to this one. Without any, none is
     * verified.
     */
    public Builder timestampRoot(X509Certificate root) {
      roots.add(root);
      return this;
    }

    /** With {@link #resolveChains}, looks up the PEAC sources that are not URLs. */
    public Builder receiptResolver(ReceiptResolver resolver) {
      receipts = resolver;
      return set(Options.Flag.RESOLVE_RECEIPTS.member, Json.of(true));
    }

    /**
     * Sets PEAC's limits.
     *
     * @param maxDepth of a chain of sources, from 1 to 16; 8 by default
     * @param timeout for each source, from 1 to 30 seconds; 5 by default
     * @param clockSkew up to 5 minutes; 30 seconds by default
     */
    public Builder attributionLimits(int maxDepth, Duration timeout, Duration clockSkew) {
      return set(
          "peac",
          JsonObject.EMPTY
              .with("maxDepth", Json.of(maxDepth))
              .with("timeout", Json.of(timeout.toMillis()))
              .with("clockSkew", Json.of(clockSkew.toSeconds())));
    }

    /** Is told of each ARR claim that is checked, on the thread that asked. */
    public Builder listener(Consumer<ArrEvent> told) {
      listener = told;
      return this;
    }

    public Verifier build() {
      return new Verifier(this);
    }

    private Builder set(String option, Json value) {
      options = options.with(option, value);
      return this;
    }
  }
}
