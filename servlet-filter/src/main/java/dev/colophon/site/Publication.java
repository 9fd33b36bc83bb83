package dev.colophon.site;

import dev.colophon.AttributionSigner;
import dev.colophon.SigningKey;
import dev.colophon.arr.Arr;
import dev.colophon.atpe.PolicyRecord;
import dev.colophon.json.JsonObject;
import dev.colophon.json.JsonReader;
import dev.colophon.json.JsonWriter;
import dev.colophon.text.Ascii;
import dev.colophon.web.Url;
import dev.colophon.web.UrlPaths;
import java.net.URI;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** A site's claims and public documents for one origin. */
public final class Publication {
  /** What a withdrawn policy is superseded by when none has taken its place. */
  private static final String NO_POLICY = new UUID(0, 0).toString();

  private record Dated(Instant day, String text) {}

  private final SiteState site;
  private final Url origin;
  private final List<SignedPolicy> policies;
  private final Map<String, String> keyDocuments;
  private final @Nullable AttributionSigner attributionSigner;
  private volatile Dated reasoning = new Dated(Instant.MIN, "");

  Publication(SiteState site, Url origin, Instant now) {
    this.site = site;
    this.origin = origin;
    this.policies =
        site.settings().policies().stream()
            .map(
                policy ->
                    new SignedPolicy(
                        policy,
                        origin.origin(),
                        site.keys.atpe(),
                        site.store,
                        now.truncatedTo(ChronoUnit.DAYS)))
            .toList();
    this.keyDocuments = new LinkedHashMap<>(site.fileSigner(origin).build().keyDocuments());
    keyDocuments.put(Arr.REVOCATIONS_PATH, site.revocations);
    SigningKey peac = site.keys.peac();
    this.attributionSigner =
        peac == null ? null : new AttributionSigner(peac, URI.create(origin.origin()));
    if (attributionSigner != null) {
      keyDocuments.putAll(attributionSigner.keyDocuments());
    }
  }

  public Url origin() {
    return origin;
  }

  /** The key and revocation documents, by path. */
  public Map<String, String> keyDocuments() {
    return Collections.unmodifiableMap(keyDocuments);
  }

  /** Signed anew for each day, so it always has 89 days left and every node has the same bytes. */
  public String reasoning(Instant now) {
    Instant day = now.truncatedTo(ChronoUnit.DAYS);
    Dated known = reasoning;
    if (!known.day().equals(day)) {
      known = new Dated(day, site.reasoning.sign(site.reasoningSigner(), origin.host(), day));
      reasoning = known;
    }
    return known.text();
  }

  /** The TXT records that the origin's domain must have, by name. */
  public Map<String, String> zone() {
    return Map.of(
        site.reasoningSigner().recordName(origin.host()), site.reasoningSigner().recordValue());
  }

  /** Empty if the site has no key for PEAC. */
  public Optional<AttributionSigner> attributionSigner() {
    return Optional.ofNullable(attributionSigner);
  }

  /** TDMRep's well-known file, unless the policies say nothing that it can hold. */
  public Optional<String> tdmFile() {
    return CommonSignals.tdmFile(site.settings().policies());
  }

  public boolean hasPolicies() {
    return !policies.isEmpty();
  }

  public @Nullable SignedPolicy policyForDecoded(String path) {
    return policyFor(Ascii.isWord(path, "/-._") ? path : Policy.encode(path.replace("%", "%25")));
  }

  /** Takes the path as it is in a URL. */
  public @Nullable SignedPolicy policyFor(String rawPath) {
    String path = rawPath.indexOf('%') < 0 ? rawPath : UrlPaths.normal(rawPath);
    for (SignedPolicy signed : policies) {
      if (UrlPaths.isWithin(path, signed.policy().path())) {
        return signed;
      }
    }
    return null;
  }

  public List<String> policyRecords() {
    return policies.stream().map(SignedPolicy::record).toList();
  }

  /** A current record, or an earlier one of this origin with the mark that it was replaced. */
  public Optional<String> policyRecord(String id) {
    for (SignedPolicy signed : policies) {
      if (signed.id().equals(id)) {
        return Optional.of(signed.record());
      }
    }
    if (!id.matches("[0-9a-f-]{36}")) {
      return Optional.empty();
    }
    return site.store.find(Store.policy(id)).map(JsonReader::readObject).flatMap(this::superseded);
  }

  private Optional<String> superseded(JsonObject record) {
    return Optional.ofNullable(Url.parse(record.string("sourceIdentifier")))
        .filter(origin::hasOriginOf)
        .map(
            scope -> {
              SignedPolicy successor = policyFor(scope.path());
              JsonObject metadata =
                  record
                      .object(PolicyRecord.METADATA)
                      .with("supersededBy", successor == null ? NO_POLICY : successor.id());
              return JsonWriter.pretty(record.with(PolicyRecord.METADATA, metadata));
            });
  }

  /** The application's robots.txt, which may be empty, with the policies added. */
  public byte[] robots(byte[] own) {
    return RobotsFile.merge(own, policies);
  }
}
