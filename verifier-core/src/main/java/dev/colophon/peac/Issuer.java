package dev.colophon.peac;

import dev.colophon.Status;
import dev.colophon.check.Finding;
import dev.colophon.check.Inquiry;
import dev.colophon.check.Later;
import dev.colophon.check.Sites;
import dev.colophon.crypto.VerifyingKey;
import dev.colophon.json.JsonObject;
import dev.colophon.text.BadInputException;
import dev.colophon.text.Timestamps;
import dev.colophon.web.Url;
import dev.colophon.web.UrlPaths;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the key of a signed attestation through its issuer's configuration. */
final class Issuer {
  static final String PATH = "/.well-known/peac-issuer.json";
  static final String VERSION = "peac-issuer/0.1";

  private final Inquiry inquiry;
  private final Jws jws;
  private final Finding finding;

  private Issuer(Inquiry inquiry, Jws jws, Finding finding) {
    this.inquiry = inquiry;
    this.jws = jws;
    this.finding = finding;
  }

  static Later<Finding> verify(
      Inquiry inquiry, Attestation attestation, Finding finding, boolean forChain) {
    Jws jws = attestation.jws();
    if (jws == null) {
      finding.fail(
          "signature",
          Status.UNSIGNED,
          "Nobody signed the attribution, so anyone could have written it.");
      return Later.of(finding);
    }
    Issuer issuer = new Issuer(inquiry, jws, finding);
    Url url = Url.parse(attestation.fields().text("issuer"));
    if (url == null) {
      finding.warn("Its issuer is not an address that can be asked for keys.");
      return Later.of(issuer.settle(null, JsonObject.EMPTY, List.of()));
    }
    return inquiry
        .sites()
        .document(url.at(PATH), forChain)
        .andThen(
            document -> {
              JsonObject configuration = document.object();
              Url keys = Url.parse(configuration.string("jwks_uri"));
              String fault = faultOf(document, url);
              if (fault != null || keys == null || keys.isFile()) {
                finding.warn(
                    "The keys of "
                        + url.authority()
                        + " could not be found: "
                        + (fault != null ? fault : "its peac-issuer.json has no jwks_uri")
                        + ".");
                if (document.overLimit()) {
                  throw BadInputException.overLimit(
                      "its issuer's revocations were not read, because " + document.trouble());
                }
                return Later.of(
                    issuer.settle(
                        null, fault == null ? configuration : JsonObject.EMPTY, List.of()));
              }
              return inquiry
                  .sites()
                  .document(keys, forChain)
                  .map(
                      set ->
                          issuer.settle(
                              (keys.isSecure() ? url : keys).at("/"),
                              configuration,
                              set.keysToTry(set.object().get("keys").objects(), finding)));
            });
  }

  /** A configuration for the whole origin also speaks for an issuer at one of its paths. */
  private static @Nullable String faultOf(Sites.Document document, Url issuer) {
    JsonObject configuration = document.object();
    Url named = Url.parse(configuration.string("issuer"));
    if (configuration.isEmpty()) {
      return document.trouble() != null ? document.trouble() : "it has no peac-issuer.json";
    }
    if (!configuration.text("version").equals(VERSION)) {
      return "its peac-issuer.json is not version " + VERSION;
    }
    boolean matches =
        named != null
            && named.hasOriginOf(issuer)
            && UrlPaths.isWithin(issuer.path(), named.path());
    return matches ? null : "its peac-issuer.json is for another issuer";
  }

  private Finding settle(@Nullable Url site, JsonObject configuration, List<JsonObject> jwks) {
    String kid = jws.header.string("kid");
    List<VerifyingKey> candidates = new ArrayList<>();
    for (JsonObject jwk : jwks) {
      VerifyingKey key =
          kid == null || kid.equals(jwk.string("kid")) ? VerifyingKey.fromJwk(jwk) : null;
      if (key != null) {
        candidates.add(key);
      }
    }
    boolean isIdentified = kid != null && !candidates.isEmpty();
    VerifyingKey key =
        firstThatSigned(isIdentified ? candidates : concat(candidates, inquiry.options().keys()));
    if (key == null && isIdentified) {
      finding.failSignature();
      return finding;
    }
    // One key may be listed under several ids, and the revocation of any of them counts.
    Set<String> ids = new HashSet<>(kid == null ? List.of() : List.of(kid));
    boolean isListed = false;
    for (JsonObject jwk : key == null ? List.<JsonObject>of() : jwks) {
      if (Objects.equals(key, VerifyingKey.fromJwk(jwk))) {
        isListed = true;
        ids.add(jwk.text("kid"));
      }
    }
    if (key == null) {
      finding.failForLackOfKey();
    } else {
      finding.pass("signature", "The Ed25519 signature verifies.");
      finding.signedWith(key, inquiry.options());
      if (isListed && site != null) {
        finding.listedBy(key.fingerprint(), site);
      }
      finding.reportVoucher();
    }
    checkRevocation(configuration, ids);
    return finding;
  }

  private static List<VerifyingKey> concat(List<VerifyingKey> first, List<VerifyingKey> second) {
    List<VerifyingKey> both = new ArrayList<>(first);
    both.addAll(second);
    return both;
  }

  private @Nullable VerifyingKey firstThatSigned(List<VerifyingKey> keys) {
    for (VerifyingKey key : keys) {
      if (jws.isBy(key)) {
        return key;
      }
    }
    return null;
  }

  /** An attestation's own date cannot save it: whoever stole the key could have chosen that. */
  private void checkRevocation(JsonObject configuration, Set<String> ids) {
    for (JsonObject revoked : configuration.get("revoked_keys").objects()) {
      Long at = Timestamps.parse(revoked.string("revoked_at"));
      if (revoked.string("kid") != null
          && ids.contains(revoked.text("kid"))
          && (at == null || at <= inquiry.now())) {
        finding.fail(
            "revocation",
            Status.REVOKED,
            "Its issuer revoked the signing key"
                + (at == null ? "." : " on " + Timestamps.date(at) + "."));
        return;
      }
    }
  }
}
