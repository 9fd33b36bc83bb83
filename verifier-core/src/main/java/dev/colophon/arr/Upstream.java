package dev.colophon.arr;

import static java.util.Objects.requireNonNull;

import dev.colophon.Binding;
import dev.colophon.Status;
import dev.colophon.check.Finding;
import dev.colophon.check.Inquiry;
import dev.colophon.check.Later;
import dev.colophon.check.Options;
import dev.colophon.check.Sites;
import dev.colophon.check.Source;
import dev.colophon.crypto.VerifyingKey;
import dev.colophon.json.Json;
import dev.colophon.json.JsonObject;
import dev.colophon.text.Printable;
import dev.colophon.text.Tokens;
import dev.colophon.web.Url;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Follows the works that an attestation builds on. What is wrong with one of them is a warning: it
 * does not undo the signature of the attestation that cites it.
 */
final class Upstream {
  static final int MAX_DEPTH = 8;
  private static final int MAX_LINKS = 128;

  /** An id, and the sites at which to look for it. */
  private record Link(String id, List<Url> sites) {}

  /** A link's status, and the attestation if it is sound enough to follow. */
  private record Resolved(String id, String status, @Nullable Attestation attestation) {}

  private final Inquiry inquiry;
  private final Finding finding;
  private final Set<String> seen = new HashSet<>();
  private final Map<String, Integer> depths = new HashMap<>();
  private final List<Resolved> resolved = new ArrayList<>();

  private Upstream(Inquiry inquiry, Finding finding) {
    this.inquiry = inquiry;
    this.finding = finding;
  }

  static Later<Finding> check(Inquiry inquiry, Attestation attestation, Finding finding) {
    if (attestation.fields().items("upstream").isEmpty()) {
      return Later.of(finding);
    }
    if (!inquiry.options().has(Options.Flag.RESOLVE_CHAINS)) {
      finding.skip("upstream", "The works that it builds on were not looked up.");
      return Later.of(finding);
    }
    Upstream upstream = new Upstream(inquiry, finding);
    upstream.seen.add(attestation.id());
    return upstream.follow(upstream.linksOf(attestation), 1).map(upstream::conclude);
  }

  private List<Link> linksOf(Attestation attestation) {
    List<Link> links = new ArrayList<>();
    for (Json item : attestation.fields().items("upstream")) {
      if (seen.size() > MAX_LINKS) {
        finding.warn(
            "The upstream chain has more than the limit of 128 attestations; the rest were not"
                + " looked up.");
      } else if (item instanceof Json.Text id && seen.add(id.value())) {
        links.add(new Link(id.value(), new Keys(inquiry, attestation, true).sitesToAsk()));
      }
    }
    return links;
  }

  /** Says whether the chain's end was reached. */
  private Later<Boolean> follow(List<Link> links, int depth) {
    if (links.isEmpty() || depth > MAX_DEPTH) {
      return Later.of(links.isEmpty() && seen.size() <= MAX_LINKS);
    }
    List<Later<Resolved>> level = new ArrayList<>();
    for (Link link : links) {
      level.add(resolveOrInvalid(link));
    }
    return Later.all(level)
        .andThen(
            results -> {
              resolved.addAll(results);
              for (Resolved result : results) {
                depths.put(result.id(), depth);
              }
              List<Link> next = new ArrayList<>();
              for (Resolved result : results) {
                Attestation attestation = result.attestation();
                next.addAll(attestation == null ? List.of() : linksOf(attestation));
              }
              return follow(next, depth + 1);
            });
  }

  /** Looks up what a renewal renews. A renewal that does not fit still stands as a claim. */
  static Later<Finding> checkRenewed(
      Inquiry inquiry, Attestation renewal, VerifyingKey key, Finding finding) {
    String id = renewal.fields().string("renews");
    if (id == null || !inquiry.options().has(Options.Flag.RESOLVE_CHAINS)) {
      return Later.of(finding);
    }
    Upstream lookup = new Upstream(inquiry, finding);
    return lookup
        .resolveOrInvalid(new Link(id, new Keys(inquiry, renewal, true).sitesToAsk()))
        .map(
            resolved -> {
              Attestation original = resolved.attestation();
              String doubt =
                  original == null
                      ? "could not be confirmed"
                      : !original.signature().isBy(key)
                          ? "was signed with another key"
                          : resolved.status().equals(Tokens.of(Status.REVOKED))
                              ? "was withdrawn"
                              : null;
              if (doubt != null) {
                finding.skip("renews", "The attestation that it says it renews " + doubt + ".");
                finding.warn("The attestation that it says it renews " + doubt + ".");
              } else if (renewal.keepsContentOf(requireNonNull(original))) {
                finding.pass(
                    "renews", "It renews an attestation by the same key, for the same content.");
              } else {
                finding.skip(
                    "renews",
                    "It renews an attestation by the same key, whose content hash is another.");
              }
              return finding;
            });
  }

  private Later<Resolved> resolveOrInvalid(Link link) {
    return resolve(link)
        .recover(
            e ->
                new Resolved(
                    link.id(),
                    Tokens.of(e.isOverLimit() ? Status.UNVERIFIED : Status.INVALID),
                    null));
  }

  private Later<Resolved> resolve(Link link) {
    return inquiry
        .sites()
        .askForChain(
            Arr.fitsInPath(link.id()) ? link.sites() : List.of(),
            Arr.ATTESTATIONS_PATH + '/' + link.id())
        .andThen(
            documents -> {
              for (Sites.Document document : documents) {
                JsonObject envelope = document.object();
                if (envelope.object("attestation").text("id").equals(link.id())
                    && Attestation.hasKnownVersion(envelope)) {
                  return verify(Attestation.read(envelope));
                }
              }
              return Later.of(new Resolved(link.id(), Tokens.of(Status.UNVERIFIED), null));
            });
  }

  private Later<Resolved> verify(Attestation attestation) {
    Finding own = new Finding("arr", Source.WELL_KNOWN, Binding.UNBOUND);
    Keys keys = new Keys(inquiry, attestation, true);
    Revocations revocations = Revocations.forChain(inquiry, attestation, keys.sitesToAsk());
    return keys.verify(own)
        .andThen(
            key ->
                key.isEmpty()
                    ? Later.of(new Resolved(attestation.id(), Tokens.of(own.status()), null))
                    : new Renewals(inquiry, key.get(), keys.sitesToAsk(), own, true)
                        .checkDates(attestation)
                        .andThen(done -> revocations.check(key.get(), own))
                        .map(
                            done ->
                                new Resolved(
                                    attestation.id(), Tokens.of(own.status()), attestation)));
  }

  private Finding conclude(boolean reachedEnd) {
    boolean allValid = true;
    for (Resolved link : resolved) {
      if (!link.status().equals(Tokens.of(Status.VALID))) {
        allValid = false;
        finding.warn(
            "The upstream attestation "
                + Printable.quote(link.id())
                + " is "
                + link.status()
                + ".");
      }
    }
    if (!reachedEnd) {
      finding.skip("upstream", "The chain goes on past the limit of 8 levels or 128 attestations.");
    } else if (allValid) {
      finding.pass("upstream", "Every attestation that it builds on is valid.");
    } else {
      finding.skip("upstream", "Not every attestation that it builds on could be confirmed.");
    }
    finding.result(
        "upstream_results",
        Json.array(
            resolved,
            link ->
                JsonObject.EMPTY
                    .with("id", link.id())
                    .with("status", link.status())
                    .with("depth", Json.of(depths.getOrDefault(link.id(), 0)))));
    return finding;
  }
}
