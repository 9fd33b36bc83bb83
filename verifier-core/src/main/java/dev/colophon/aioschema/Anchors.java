package dev.colophon.aioschema;

import dev.colophon.check.Finding;
import dev.colophon.check.Found;
import dev.colophon.check.Inquiry;
import dev.colophon.check.Later;
import dev.colophon.crypto.Hash;
import dev.colophon.crypto.HashAlgorithm;
import dev.colophon.json.Json;
import dev.colophon.json.JsonObject;
import dev.colophon.text.Printable;
import dev.colophon.text.Timestamps;
import dev.colophon.text.Unicode;
import dev.colophon.web.Url;
import java.util.List;

/** Step 13 and section 9.2. An anchor's failure is only a warning. */
final class Anchors {
  private final Inquiry inquiry;
  private final Found claim;
  private final Manifest manifest;
  private final Finding finding;
  private final AnchorServices services;

  Anchors(Inquiry inquiry, Found claim, Manifest manifest, Finding finding) {
    this.inquiry = inquiry;
    this.claim = claim;
    this.manifest = manifest;
    this.finding = finding;
    this.services = new AnchorServices(inquiry, manifest);
  }

  Later<Finding> check(List<Hash> hashes) {
    return checkOwn(hashes)
        .andThen(done -> new Lineage(inquiry, services, finding).follow(manifest));
  }

  private Later<Finding> checkOwn(List<Hash> hashes) {
    String reference = manifest.core().string("anchor_reference");
    AnchorUri anchor = reference == null ? null : AnchorUri.parse(reference);
    if (anchor == null) {
      return Later.of(
          reference == null
              ? finding
              : unconfirmed("Its anchor_reference is not an aios-anchor URI."));
    }
    return anchor.isTimestamp()
        ? TimestampToken.beside(inquiry, AnchorUri.TOKEN_SUFFIX)
            .andThen(
                token -> token.record().isEmpty() ? askService(anchor) : compare(token, hashes))
        : askService(anchor);
  }

  private Later<Finding> askService(AnchorUri anchor) {
    if (!services.areAsked()) {
      return Later.of(
          unconfirmed("Its anchor was not looked up, so nothing independent confirms its date."));
    }
    finding.result("anchor_checked", Json.of(true));
    return services.resolve(anchor).map(this::compare);
  }

  private Finding compare(AnchorServices.Answer answer) {
    JsonObject record = answer.record();
    if (record.isEmpty()) {
      return unconfirmed(answer.trouble());
    }
    if (!same(record.text("asset_id"), manifest.core().text("asset_id"))
        || !same(record.text("core_fingerprint"), manifest.statedFingerprint())) {
      return unconfirmed("The anchor record is for another manifest.");
    }
    if (record.has("signature")
        && !record.get("signature").equals(manifest.core().get("signature"))) {
      finding.warn(
          "The anchor record holds another signature: the manifest was signed again afterwards.");
    }
    Url keeper = answer.keeper();
    if (keeper != null && !keeper.isSecure()) {
      return unconfirmed("Its anchor came over plain HTTP, so that does not count.");
    }
    return confirm(
        record.text("timestamp"),
        keeper == null ? "the anchor service" : keeper.domain(),
        "this manifest",
        !services.isOwn(keeper));
  }

  private Later<Finding> compare(TimestampToken token, List<Hash> hashes) {
    finding.result("anchor_checked", Json.of(true));
    if (token.record().has("error")) {
      return Later.of(
          unconfirmed(
              "Its timestamp could not be read: "
                  + Printable.line(token.record().text("error"))
                  + "."));
    }
    String fingerprint = manifest.statedFingerprint();
    // Some tools stamp the fingerprint's digest, and some hash its text again.
    if (same(token.imprint(), fingerprint)
        || same(
            token.imprint(),
            Manifest.prefixed(HashAlgorithm.SHA256.hash(Unicode.utf8(fingerprint))))) {
      return Later.of(weigh(token, "core_fingerprint"));
    }
    for (Hash hash : hashes) {
      if (same(token.imprint(), Manifest.prefixed(hash))) {
        // Of several hashes only one need fit the file, and another could be of something much
        // older.
        return (hashes.size() == 1
                ? Later.of(true)
                : inquiry.comparison().matches(claim, List.of(hash)))
            .map(fits -> fits ? weigh(token, "hash_original") : forOther());
      }
    }
    return Later.of(forOther());
  }

  private Finding forOther() {
    return unconfirmed("The timestamp beside the file is for something else.");
  }

  private Finding weigh(TimestampToken token, String stamped) {
    finding.result(
        "anchor_token",
        token
            .record()
            .only("timestamp", "authority", "signature", "chain")
            .with("stamps", stamped));
    String doubt = token.doubt();
    return doubt != null
        ? unconfirmed(
            "Its timestamp matches its " + stamped + ", but is not verified: " + doubt + ".")
        : confirm(
            token.timestamp(),
            Printable.quote(token.record().text("authority")),
            stamped.equals("hash_original") ? "this content" : "this manifest",
            true);
  }

  private Finding confirm(String timestamp, String who, String what, boolean isIndependent) {
    Long at = Timestamps.parse(timestamp);
    if (at == null || at > inquiry.now() + Timestamps.DAY) {
      return unconfirmed("The anchor record has no time, or one in the future.");
    }
    String when = Timestamps.formatSeconds(at);
    finding.result("anchor_verified", Json.of(true));
    finding.result("anchor_timestamp", Json.of(when));
    finding.result("anchor_independent", Json.of(isIndependent));
    finding.pass("anchor", "At " + when + ", " + who + " recorded " + what + ".");
    finding.state(
        "Timestamped",
        Timestamps.date(at) + ", by " + who + (isIndependent ? "" : ", which is not independent"));
    if (!isIndependent) {
      finding.warn("Its anchor is kept by the claim's own site, so it is not independent.");
    }
    return finding;
  }

  private static boolean same(String a, String b) {
    return HashAlgorithm.SHA256
        .hash(Unicode.utf8(a))
        .matches(HashAlgorithm.SHA256.hash(Unicode.utf8(b)));
  }

  private Finding unconfirmed(String why) {
    finding.skip("anchor", why);
    finding.warn(why);
    return finding;
  }
}
