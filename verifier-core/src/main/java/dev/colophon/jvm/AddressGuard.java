package dev.colophon.jvm;

import dev.colophon.web.Addresses;
import java.net.InetAddress;
import java.net.UnknownHostException;
import org.apache.hc.client5.http.DnsResolver;

/**
 * Gives HttpClient only the addresses that a fetch may use. The check is on the very answer that is
 * connected to, so a name cannot pass it and then change.
 */
record AddressGuard(AddressBook book, Zone zone) implements DnsResolver {
  enum Zone {
    PUBLIC,
    PRIVATE,
    ANY
  }

  /** The name has addresses, but none in the zone. */
  static final class OutOfZoneException extends UnknownHostException {
    private static final long serialVersionUID = 1L;
  }

  @Override
  public InetAddress[] resolve(String host) throws UnknownHostException {
    InetAddress[] allowed =
        book.resolve(host).stream()
            .filter(address -> zone == Zone.ANY || isPrivate(address) == (zone == Zone.PRIVATE))
            .toArray(InetAddress[]::new);
    if (allowed.length == 0) {
      throw new OutOfZoneException();
    }
    return allowed;
  }

  @Override
  public String resolveCanonicalHostname(String host) {
    return host;
  }

  static boolean isPrivate(InetAddress address) {
    return Addresses.isPrivate(address.getAddress());
  }
}
