package dev.colophon.jvm;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** Remembers the addresses of the names used last, so that a long list asks for each once. */
final class KeptAddresses implements AddressBook {
  private static final int MAX_NAMES = 4096;

  /** A run may last for days, and sites move. */
  private static final long LIFETIME = TimeUnit.HOURS.toNanos(1);

  private final AddressBook source;
  private final Map<String, Kept> names = new LinkedHashMap<>(16, 0.75f, true);

  KeptAddresses(AddressBook source) {
    this.source = source;
  }

  @Override
  public List<InetAddress> lookUp(String name) throws UnknownHostException {
    Kept kept;
    synchronized (names) {
      kept = names.computeIfAbsent(name, unknown -> new Kept());
      if (names.size() > MAX_NAMES) {
        names.remove(names.keySet().iterator().next());
      }
    }
    return kept.addresses(name);
  }

  private final class Kept {
    private List<InetAddress> addresses = List.of();
    private long since;

    synchronized List<InetAddress> addresses(String name) throws UnknownHostException {
      if (addresses.isEmpty() || System.nanoTime() - since > LIFETIME) {
        addresses = source.lookUp(name);
        since = System.nanoTime();
      }
      return addresses;
    }
  }
}
