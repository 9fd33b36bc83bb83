package dev.colophon.arr;

import dev.colophon.Binding;
import dev.colophon.Status;
import dev.colophon.check.Finding;
import dev.colophon.check.Inquiry;
import dev.colophon.check.Later;
import dev.colophon.check.Sites;
import dev.colophon.check.Source;
import dev.colophon.json.Json;
import dev.colophon.json.JsonObject;
import dev.colophon.text.Ascii;
import dev.colophon.text.Printable;
import dev.colophon.text.Tokens;
import dev.colophon.web.Url;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Follows the works that an attestation builds on. What is wrong with one of them is a warning: it
 * does not undo the signature of the attestation that cites it.
 */
final class Upstream {
  private static final String PATH = "/.well-known/arr-attestations/";
  private static final int MAX_DEPTH = 8;
  private static final int MAX_LINKS = 128;

  /** An id, and the sites at which to look for it. */
  private record Link(String id, List<Url> sites) {}

  /** A link's status, and the attestation if it is sound enough to follow. */
  private record Resolved(String id, String status, @Nullable Attestation attestation) {}

  private final Inquiry inquiry;
  private final Finding finding;
  private final Set<String> seen = new HashSet<>();
  private final List<Resolved> resolved = new ArrayList<>();

  private Upstream(Inquiry inquiry, Finding finding) {
    this.inquiry = inquiry;
    this.finding = finding;
  }

  static Later<Finding> check(Inquiry inquiry, Attestation attestation, Finding finding) {
    if (attestation.fields().items("upstream").isEmpty()) {
      return Later.of(finding);
    }
    if (!inquiry.options().resolveChains()) {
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
        links.add(new Link(id.value(), new Keys(inquiry, attestation).sitesToAsk()));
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
      level.add(
          resolve(link).recover(e -> new Resolved(link.id(), Tokens.of(Status.INVALID), null)));
    }
    return Later.all(level)
        .andThen(
            results -> {
              resolved.addAll(results);
              List<Link> next = new ArrayList<>();
              for (Resolved result : results) {
                Attestation attestation = result.attestation();
                next.addAll(attestation == null ? List.of() : linksOf(attestation));
              }
              return follow(next, depth + 1);
            });
  }

  private Later<Resolved> resolve(Link link) {
    boolean fitsInPath =
        Ascii.isWord(link.id(), "-_.:") && !link.id().startsWith(".") && link.id().length() <= 128;
    return inquiry
        .sites()
        .askForChain(fitsInPath ? link.sites() : List.of(), PATH + link.id())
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
    Arr.checkDates(attestation, inquiry.now(), own);
    return keys.verify(own)
        .andThen(
            key ->
                (key.isPresent() ? revocations.check(key.get(), own) : Later.of(own))
                    .map(
                        done ->
                            new Resolved(
                                attestation.id(),
                                Tokens.of(own.status()),
                                key.isPresent() ? attestation : null)));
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
            link -> JsonObject.EMPTY.with("id", link.id()).with("status", link.status())));
    return finding;
  }
}
