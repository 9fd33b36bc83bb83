package dev.colophon.arr;

import dev.colophon.Signer;
import dev.colophon.Status;
import dev.colophon.check.Finding;
import dev.colophon.check.Inquiry;
import dev.colophon.check.Later;
import dev.colophon.check.Sites;
import dev.colophon.crypto.PublicKey;
import dev.colophon.json.Json;
import dev.colophon.json.JsonObject;
import dev.colophon.text.Ascii;
import dev.colophon.text.BadInputException;
import dev.colophon.text.Printable;
import dev.colophon.web.Url;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Finds the key that signed an attestation, and who vouches for it (sections 3.4 and 7.1). */
final class Keys {
  static final String PATH = "/.well-known/arr-keys";
  static final String SELF_CONTAINED = "pubkey:ed25519:";

  private static final int MAX_TRIED = 100;

  private final Inquiry inquiry;
  private final Attestation attestation;
  private final boolean forChain;

  Keys(Inquiry inquiry, Attestation attestation) {
    this(inquiry, attestation, false);
  }

  Keys(Inquiry inquiry, Attestation attestation, boolean forChain) {
    this.inquiry = inquiry;
    this.attestation = attestation;
    this.forChain = forChain;
  }

  /** The sites that may hold records about this attestation: the creator's, its own, and ours. */
  List<Url> sitesToAsk() {
    List<Url> sites = new ArrayList<>(inquiry.sites().named(attestation.site()));
    Url creator = attestation.creatorUrl();
    if (creator != null && !sites.contains(creator.at("/"))) {
      sites.add(0, creator.at("/"));
    }
    return sites;
  }

  /** A creator that names its own authority must not be vouched for by some other site. */
  private List<Url> vouchers() {
    Url creator = attestation.creatorUrl();
    String form = Ascii.lower(attestation.creator());
    if (creator != null) {
      return List.of(creator.at("/"));
    }
    boolean namesAuthority =
        form.startsWith("did:") || form.startsWith("http:") || form.startsWith("https:");
    return namesAuthority ? List.of() : inquiry.sites().named(attestation.site());
  }

  /** Records the signature's check, and gives the key if it verified. */
  Later<Optional<PublicKey>> verify(Finding finding) {
    PublicKey own = ownKey();
    String algorithm = attestation.signature().algorithm();
    if (own != null && !signed(own)) {
      finding.code("invalid_signature");
      finding.fail(
          "signature",
          Status.INVALID,
          "The signature does not match: the claim was forged, or changed after it was signed.");
      return Later.of(Optional.empty());
    }
    if (!algorithm.equals(ArrSignature.ED25519)) {
      finding.fail(
          "signature",
          Status.UNVERIFIED,
          "The claim is signed with "
              + Printable.quote(algorithm)
              + ", and only Ed25519 is checked.");
      return Later.of(Optional.empty());
    }
    Sites sites = inquiry.sites();
    return (forChain ? sites.askForChain(vouchers(), PATH) : sites.ask(vouchers(), PATH))
        .map(documents -> settle(own, documents, finding));
  }

  private @Nullable PublicKey ownKey() {
    if (!attestation.creator().startsWith(SELF_CONTAINED)) {
      return null;
    }
    PublicKey key = PublicKey.fromBase64(attestation.creator().substring(SELF_CONTAINED.length()));
    if (key == null) {
      throw BadInputException.malformed("its creator does not hold a usable Ed25519 key");
    }
    return key;
  }

  private Optional<PublicKey> settle(
      @Nullable PublicKey own, List<Sites.Document> documents, Finding finding) {
    List<PublicKey> pinned = inquiry.options().keys();
    PublicKey key = own != null ? own : firstThatSigned(pinned);
    List<Url> listing = new ArrayList<>();
    for (Sites.Document document : documents) {
      List<PublicKey> listed = listed(document, finding);
      key = key != null ? key : firstThatSigned(listed);
      if (key != null && listed.contains(key)) {
        listing.add(document.site());
      }
    }
    if (key == null) {
      finding.code("missing_public_key");
      finding.fail(
          "signature",
          Status.UNVERIFIED,
          "No key was found that fits the signature, so it was not checked.");
      return Optional.empty();
    }
    finding.pass("signature", "The Ed25519 signature verifies.");
    finding.signedBy(
        key.fingerprint(), pinned.contains(key) ? Signer.Level.PINNED : Signer.Level.KEY, null);
    for (Url site : listing) {
      finding.listedBy(key.fingerprint(), site);
    }
    finding.reportVoucher();
    return Optional.of(key);
  }

  private static List<PublicKey> listed(Sites.Document document, Finding finding) {
    String site = document.site().authority();
    if (document.trouble() != null) {
      finding.warn("The keys of " + site + " could not be read: " + document.trouble() + ".");
    }
    List<Json> entries = document.object().items("keys");
    if (entries.size() > MAX_TRIED) {
      finding.warn(site + " lists more than the limit of 100 keys; the rest were not tried.");
    }
    List<PublicKey> keys = new ArrayList<>();
    for (Json entry : entries.subList(0, Math.min(entries.size(), MAX_TRIED))) {
      PublicKey key = entry instanceof JsonObject jwk ? PublicKey.fromJwk(jwk) : null;
      if (key != null) {
        keys.add(key);
      }
    }
    return keys;
  }

  private @Nullable PublicKey firstThatSigned(List<PublicKey> keys) {
    for (PublicKey key : keys) {
      if (signed(key)) {
        return key;
      }
    }
    return null;
  }

  private boolean signed(PublicKey key) {
    return attestation.signature().isBy(key);
  }
}
