package dev.colophon.aioschema;

import dev.colophon.json.Canonical;
import dev.colophon.json.JsonObject;
import dev.colophon.text.Ascii;
import dev.colophon.text.Hex;
import dev.colophon.web.UrlPaths;

/** Section 7: a manifest in other vocabularies. Only what a signature could cover goes in. */
public final class Exports {
  private final JsonObject core;
  private final JsonObject extensions;

  public Exports(JsonObject claim) {
    Manifest manifest = Manifest.of(claim);
    this.core = manifest.core();
    this.extensions = manifest.isPartlySigned() ? JsonObject.EMPTY : manifest.extensions();
  }

  /** Section 7.1: the data of the C2PA assertion {@code aioschema.core/v1}. */
  public byte[] assertion() {
    return Canonical.PYTHON.bytes(core);
  }

  /** Section 7.3, as JSON-LD. */
  public JsonObject schemaOrg() {
    return JsonObject.EMPTY
        .with("@context", "https://schema.org")
        .with("@type", "CreativeWork")
        .with("identifier", core.text("asset_id"))
        .with("creator", core.text("creator_id"))
        .with("dateCreated", core.text("creation_timestamp"))
        .withOptional("license", extensions.string("license"))
        .withOptional("isBasedOn", extensions.string("ai_model_used"));
  }

  /** Section 7.4, as PROV-O in JSON-LD. */
  public JsonObject prov() {
    JsonObject agent = node("prov:Agent").with("@id", iri(core.text("creator_id")));
    JsonObject entity =
        JsonObject.EMPTY
            .with(
                "@context",
                JsonObject.EMPTY
                    .with("prov", "http://www.w3.org/ns/prov#")
                    .with("xsd", "http://www.w3.org/2001/XMLSchema#"))
            .with("@id", iri(core.text("asset_id")))
            .with("@type", "prov:Entity")
            .with("prov:wasAttributedTo", agent)
            .with(
                "prov:generatedAtTime",
                node("xsd:dateTime").with("@value", core.text("creation_timestamp")))
            .with("prov:value", core.get("hash_original"));
    if (core.has("signature")) {
      entity =
          entity.with(
              "prov:qualifiedAttribution",
              node("prov:Attribution")
                  .with("prov:agent", agent.only("@id"))
                  .with("prov:value", core.get("signature")));
    }
    return core.has("manifest_signature")
        ? entity.with(
            "prov:qualifiedDerivation",
            node("prov:Derivation").with("prov:value", core.get("manifest_signature")))
        : entity;
  }

  JsonObject all() {
    return JsonObject.EMPTY
        .with("schemaOrg", schemaOrg())
        .with("prov", prov())
        .with("assertion", Ascii.ofBytes(assertion()));
  }

  private static JsonObject node(String type) {
    return JsonObject.EMPTY.with("@type", type);
  }

  private static String iri(String id) {
    boolean isUuid =
        id.length() == 36 && Hex.decodeLowerCase(Ascii.lower(id).replace("-", ""), 16) != null;
    return (isUuid ? "urn:uuid:" : "urn:aioschema:") + UrlPaths.escapeText(id, "");
  }
}
