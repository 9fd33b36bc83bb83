package dev.colophon.aioschema;

import dev.colophon.check.Finding;
import dev.colophon.json.Canonical;
import dev.colophon.json.Json;
import dev.colophon.json.JsonObject;
import dev.colophon.text.BadInputException;
import dev.colophon.text.Printable;
import dev.colophon.text.Timestamps;
import java.util.List;

/** The rules for the extension block (sections 6 and 11), and what of a manifest is shown. */
final class Extensions {
  static final int MAX_BYTES = 4096;
  static final String TRAINING = "x-colophon-ai-training";
  static final int MAX_DESCRIPTION = 256;

  private static final List<String> OFFICIAL =
      List.of(
          "camera_model",
          "exposure_time",
          "iso",
          "software",
          "ai_model_used",
          "ai_model_version",
          "license",
          "soft_binding",
          "compliance_level",
          "description",
          "ai_declaration",
          "compliance",
          "compliance_eu_art50",
          "public_key");
  private static final List<String> EXEMPTION =
      List.of("reviewer_name", "reviewer_role", "reviewer_contact", "review_type");

  private Extensions() {}

  static void check(Manifest manifest, Finding finding) {
    JsonObject extensions = manifest.extensions();
    int size = extensions.isEmpty() ? 0 : Canonical.JCS.bytes(extensions).length;
    finding.result("extension_size_bytes", Json.of(size));
    String fault =
        size > MAX_BYTES
            ? "its extensions take " + size + " bytes, and the protocol allows 4,096"
            : AiDeclarations.faultOf(extensions);
    if (fault != null && manifest.version().equals("0.5.6")) {
      throw BadInputException.malformed(fault);
    }
    if (fault != null) {
      finding.warn("Version 0.5.6 would refuse it: " + fault + ".");
    }
    JsonObject review = extensions.object("compliance").object("eu_art50"); // Section 11.2.1
    if (!review.isEmpty() && !review.names().containsAll(EXEMPTION)) {
      finding.warn(
          "Its record of editorial review is incomplete, and may not support the exemption in"
              + " Article 50(4) of the EU AI Act.");
    }
    for (String name : extensions.names()) {
      if (!OFFICIAL.contains(name) && !name.startsWith("x-")) {
        finding.warn(
            "The extension "
                + Printable.quote(name)
                + " is not registered and has no vendor prefix.");
      }
    }
  }

  /** Keeps what no signature covers apart from what one does. */
  static void describe(Manifest manifest, Canonical form, Finding finding) {
    JsonObject core = manifest.core();
    JsonObject extensions = manifest.extensions();
    JsonObject covered =
        Manifest.coreFields(core).with("core_fingerprint", manifest.statedFingerprint());
    JsonObject rest =
        core.without(
            "asset_id",
            "schema_version",
            "creation_timestamp",
            "hash_original",
            "creator_id",
            "core_fingerprint",
            "hash_schema_block",
            "signature",
            "manifest_signature");
    finding.state("Dated", Timestamps.date(manifest.created()));
    if (manifest.hasStrayMembers()) {
      finding.unsignedPart("Members beside core and extensions are not signed, and were ignored.");
    }
    if (manifest.whole() == null && core.has("manifest_signature")) {
      finding.unsignedPart("The extensions that were signed with it are missing.");
    }
    if (manifest.isPartlySigned()
        && core.has("hash_schema_block")
        && !core.text("hash_schema_block").equals(manifest.statedFingerprint())) {
      finding.unsignedPart("No signature covers its hash_schema_block.");
    }
    if (manifest.isPartlySigned()) {
      finding.fields(withUnsigned(covered, rest, extensions, finding));
      return;
    }
    JsonObject fields = covered.withAll(rest.only("anchor_reference", "previous_version_anchor"));
    finding.fields(form.asSigned(fields.with("extensions", extensions)));
    finding.state("Description", extensions.string("description"));
    finding.state("Software", extensions.string("software"));
    finding.state("AI use", AiDeclarations.inWords(extensions, manifest.isSigned()));
    finding.state("AI model", extensions.string("ai_model_used"));
    finding.state("Licence", extensions.string("license"));
    finding.state("Signer on AI training", extensions.string(TRAINING));
  }

  private static JsonObject withUnsigned(
      JsonObject covered, JsonObject rest, JsonObject extensions, Finding finding) {
    JsonObject fields = covered;
    // The key needs no signature: creator_id is its fingerprint.
    if (!extensions.without("public_key").isEmpty()) {
      finding.unsignedPart(
          "It has no manifest_signature, so anyone could have written its extensions.");
      fields = fields.with("unsigned_extensions", extensions);
    }
    for (String name : rest.names()) {
      if (!name.equals("anchor_reference") && !name.equals("previous_version_anchor")) {
        throw BadInputException.malformed(
            "its core has the unknown and unsigned member " + Printable.quote(name));
      }
      if (rest.has(name)) {
        finding.unsignedPart("No verified signature covers its " + name + ".");
        fields = fields.with("unsigned_" + name, rest.get(name));
      }
    }
    return fields;
  }
}
