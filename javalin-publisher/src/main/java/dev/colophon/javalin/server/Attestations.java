package dev.colophon.javalin.server;

import dev.colophon.arr.Arr;
import dev.colophon.javalin.rest.Parameters;
import dev.colophon.javalin.store.Database;
import dev.colophon.javalin.store.Posts;
import dev.colophon.javalin.store.Signings;
import dev.colophon.json.Json;
import dev.colophon.json.JsonReader;
import dev.colophon.json.JsonWriter;
import dev.colophon.site.Ledger;
import dev.colophon.text.Unicode;
import dev.colophon.web.UrlPaths;
import io.javalin.http.Context;
import java.util.List;

/**
 * Serves the attestations of public uploads. The filter asks for those that its own ledger lacks.
 */
record Attestations(Database database) {
  static boolean has(String path) {
    return UrlPaths.isWithin(path, Arr.ATTESTATIONS_PATH);
  }

  /** Returns false, having done nothing, if there is no such attestation or renewal. */
  boolean serve(Context http, String path) {
    String id = path.substring(Arr.ATTESTATIONS_PATH.length()).replace("/", "");
    boolean isRenewals = id.isEmpty();
    String named = isRenewals ? Parameters.ofQuery(http.queryString()).text("renews") : id;
    List<Json> envelopes =
        signedWith(named).stream()
            .filter(
                attestation -> named.equals(isRenewals ? attestation.renews() : attestation.id()))
            .map(attestation -> JsonReader.read(attestation.envelope()))
            .toList();
    if (envelopes.isEmpty()) {
      return false;
    }
    http.contentType("application/json")
        .result(
            Unicode.utf8(
                JsonWriter.pretty(isRenewals ? new Json.Array(envelopes) : envelopes.get(0))));
    return true;
  }

  /** All attestations of the signing that this one belongs to, if its item is public. */
  private List<Signings.Attestation> signedWith(String id) {
    if (!Ledger.isId(id)) {
      return List.of();
    }
    return database.read(
        handle -> {
          Signings signings = new Signings(handle);
          return signings
              .holding(id)
              .filter(
                  signing ->
                      new Posts(handle)
                          .find(signing.post())
                          .filter(item -> item.status().isPublic())
                          .isPresent())
              .map(signings::attestationsOf)
              .orElse(List.of());
        });
  }
}
