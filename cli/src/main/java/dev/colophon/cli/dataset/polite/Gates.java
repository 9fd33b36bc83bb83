package dev.colophon.cli.dataset.polite;

import dev.colophon.web.Response;
import dev.colophon.web.Url;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;

/** One gate for each host name, whatever the port or scheme. Those long unused are forgotten. */
final class Gates {
  private static final int KEPT = 4096;

  /** Up to here, a gate that still holds requests back is kept as well. */
  private static final int MAX_KEPT = 4 * KEPT;

  private static final class Used {
    final Gate gate;
    int users;

    Used(Gate gate) {
      this.gate = gate;
    }
  }

  private final Map<String, Used> gates = new LinkedHashMap<>(16, 0.75f, true);
  private final Supplier<Gate> newGate;

  Gates(Supplier<Gate> newGate) {
    this.newGate = newGate;
  }

  Response pass(Url url, Supplier<Response> send) {
    Used used = enter(url.domain());
    try {
      return used.gate.pass(send);
    } finally {
      synchronized (this) {
        used.users--;
      }
    }
  }

  private synchronized Used enter(String host) {
    Used used = gates.computeIfAbsent(host, unknown -> new Used(newGate.get()));
    used.users++;
    Iterator<Used> oldestFirst = gates.values().iterator();
    for (int looked = 0; looked < 64 && gates.size() > KEPT; looked++) {
      Used old = oldestFirst.next();
      if (old.users == 0 && (gates.size() > MAX_KEPT || old.gate.isAtRest())) {
        oldestFirst.remove();
      }
    }
    return used;
  }
}
