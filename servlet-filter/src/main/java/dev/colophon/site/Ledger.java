package dev.colophon.site;

import dev.colophon.arr.AttestationWriter;
import dev.colophon.json.Json;
import dev.colophon.json.JsonObject;
import dev.colophon.json.JsonReader;
import dev.colophon.json.JsonWriter;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** The ARR attestations that a site has signed, so that chains and renewals can be looked up. */
public final class Ledger {
  private static final String ATTESTATION_FORMAT = "colophon-attestation/1";
  private static final String RENEWALS_FORMAT = "colophon-renewals/1";
  private static final Pattern ID = Pattern.compile("[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}");

  private final Store store;

  Ledger(Store store) {
    this.store = store;
  }

  /** Whether it has the form of the ids that Colophon gives, which are safe as names of files. */
  public static boolean isId(String text) {
    return ID.matcher(text).matches();
  }

  public static String idOf(JsonObject envelope) {
    return envelope.object("attestation").text("id");
  }

  public Optional<JsonObject> attestation(String id) {
    return isId(id)
        ? store
            .find(attestationEntry(id))
            .map(text -> read(text, ATTESTATION_FORMAT).object("envelope"))
        : Optional.empty();
  }

  /** The oldest first. */
  public List<JsonObject> renewalsOf(String id) {
    return isId(id) ? renewalsIn(store.find(renewalsEntry(id))) : List.of();
  }

  /** The ids of an attestation, of the one that it renews, and of all renewals of that one. */
  public Set<String> family(String id) {
    String original =
        attestation(id)
            .map(envelope -> AttestationWriter.originalId(envelope.object("attestation")))
            .orElse(id);
    Set<String> ids = new LinkedHashSet<>(List.of(original, id));
    renewalsOf(original).forEach(renewal -> ids.add(idOf(renewal)));
    return ids;
  }

  /** Keeps an attestation, unless one with its id is kept: an embedded one shares its sidecar's. */
  public void recordIfNew(JsonObject envelope) throws IOException {
    if (attestation(idOf(envelope)).isEmpty()) {
      record(envelope);
    }
  }

  /** Keeps an attestation. The same one for another of the site's origins changes nothing. */
  public void record(JsonObject envelope) throws IOException {
    String id = idOf(envelope);
    JsonObject fields = envelope.object("attestation");
    String renewed = fields.text("renews");
    if (isId(renewed) && !renewalsOf(renewed).contains(envelope)) {
      store.update(
          renewalsEntry(renewed),
          earlier -> {
            List<Json> all = new ArrayList<>(renewalsIn(earlier));
            all.add(envelope);
            return JsonWriter.pretty(
                JsonObject.EMPTY
                    .with("format", RENEWALS_FORMAT)
                    .with("envelopes", new Json.Array(all)));
          });
    }
    boolean isKnown =
        attestation(id)
            .filter(
                known ->
                    known
                        .object("attestation")
                        .without("extensions")
                        .equals(fields.without("extensions")))
            .isPresent();
    if (isId(id) && !isKnown) {
      store.put(
          attestationEntry(id),
          JsonWriter.pretty(
              JsonObject.EMPTY.with("format", ATTESTATION_FORMAT).with("envelope", envelope)));
    }
  }

  private static List<JsonObject> renewalsIn(Optional<String> entry) {
    return entry
        .map(text -> read(text, RENEWALS_FORMAT).get("envelopes").objects())
        .orElse(List.of());
  }

  private static JsonObject read(String text, String format) {
    JsonObject entry = JsonReader.readObject(text);
    if (!entry.text("format").equals(format)) {
      throw new SiteException(
          "An entry in the home folder is not "
              + format
              + ". Upgrade Colophon if a newer one wrote it.");
    }
    return entry;
  }

  private static String attestationEntry(String id) {
    return "attestations/" + id.substring(0, 2) + '/' + id + ".json";
  }

  private static String renewalsEntry(String id) {
    return "renewals/" + id + ".json";
  }
}
