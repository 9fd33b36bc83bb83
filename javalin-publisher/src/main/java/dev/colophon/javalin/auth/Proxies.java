package dev.colophon.javalin.auth;

import static java.util.Objects.requireNonNull;

import dev.colophon.text.Ascii;
import dev.colophon.web.Addresses;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.HexFormat;
import java.util.List;
import org.eclipse.jetty.util.InetAddressSet;
import org.jspecify.annotations.Nullable;

/** The proxies that the owner has declared. Only what they say of a client is believed. */
public final class Proxies {
  private final InetAddressSet declared = new InetAddressSet();

  /**
   * Where a request comes from.
   *
   * @param address the client's, or its /64, which one subscriber usually has whole
   * @param isProtected whether nobody on the network can have read it
   * @param isDirectlyLocal whether it comes from this machine, through no proxy
   */
  public record Client(String address, boolean isProtected, boolean isDirectlyLocal) {}

  /** Takes addresses, or ranges such as 10.0.0.0/8. A wrong one throws with a sentence. */
  public Proxies(List<String> ranges) {
    for (String range : ranges) {
      try {
        if (literal(Ascii.split(range.strip(), '/').get(0)) == null) {
          throw new IllegalArgumentException();
        }
        declared.add(range.strip());
      } catch (IllegalArgumentException e) {
        throw new IllegalArgumentException(
            "Cannot use --proxy " + range + ": write an address, or a range such as 10.0.0.0/8.",
            e);
      }
    }
  }

  /** Takes the peer's address, and the headers X-Forwarded-For and X-Forwarded-Proto, or "". */
  public Client clientOf(String peer, String forwardedFor, String forwardedProto) {
    InetAddress address = requireNonNull(literal(peer));
    boolean isProxy = declared.test(address);
    boolean isLoopback = address.isLoopbackAddress();
    // Each proxy adds to the end, and a client can write anything before that.
    List<String> hops = Ascii.split(forwardedFor, ',');
    for (int i = hops.size() - 1; i >= 0 && declared.test(address); i--) {
      InetAddress earlier = literal(hops.get(i).strip());
      if (earlier == null) {
        break;
      }
      address = earlier;
    }
    boolean wasPlain = Ascii.split(Ascii.lower(forwardedProto), ',').get(0).strip().equals("http");
    byte[] bytes = address.getAddress();
    return new Client(
        HexFormat.of().formatHex(bytes, 0, Math.min(bytes.length, 8)),
        (isProxy || isLoopback) && !wasPlain,
        isLoopback && forwardedFor.isEmpty() && forwardedProto.isEmpty());
  }

  /** Never asks DNS. Some proxies write a port after the address. */
  private static @Nullable InetAddress literal(String text) {
    String bare = text.replaceFirst("^(\\[.*]|[\\d.]+):\\d+$", "$1").replaceAll("[\\[\\]]|%.*", "");
    byte[] bytes = Addresses.parse(bare.contains(":") ? '[' + bare + ']' : bare);
    try {
      return bytes == null ? null : InetAddress.getByAddress(bytes);
    } catch (UnknownHostException wrongLength) {
      return null;
    }
  }
}
