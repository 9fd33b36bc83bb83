package dev.colophon.cli;

import dev.colophon.Verifier;
import dev.colophon.jvm.Host;
import dev.colophon.web.Url;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that choose a resolver. A wrong one throws with a sentence that names it. */
final class ResolverOptions {
  private static final Pattern SERVER = Pattern.compile("(\\[.+]|[^:]+)(?::(\\d{1,5}))?");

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

  boolean isEmpty() {
    return dns == null && doh == null;
  }

  void applyTo(Verifier.Builder builder) {
    Optional.ofNullable(server()).ifPresent(builder::dns);
    Optional.ofNullable(endpoint()).ifPresent(builder::dnsOverHttps);
  }

  Host host() {
    return new Host(server(), endpoint(), null);
  }

  private @Nullable InetSocketAddress server() {
    if (dns == null) {
      return null;
    }
    if (doh != null) {
      throw new IllegalArgumentException("Give --dns or --doh, not both.");
    }
    Matcher parts = SERVER.matcher(dns.strip());
    int port =
        !parts.matches() ? -1 : parts.group(2) == null ? 53 : Integer.parseInt(parts.group(2));
    if (port < 0 || port > 0xffff) {
      throw new IllegalArgumentException(
          "Cannot use --dns " + dns + ": write it as HOST:PORT, such as 127.0.0.1:53 or [::1]:53.");
    }
    InetSocketAddress address = new InetSocketAddress(parts.group(1), port);
    if (address.isUnresolved()) {
      throw new IllegalArgumentException("Cannot use --dns " + dns + ": the name has no address.");
    }
    return address;
  }

  private @Nullable URI endpoint() {
    if (doh == null) {
      return null;
    }
    Url url = Url.parse(doh.strip());
    if (url == null || url.isFile() || !url.isSecure()) {
      throw new IllegalArgumentException(
          "Cannot use --doh " + doh + ": it must be an https URL, or an http URL on this machine.");
    }
    return URI.create(url.toString());
  }
}
