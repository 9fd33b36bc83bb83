package dev.colophon.servlet;

import dev.colophon.arr.Arr;
import dev.colophon.json.Json;
import dev.colophon.json.JsonWriter;
import dev.colophon.signals.TdmRep;
import dev.colophon.site.Ledger;
import dev.colophon.text.Unicode;
import java.util.List;
import java.util.Optional;

/** The well-known documents that the application may have too: attestations, and TDMRep's file. */
final class SharedDocuments {
  private static final String BY_ID = Arr.ATTESTATIONS_PATH + '/';

  private SharedDocuments() {}

  static boolean include(String path) {
    return path.equals(TdmRep.PATH) || path.equals(Arr.ATTESTATIONS_PATH) || path.startsWith(BY_ID);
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

  /** Lets the application answer, and answers in its place if it has no such document. */
  static HeldResponse afterApplication(Exchange exchange) {
    return new AnsweredResponse(
        exchange,
        status -> status == 200 || (status >= 400 && status < 500),
        (status, body) -> {
          if (status == 200 && !Unicode.skim(body).stripLeading().startsWith("<")) {
            Documents.send(exchange, Documents.JSON, body);
          } else {
            Documents.sendOrNotFound(
                exchange,
                Documents.JSON,
                exchange.path.equals(TdmRep.PATH)
                    ? exchange.publication.tdmFile()
                    : Optional.of("[]\n").filter(none -> isRenewals(exchange.path)));
          }
        });
  }

  private static boolean isRenewals(String path) {
    return path.equals(Arr.ATTESTATIONS_PATH) || path.equals(BY_ID);
  }
}
