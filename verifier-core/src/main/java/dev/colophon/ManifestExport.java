package dev.colophon;

import dev.colophon.aioschema.Exports;
import dev.colophon.json.JsonReader;
import dev.colophon.json.JsonWriter;
import java.util.Optional;

/** An AIOSchema manifest in the other vocabularies that its specification maps it to. */
public final class ManifestExport {
  private final Exports exports;

  private ManifestExport(Exports exports) {
    this.exports = exports;
  }

  /** Empty unless it is an AIOSchema claim that is valid, or unsigned and unaltered. */
  public static Optional<ManifestExport> of(Claim claim) {
    boolean holds =
        claim.protocol().equals("aioschema") && claim.status().compareTo(Status.UNSIGNED) <= 0;
    return claim
        .raw()
        .filter(raw -> holds)
        .map(raw -> new ManifestExport(new Exports(JsonReader.readObject(raw))));
  }

  /** A schema.org {@code CreativeWork}, as JSON-LD. */
  public String schemaOrg() {
    return JsonWriter.pretty(exports.schemaOrg());
  }

  /** A W3C PROV entity, as JSON-LD. */
  public String prov() {
    return JsonWriter.pretty(exports.prov());
  }

  /** The data of the C2PA assertion with the label {@code aioschema.core/v1}. */
  public byte[] assertion() {
    return exports.assertion();
  }
}
