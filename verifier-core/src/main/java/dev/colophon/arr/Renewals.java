package dev.colophon.arr;

import dev.colophon.Binding;
import dev.colophon.Status;
import dev.colophon.check.Finding;
import dev.colophon.check.Found;
import dev.colophon.check.Inquiry;
import dev.colophon.check.Later;
import dev.colophon.check.Sites;
import dev.colophon.check.Source;
import dev.colophon.crypto.Hash;
import dev.colophon.crypto.VerifyingKey;
import dev.colophon.json.JsonObject;
import dev.colophon.text.Timestamps;
import dev.colophon.web.Url;
import dev.colophon.web.UrlPaths;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Section 5.2: looks for the renewal that keeps an expired attestation in date. */
final class Renewals {
  private static final int MAX_TRIED = 32;

  private final Inquiry inquiry;
  private final VerifyingKey key;
  private final List<Url> sites;
  private final Finding finding;
  private final boolean forChain;

  /**
   * The other attestations in the file and its sidecar, which are tried before any site is asked.
   */
  private final Map<Attestation, Found> atHand = new LinkedHashMap<>();

  private int tried;

  Renewals(Inquiry inquiry, VerifyingKey key, List<Url> sites, Finding finding, boolean forChain) {
    this.inquiry = inquiry;
    this.key = key;
    this.sites = sites;
    this.finding = finding;
    this.forChain = forChain;
  }

  Renewals among(List<Found> neighbours) {
    for (Found neighbour : neighbours) {
      Attestation other = Attestation.readOrNull(neighbour.json());
      if (other != null) {
        atHand.put(other, neighbour);
      }
    }
    return this;
  }

  /** Section 5.1, with any renewal. */
  Later<Finding> checkDates(Attestation attestation) {
    boolean expired = attestation.expiry() < inquiry.now();
    return (expired ? find(attestation, 1) : Later.of(Optional.<Attestation>empty()))
        .map(
            renewal -> {
              if (renewal.isPresent()) {
                String until = Timestamps.date(renewal.get().expiry());
                finding.pass(
                    "date",
                    "It expired on "
                        + Timestamps.date(attestation.expiry())
                        + ", but its key renewed it until "
                        + until
                        + ".");
                finding.result(
                    "renewed_by",
                    JsonObject.EMPTY.with("id", renewal.get().id()).with("expires", until));
                finding.state("Renewed until", until);
              } else {
                if (tried > MAX_TRIED) {
                  finding.warn(
                      "It has more than the limit of 32 renewals; the rest were not tried.");
                }
                Arr.checkDates(attestation, inquiry.now(), finding);
              }
              return finding;
            });
  }

  /** An expired renewal is also kept in date by a later one of the same original. */
  private Later<Optional<Attestation>> find(Attestation expired, int depth) {
    String original = expired.fields().string("renews");
    return find(expired.id(), expired, depth)
        .andThen(
            found ->
                found.isPresent() || original == null || depth > 1
                    ? Later.of(found)
                    : find(original, expired, Upstream.MAX_DEPTH));
  }

  private Later<Optional<Attestation>> find(String id, Attestation expired, int depth) {
    if (depth > Upstream.MAX_DEPTH) {
      return Later.of(Optional.empty());
    }
    return firstValid(List.copyOf(atHand.keySet()), id, expired, depth)
        .andThen(
            found ->
                found.isPresent()
                    ? Later.of(found)
                    : published(id).andThen(listed -> firstValid(listed, id, expired, depth)));
  }

  private Later<List<Attestation>> published(String id) {
    String target = Arr.ATTESTATIONS_PATH + "?renews=" + UrlPaths.escapeText(id, "");
    return (forChain
            ? inquiry.sites().askForChain(sites, target)
            : inquiry.sites().ask(sites, target))
        .map(
            documents -> {
              List<Attestation> listed = new ArrayList<>();
              for (Sites.Document document : documents) {
                if (document.trouble() != null) {
                  finding.warn(
                      "Whether "
                          + document.site().authority()
                          + " renewed it is not known: "
                          + document.trouble()
                          + ".");
                }
                for (JsonObject envelope : document.json().objects()) {
                  Attestation renewal = Attestation.readOrNull(envelope);
                  if (renewal != null) {
                    listed.add(renewal);
                  }
                }
              }
              // The latest expiry is the likeliest to hold.
              listed.sort((a, b) -> Long.compare(b.expiry(), a.expiry()));
              return listed;
            });
  }

  private Later<Optional<Attestation>> firstValid(
      List<Attestation> candidates, String id, Attestation expired, int depth) {
    Later<Optional<Attestation>> found = Later.of(Optional.empty());
    for (Attestation renewal : candidates) {
      if (renewal.fields().text("renews").equals(id) && ++tried <= MAX_TRIED) {
        found =
            found.andThen(
                earlier ->
                    earlier.isPresent() ? Later.of(earlier) : ifValid(renewal, expired, depth));
      }
    }
    return found;
  }

  /** Gives the renewal, or the later one that keeps it in date. */
  private Later<Optional<Attestation>> ifValid(
      Attestation renewal, Attestation expired, int depth) {
    if (!renewal.signature().isBy(key)
        || renewal.created() > inquiry.now() + Finding.ALLOWED_SKEW) {
      return Later.of(Optional.empty());
    }
    Finding own = new Finding("arr", Source.WELL_KNOWN, Binding.UNBOUND);
    own.signedWith(key, inquiry.options());
    List<Url> asked = new Keys(inquiry, renewal, forChain).sitesToAsk(sites);
    Revocations revocations =
        forChain
            ? Revocations.forChain(inquiry, renewal, asked)
            : new Revocations(inquiry, renewal, asked);
    return hasSameContent(renewal, expired)
        .andThen(
            same ->
                revocations
                    .check(key, own)
                    .andThen(
                        done -> {
                          if (!same || own.status() != Status.VALID) {
                            return Later.of(Optional.empty());
                          }
                          return renewal.expiry() < inquiry.now()
                              ? find(renewal, depth + 1)
                              : Later.of(Optional.of(renewal));
                        }));
  }

  /** A sidecar hashes the file with its embedded claim, so two hashes can name the same content. */
  private Later<Boolean> hasSameContent(Attestation renewal, Attestation expired) {
    Found neighbour = atHand.get(renewal);
    Hash hash = renewal.contentHash();
    return renewal.keepsContentOf(expired)
            || neighbour == null
            || hash == null
            || expired.contentHash() == null
        ? Later.of(renewal.keepsContentOf(expired))
        : inquiry.comparison().matches(neighbour, List.of(hash));
  }
}
