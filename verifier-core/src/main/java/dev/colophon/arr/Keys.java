package dev.colophon.arr;

import dev.colophon.Status;
import dev.colophon.check.Finding;
import dev.colophon.check.Inquiry;
import dev.colophon.check.Later;
import dev.colophon.check.Sites;
import dev.colophon.crypto.VerifyingKey;
import dev.colophon.json.JsonObject;
import dev.colophon.text.Printable;
import dev.colophon.web.Url;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the key that signed an attestation, and who vouches for it (sections 3.4 and 7.1). */
final class Keys {
  static final String PATH = "/.well-known/arr-keys";

  private final Inquiry inquiry;
  private final Attestation attestation;
  private final Creator creator;
  private final boolean forChain;

  Keys(Inquiry inquiry, Attestation attestation, boolean forChain) {
    this.inquiry = inquiry;
    this.attestation = attestation;
    this.creator = attestation.creator();
    this.forChain = forChain;
  }

  /** The sites that may hold records about this attestation: the creator's, its own, and ours. */
  List<Url> sitesToAsk() {
    List<Url> sites = new ArrayList<>(inquiry.sites().named(attestation.site()));
    Url own = creator.site();
    if (own != null && !sites.contains(own)) {
      sites.add(0, own);
    }
    return sites;
  }

  /** The same, with these too. */
  List<Url> sitesToAsk(List<Url> more) {
    Set<Url> sites = new LinkedHashSet<>(sitesToAsk());
    sites.addAll(more);
    return List.copyOf(sites);
  }

  /** A creator that names its own authority must not be vouched for by some other site. */
  private Later<List<Sites.Document>> askVouchers() {
    DidWeb did = creator.did();
    if (did != null) {
      return inquiry.sites().document(did.document(), forChain).map(List::of);
    }
    Url own = creator.site();
    List<Url> sites =
        own != null
            ? List.of(own)
            : creator.isForeign() ? List.of() : inquiry.sites().named(attestation.site());
    return forChain ? inquiry.sites().askForChain(sites, PATH) : inquiry.sites().ask(sites, PATH);
  }

  /** Records the signature's check, and gives the key if it verified. */
  Later<Optional<VerifyingKey>> verify(Finding finding) {
    VerifyingKey own = creator.key();
    if (own != null && !attestation.signature().isBy(own)) {
      finding.code("invalid_signature");
      finding.failSignature();
      return Later.of(Optional.empty());
    }
    if (!attestation.signature().hasKnownAlgorithm()) {
      finding.fail(
          "signature",
          Status.UNVERIFIED,
          "The claim is signed with "
              + Printable.quote(attestation.signature().algorithm())
              + ", which ARR does not define.");
      return Later.of(Optional.empty());
    }
    return askVouchers().map(documents -> settle(documents, finding));
  }

  private Optional<VerifyingKey> settle(List<Sites.Document> documents, Finding finding) {
    VerifyingKey key =
        creator.key() != null ? creator.key() : firstThatSigned(inquiry.options().keys());
    DidWeb did = creator.did();
    List<Url> listing = new ArrayList<>();
    for (Sites.Document document : documents) {
      List<VerifyingKey> listed = listed(document, finding);
      key = key != null ? key : firstThatSigned(listed);
      if (key != null && listed.contains(key)) {
        listing.add(did != null ? did.home() : document.site());
      }
    }
    if (key == null) {
      finding.code("missing_public_key");
      finding.failForLackOfKey();
      return Optional.empty();
    }
    finding.pass("signature", "The " + key.scheme() + " signature verifies.");
    finding.signedWith(key, inquiry.options());
    for (Url site : listing) {
      finding.listedBy(key.fingerprint(), site);
    }
    finding.reportVoucher();
    return Optional.of(key);
  }

  private List<VerifyingKey> listed(Sites.Document document, Finding finding) {
    DidWeb did = creator.did();
    List<JsonObject> entries =
        did != null ? did.methodsIn(document.object()) : document.object().get("keys").objects();
    List<VerifyingKey> keys = new ArrayList<>();
    for (JsonObject entry : document.keysToTry(entries, finding)) {
      VerifyingKey key = did != null ? DidWeb.keyOf(entry) : VerifyingKey.fromJwk(entry);
      if (key != null) {
        keys.add(key);
      }
    }
    return keys;
  }

  private @Nullable VerifyingKey firstThatSigned(List<VerifyingKey> keys) {
    for (VerifyingKey key : keys) {
      if (attestation.signature().isBy(key)) {
        return key;
      }
    }
    return null;
  }
}
