package dev.colophon.web;

import dev.colophon.text.Ascii;
import dev.colophon.text.Hex;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Tells the public internet from the places that a claim must not lead us to. */
public final class Addresses {
  /** IPv4 ranges that are not routed globally, as first two bytes and a prefix length. */
  private static final int[][] PRIVATE_V4 = {
    {0, 0, 8},
    {10, 0, 8},
    {100, 64, 10},
    {127, 0, 8},
    {169, 254, 16},
    {172, 16, 12},
    {192, 168, 16},
    {198, 18, 15},
    {224, 0, 3}
  };

  private static final List<String> PRIVATE_SUFFIXES =
      List.of(".localhost", ".local", ".internal", ".home.arpa", ".localdomain");

  private Addresses() {}

  /** RFC 6761: these names always mean this machine. */
  public static boolean isLocalhost(String name) {
    return name.equals("localhost") || name.endsWith(".localhost");
  }

  static boolean isLoopback(String host) {
    return isLocalhost(host)
        || host.equals("[::1]")
        || (host.startsWith("127.") && parse(host) != null);
  }

  static boolean isPrivate(String host) {
    byte[] address = parse(host);
    if (address != null) {
      return isPrivate(address);
    }
    for (String suffix : PRIVATE_SUFFIXES) {
      if (host.endsWith(suffix)) {
        return true;
      }
    }
    // Browsers read 0x7f.1 and 2130706433 as addresses; a single label is found by local search.
    String last = host.substring(host.lastIndexOf('.') + 1);
    return last.length() == host.length() || Ascii.isDigits(last) || last.startsWith("0x");
  }

  /** Takes an IPv4 or IPv6 address in network order. */
  public static boolean isPrivate(byte[] address) {
    if (address.length == 4) {
      int top = (address[0] & 0xff) << 8 | (address[1] & 0xff);
      for (int[] range : PRIVATE_V4) {
        if ((top ^ (range[0] << 8 | range[1])) >> (16 - range[2]) == 0) {
          return true;
        }
      }
      return top == 192 << 8 && address[2] == 0 && address[3] >= 0 && address[3] < 8;
    }
    String hex = Hex.encode(address);
    if (hex.startsWith("00000000000000000000ffff") || hex.startsWith("0064ff9b0000000000000000")) {
      return isPrivate(Arrays.copyOfRange(address, 12, 16)); // IPv4-mapped, and NAT64
    }
    if (hex.startsWith("2002")) {
      return isPrivate(Arrays.copyOfRange(address, 2, 6)); // 6to4
    }
    return (address[0] & 0xe0) != 0x20;
  }

  /** Reads a dotted quad, or an IPv6 address of hexadecimal groups in brackets; else null. */
  public static byte @Nullable [] parse(String host) {
    if (host.startsWith("[") && host.endsWith("]")) {
      return parseV6(host.substring(1, host.length() - 1));
    }
    List<String> parts = Ascii.split(host, '.');
    byte[] address = new byte[4];
    for (int i = 0; i < 4; i++) {
      String part = parts.size() == 4 ? parts.get(i) : "";
      if (!Ascii.isDigits(part)
          || part.length() > 3
          || (part.length() > 1 && part.startsWith("0"))
          || Integer.parseInt(part) > 255) {
        return null;
      }
      address[i] = (byte) Integer.parseInt(part);
    }
    return address;
  }

  private static byte @Nullable [] parseV6(String text) {
    int gap = text.indexOf("::");
    String head = groups(gap < 0 ? text : text.substring(0, gap));
    String tail = gap < 0 ? "" : groups(text.substring(gap + 2));
    int missing = 32 - head.length() - tail.length();
    return (gap < 0 ? missing == 0 : missing > 0)
        ? Hex.decode(head + "0".repeat(missing) + tail)
        : null;
  }

  /** Four characters for each group, which are not hexadecimal if the group is not. */
  private static String groups(String text) {
    StringBuilder hex = new StringBuilder();
    for (String group : text.isEmpty() ? List.<String>of() : Ascii.split(text, ':')) {
      hex.append(
          group.isEmpty() || group.length() > 4 ? "????" : "0".repeat(4 - group.length()) + group);
    }
    return hex.toString();
  }
}
