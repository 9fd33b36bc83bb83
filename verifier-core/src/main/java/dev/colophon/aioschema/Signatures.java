package dev.colophon.aioschema;

import dev.colophon.Status;
import dev.colophon.check.Finding;
import dev.colophon.check.Inquiry;
import dev.colophon.check.Later;
import dev.colophon.check.Sites;
import dev.colophon.crypto.PublicKey;
import dev.colophon.crypto.Signable;
import dev.colophon.crypto.VerifyingKey;
import dev.colophon.json.Canonical;
import dev.colophon.json.Json;
import dev.colophon.json.JsonObject;
import dev.colophon.text.BadInputException;
import dev.colophon.web.Url;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Key discovery (sections 9.5 and 11.3), and steps 11 and 12. */
final class Signatures {
  private final Inquiry inquiry;
  private final Manifest manifest;
  private final Finding finding;
  private final byte @Nullable [] coreSignature;
  private final byte @Nullable [] manifestSignature;
  private final Signable signedCore;
  private final @Nullable Signable signedWhole;

  Signatures(Inquiry inquiry, Manifest manifest, Finding finding) {
    this.inquiry = inquiry;
    this.manifest = manifest;
    this.finding = finding;
    this.coreSignature = manifest.signature("signature");
    this.manifestSignature = manifest.signature("manifest_signature");
    JsonObject whole = manifest.whole();
    this.signedCore = new Signable(Manifest.coreFields(manifest.core()), Manifest.FORMS);
    this.signedWhole =
        whole == null ? null : new Signable(Manifest.signedWhole(whole), Manifest.FORMS);
  }

  static String keyPath(String creator) {
    return "/.well-known/aioschema-keys/" + creator + ".json";
  }

  /** Gives the form in which the extensions were signed, or Python's if they were not. */
  Later<Canonical> check() {
    PublicKey embedded = embeddedKey();
    if (!manifest.isSigned()) {
      finding.fail(
          "signature",
          Status.UNSIGNED,
          "Nobody signed the claim, so anyone could have written it.");
      return Later.of(Canonical.PYTHON);
    }
    List<Url> sites =
        manifest.isAttributed() ? inquiry.sites().named(manifest.siteToAsk()) : List.of();
    return inquiry
        .sites()
        .ask(sites, keyPath(manifest.creator()))
        .map(documents -> verify(embedded, documents));
  }

  private @Nullable PublicKey embeddedKey() {
    if (!manifest.extensions().has("public_key")) {
      return null;
    }
    PublicKey key = PublicKey.fromBase64(manifest.extensions().text("public_key"));
    finding.result("public_key_fingerprint_match", Json.of(fits(key)));
    if (!fits(key)) {
      throw BadInputException.malformed("the fingerprint of its public_key is not its creator_id");
    }
    return key;
  }

  private boolean fits(@Nullable PublicKey key) {
    return key != null && key.fingerprint().equals(manifest.creator());
  }

  private Canonical verify(@Nullable PublicKey embedded, List<Sites.Document> documents) {
    PublicKey key = embedded != null ? embedded : pinnedKey();
    List<Url> listing = new ArrayList<>();
    Url revoking = null;
    for (Sites.Document document : documents) {
      JsonObject json = document.object();
      PublicKey listed = PublicKey.fromBase64(json.text("public_key"));
      String site = document.site().authority();
      if (json.isTrue("revoked")
          && (fits(listed) || json.text("creator_id").equals(manifest.creator()))) {
        revoking = revoking != null ? revoking : document.site();
      } else if (fits(listed)) {
        key = listed;
        listing.add(document.site());
      } else if (listed != null) {
        finding.warn(site + " publishes a key that does not fit the creator_id; it was ignored.");
      } else if (document.overLimit()) {
        finding.fail(
            "key",
            Status.UNVERIFIED,
            "Whether " + site + " revoked the key was not checked: " + document.trouble() + ".");
      } else if (document.trouble() != null) {
        finding.warn(
            "The key document of " + site + " could not be read: " + document.trouble() + ".");
      }
    }
    Canonical form = key == null ? null : verifyWith(key);
    if (revoking != null) {
      finding.warn("creator key revoked: signature not verified");
      finding.result("signature_verified", Json.of(false));
      finding.result("manifest_signature_verified", Json.of(false));
      finding.fail(
          "key",
          Status.REVOKED,
          revoking.authority() + " states that the signing key was revoked.");
    } else if (key == null) {
      finding.warn("public_key unavailable: signature not verified");
      finding.failForLackOfKey();
    } else if (form != null) {
      finding.signedWith(key, inquiry.options());
      for (Url site : listing) {
        finding.listedBy(key.fingerprint(), site);
      }
      finding.reportVoucher();
    }
    return form != null ? form : Canonical.PYTHON;
  }

  /** An anonymous creator_id identifies no key, so the caller's are merely tried. */
  private @Nullable PublicKey pinnedKey() {
    for (VerifyingKey pinned : inquiry.options().keys()) {
      if (pinned instanceof PublicKey key
          && (manifest.isAttributed()
              ? fits(key)
              : (coreForm(key) != null || wholeForm(key) != null))) {
        return key;
      }
    }
    return null;
  }

  /** Gives null unless some signature verified and none failed. */
  private @Nullable Canonical verifyWith(PublicKey key) {
    Canonical core = coreForm(key);
    Canonical whole = wholeForm(key);
    if (coreSignature == null) {
      finding.skip("signature", "It has no signature over the core fields.");
    } else if (!record("signature", core != null, "the core fields")) {
      return null;
    }
    if (manifestSignature == null) {
      finding.skip("manifest_signature", "It has none.");
    } else if (manifest.whole() == null) {
      finding.skip(
          "manifest_signature",
          "Only the Core Block is here, without the extensions that this covers.");
    } else if (!record("manifest_signature", whole != null, "the whole manifest")) {
      return null;
    }
    return whole != null ? whole : core;
  }

  private boolean record(String name, boolean verified, String covered) {
    finding.result(name + "_verified", Json.of(verified));
    if (verified) {
      finding.pass(name, "The Ed25519 signature over " + covered + " verifies.");
    } else {
      finding.fail(
          name,
          Status.INVALID,
          "The signature does not match: the claim was forged, or changed after it was signed.",
          "The " + name + " over " + covered + " does not verify.");
    }
    return verified;
  }

  private @Nullable Canonical coreForm(PublicKey key) {
    return coreSignature == null ? null : signedCore.formSignedBy(key, coreSignature);
  }

  private @Nullable Canonical wholeForm(PublicKey key) {
    return manifestSignature == null || signedWhole == null
        ? null
        : signedWhole.formSignedBy(key, manifestSignature);
  }
}
