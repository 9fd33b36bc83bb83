package dev.colophon.aioschema;

import dev.colophon.Status;
import dev.colophon.check.ContentProtocol;
import dev.colophon.check.Finding;
import dev.colophon.check.Found;
import dev.colophon.check.Inquiry;
import dev.colophon.check.Later;
import dev.colophon.check.Options;
import dev.colophon.crypto.Hash;
import dev.colophon.json.Json;
import dev.colophon.json.JsonObject;
import dev.colophon.json.JsonReader;
import dev.colophon.text.BadInputException;
import dev.colophon.text.Printable;
import dev.colophon.web.Url;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Checks a manifest by the 14 steps of section 10. The content is compared after the signatures,
 * since they decide whether the perceptual hash may be used.
 */
public final class AioSchema implements ContentProtocol {
  public static final String SIDECAR_SUFFIX = ".aios.json";

  static final String NAMESPACE = "https://aioschema.org/xmp/v0.5.5/";
  static final String PROPERTY = "manifest";
  static final String CONTEXT = "https://aioschema.org/v1";
  static final String TYPE = "https://aioschema.org/v1/Manifest";

  private static final Carriers CARRIERS =
      new Carriers(
          SIDECAR_SUFFIX,
          List.of(NAMESPACE, "https://aioschema.org/xmp/v1/"),
          PROPERTY,
          null,
          null,
          List.of("core", "hash_original", "core_fingerprint"));
  private static final List<String> FLAGS =
      List.of(
          "signature_verified", "manifest_signature_verified", "anchor_checked", "anchor_verified");

  @Override
  public String name() {
    return "aioschema";
  }

  @Override
  public Carriers carriers() {
    return CARRIERS;
  }

  @Override
  public boolean recognises(JsonObject json) {
    return json.object("core").has("hash_original") && json.object("core").has("schema_version");
  }

  @Override
  public boolean claimsScript(String text) {
    if (!text.contains("\"hash_original\"")) {
      return false;
    }
    try {
      return recognises(JsonReader.readObject(text));
    } catch (BadInputException e) {
      // An article may quote a manifest; only what declares itself one can be a broken one.
      return text.trim().startsWith("{") && text.contains('"' + TYPE + '"');
    }
  }

  @Override
  public boolean isWholeScript(JsonObject json) {
    return json.text("@context").equals(CONTEXT)
        && json.text("@type").equals(TYPE)
        && json.without("@context", "@type", "core", "extensions").isEmpty();
  }

  @Override
  public JsonObject complete(JsonObject embedded, JsonObject sidecar) {
    return withoutNulls(embedded).equals(withoutNulls(sidecar.object("core")))
            && !embedded.isEmpty()
        ? sidecar
        : embedded;
  }

  private static JsonObject withoutNulls(JsonObject object) {
    Map<String, Json> kept = new HashMap<>();
    for (String name : object.names()) {
      if (object.has(name)) {
        kept.put(name, object.get(name));
      }
    }
    return JsonObject.of(kept, value -> value);
  }

  @Override
  public Later<?> examine(Inquiry inquiry, Found claim, Finding finding) {
    Manifest manifest = Manifest.of(claim.json()); // Step 1
    if (!manifest.hasKnownVersion()) { // Step 3
      finding.fail(
          "version",
          Status.UNVERIFIED,
          "The claim has the schema_version "
              + Printable.quote(manifest.version())
              + ", which this checker does not know.");
      return Later.of(finding);
    }
    manifest.requireFields(); // Step 2
    List<Hash> hashes = manifest.contentHashes(finding); // Step 4
    Hash fingerprint = manifest.fingerprint(); // Step 5
    long created = manifest.created(); // Step 6
    Extensions.check(manifest, finding);
    finding.pass("format", "The manifest has all the required fields.");
    finding.checkNotAhead(created, inquiry.now());
    if (!manifest.hasFingerprint(fingerprint)) { // Step 10
      finding.fail(
          "core_fingerprint",
          Status.INVALID,
          "The claim was changed after it was made.",
          "core_fingerprint mismatch: it is not the hash of the core fields.");
      return Later.of(finding);
    }
    finding.pass("core_fingerprint", "It is the hash of the core fields.");
    return new Signatures(inquiry, manifest, finding)
        .check()
        .andThen(
            form -> { // Steps 11 and 12
              if (finding.status() == Status.INVALID) {
                return Later.of(finding);
              }
              Extensions.describe(manifest, form, finding);
              return new ContentMatch(inquiry, claim, manifest, finding)
                  .check(hashes) // Steps 7 to 9
                  .andThen(
                      done ->
                          new Anchors(inquiry, claim, manifest, finding).check(hashes)) // Step 13
                  .map(done -> withExports(inquiry, claim, finding));
            });
  }

  private static Finding withExports(Inquiry inquiry, Found claim, Finding finding) {
    if (inquiry.options().has(Options.Flag.RAW)
        && finding.status().compareTo(Status.UNSIGNED) <= 0) {
      finding.result("exports", new Exports(claim.json()).all());
    }
    return finding;
  }

  @Override
  public Later<List<Finding>> recover(Inquiry inquiry, Url registry) {
    return new Recovery(inquiry, this, registry).run();
  }

  /** Step 14. */
  @Override
  public void conclude(Finding finding) {
    Status status = finding.status();
    boolean success = status == Status.VALID || status == Status.UNSIGNED;
    String detail = finding.decidingDetail();
    JsonObject sofar = finding.results();
    finding.result("success", Json.of(success));
    finding.result("message", Json.of(detail == null ? "Every check passed." : detail));
    finding.result("match_type", sofar.get("match_type"));
    for (String flag : FLAGS) {
      finding.result(flag, Json.of(sofar.isTrue(flag)));
    }
    finding.result("warnings", Json.strings(finding.warnings()));
  }
}
