package dev.colophon.aioschema;

import dev.colophon.check.Finding;
import dev.colophon.check.Inquiry;
import dev.colophon.check.Later;
import dev.colophon.crypto.HashAlgorithm;
import dev.colophon.json.Json;
import dev.colophon.json.JsonObject;
import dev.colophon.text.Printable;
import dev.colophon.text.Unicode;

/** Step 13 and section 9.2. An anchor's failure is only a warning. */
final class Anchors {
  private Anchors() {}

  static Later<Finding> check(Inquiry inquiry, Manifest manifest, Finding finding) {
    String reference = manifest.core().string("anchor_reference");
    if (reference == null) {
      return Later.of(finding);
    }
    if (!reference.startsWith("aios-anchor:")) {
      return Later.of(unconfirmed(finding, "Its anchor_reference is not an aios-anchor URI."));
    }
    if (!inquiry.options().resolveAnchors()) {
      return Later.of(
          unconfirmed(
              finding, "Its anchor was not looked up, so nothing independent confirms its date."));
    }
    finding.result("anchor_checked", Json.of(true));
    return inquiry.requests().anchor(reference).map(record -> compare(record, manifest, finding));
  }

  private static Finding compare(JsonObject record, Manifest manifest, Finding finding) {
    if (record.isEmpty() || record.has("error")) {
      return unconfirmed(
          finding, record.isEmpty() ? "Its anchor was not found." : "The anchor service failed.");
    }
    if (!same(record.text("asset_id"), manifest.core().text("asset_id"))
        || !same(record.text("core_fingerprint"), manifest.statedFingerprint())) {
      return unconfirmed(finding, "The anchor record is for another manifest.");
    }
    if (record.has("signature")
        && !record.get("signature").equals(manifest.core().get("signature"))) {
      finding.warn(
          "The anchor record holds another signature: the manifest was signed again afterwards.");
    }
    finding.result("anchor_verified", Json.of(true));
    finding.pass(
        "anchor",
        "The anchor service recorded this manifest at "
            + Printable.quote(record.text("timestamp"))
            + ".");
    return finding;
  }

  private static boolean same(String a, String b) {
    return HashAlgorithm.SHA256
        .hash(Unicode.utf8(a))
        .matches(HashAlgorithm.SHA256.hash(Unicode.utf8(b)));
  }

  private static Finding unconfirmed(Finding finding, String why) {
    finding.skip("anchor", why);
    finding.warn(why);
    return finding;
  }
}
