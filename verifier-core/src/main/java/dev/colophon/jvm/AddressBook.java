package dev.colophon.jvm;

import static java.util.Objects.requireNonNull;

import dev.colophon.web.Addresses;
import dev.colophon.web.DnsMessage;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.List;

/** Turns a host name into addresses. */
@FunctionalInterface
interface AddressBook {
  AddressBook SYSTEM = name -> List.of(InetAddress.getAllByName(name));

  List<InetAddress> lookUp(String name) throws UnknownHostException;

  /** Literals and names under {@code .localhost} never reach a resolver. */
  default List<InetAddress> resolve(String host) throws UnknownHostException {
    String name = DnsMessage.plainName(host);
    if (Addresses.isLocalhost(name)) {
      return List.of(literal("127.0.0.1"), literal("[::1]"));
    }
    String bracketed = name.contains(":") && !name.startsWith("[") ? '[' + name + ']' : name;
    return Addresses.parse(bracketed) != null ? List.of(literal(bracketed)) : lookUp(name);
  }

  private static InetAddress literal(String address) throws UnknownHostException {
    return InetAddress.getByAddress(requireNonNull(Addresses.parse(address)));
  }
}
