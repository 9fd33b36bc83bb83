package dev.colophon.servlet;

import dev.colophon.arr.Arr;
import dev.colophon.json.Json;
import dev.colophon.json.JsonWriter;
import dev.colophon.signals.TdmRep;
import dev.colophon.site.Ledger;
import dev.colophon.text.Unicode;
import dev.colophon.web.Robots;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/** The documents that the application may have too: robots.txt, attestations, and TDMRep's file. */
final class SharedDocuments {
  private static final String BY_ID = Arr.ATTESTATIONS_PATH + '/';

  private SharedDocuments() {}

  static boolean include(String path) {
    return path.equals(Robots.PATH)
        || path.equals(TdmRep.PATH)
        || path.equals(Arr.ATTESTATIONS_PATH)
        || path.startsWith(BY_ID);
  }

  /**
   * An attestation or its renewals, if the site's ledger has any. They come before the
   * application's.
   */
  static Optional<String> inLedger(Exchange exchange) {
    Ledger ledger = exchange.state.ledger();
    if (isRenewals(exchange.path)) {
      List<Json> renewals = List.copyOf(ledger.renewalsOf(Documents.parameter(exchange, "renews")));
      return renewals.isEmpty()
          ? Optional.empty()
          : Optional.of(JsonWriter.pretty(new Json.Array(renewals)));
    }
    return exchange.path.startsWith(BY_ID)
        ? ledger.attestation(exchange.path.substring(BY_ID.length())).map(JsonWriter::pretty)
        : Optional.empty();
  }

  /** Lets the application answer, and then adds to its document or stands in for it. */
  static HeldResponse afterApplication(Exchange exchange) {
    return new AnsweredResponse(
        exchange,
        status -> status == 200 || (status >= 400 && status < 500),
        (status, body) -> {
          // Some applications answer every path with a page.
          boolean hasOwn = status == 200 && !Unicode.skim(body).stripLeading().startsWith("<");
          if (exchange.path.equals(Robots.PATH)) {
            sendRobots(exchange, hasOwn, body);
          } else if (hasOwn) {
            Documents.send(exchange, Documents.JSON, body);
          } else {
            Documents.sendOrNotFound(exchange, Documents.JSON, standIn(exchange));
          }
        });
  }

  private static void sendRobots(Exchange exchange, boolean hasOwn, byte[] body)
      throws IOException {
    if (hasOwn || exchange.publication.hasPolicies()) {
      Documents.send(
          exchange,
          "text/plain;charset=utf-8",
          exchange.publication.robots(hasOwn ? body : new byte[0]));
    } else {
      Documents.notFound(exchange);
    }
  }

  private static Optional<String> standIn(Exchange exchange) {
    return exchange.path.equals(TdmRep.PATH)
        ? exchange.publication.tdmFile()
        : Optional.of("[]\n").filter(none -> isRenewals(exchange.path));
  }

  private static boolean isRenewals(String path) {
    return path.equals(Arr.ATTESTATIONS_PATH) || path.equals(BY_ID);
  }
}
