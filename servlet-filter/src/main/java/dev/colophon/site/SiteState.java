package dev.colophon.site;

import dev.colophon.FileSigner;
import dev.colophon.ReasoningSigner;
import dev.colophon.Statement;
import dev.colophon.arr.Arr;
import dev.colophon.crypto.KeyText;
import dev.colophon.json.JsonObject;
import dev.colophon.json.JsonReader;
import dev.colophon.web.Url;
import java.net.URI;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;

/** Everything that a site publishes, as of one reading of its settings. */
public final class SiteState {
  private static final int MAX_ORIGINS = 256;

  final SiteKeys keys;
  final Reasoning reasoning;
  final String revocations;
  final Store store;
  private final Map<String, List<JsonObject>> listed;

  private final Settings settings;
  private final ReasoningSigner reasoningSigner;
  private final Instant changedAt;
  private final SignedBodies bodies;
  private final Map<Url, Publication> publications = new ConcurrentHashMap<>();

  public SiteState(
      Settings settings,
      SiteKeys keys,
      String selector,
      Reasoning reasoning,
      String revocations,
      Store store,
      Instant changedAt) {
    this.settings = settings;
    this.keys = keys;
    this.reasoningSigner = new ReasoningSigner(keys.arp(), selector);
    this.reasoning = reasoning;
    this.revocations = revocations;
    this.listed =
        JsonReader.read(revocations).objects().stream()
            .collect(Collectors.groupingBy(RevocationList::idOf));
    this.store = store;
    this.changedAt = changedAt;
    this.bodies = new SignedBodies(this, settings.cacheBytes());
    reasoning.check(reasoningSigner);
  }

  public Settings settings() {
    return settings;
  }

  public SiteKeys keys() {
    return keys;
  }

  public ReasoningSigner reasoningSigner() {
    return reasoningSigner;
  }

  /** No page that was served before this instant can be taken to have today's tags. */
  public Instant changedAt() {
    return changedAt;
  }

  /** Who the site says that it is. */
  public String entity() {
    return reasoning.payload().text("entity");
  }

  /** Whether the site lists a revocation for the attestation, by any key. */
  public boolean listsRevocationOf(String id) {
    return listed.containsKey(id);
  }

  /** Whether checkers find an attestation of the site's own key revoked. */
  public boolean hasRevoked(String id) {
    return listed.getOrDefault(id, List.of()).stream().anyMatch(this::isOwnRevocation);
  }

  public boolean isOwnRevocation(JsonObject record) {
    return Arr.isRevocationBy(record, KeyText.parse(keys.arr().publicKey()));
  }

  public Ledger ledger() {
    return new Ledger(store);
  }

  public KeptAttributions attributions() {
    return store.attributions;
  }

  public SignedBodies bodies() {
    return bodies;
  }

  /** The claims for an origin whose host is one of the settings' domains. */
  public Publication at(Url origin, Clock clock) {
    Publication known = publications.get(origin);
    if (known != null) {
      return known;
    }
    if (publications.size() >= MAX_ORIGINS) {
      publications.clear();
    }
    return publications.computeIfAbsent(origin, key -> new Publication(this, key, clock.instant()));
  }

  /** The origin of the first domain, which signs whatever no request chooses another for. */
  public Url origin() {
    return settings.domains().get(0).origin();
  }

  /** What the site would publish with other settings. Nothing of it is remembered. */
  public Publication trying(Settings other, Url origin, Instant now) {
    SiteState trial =
        new SiteState(
            other, keys, other.arpSelector(), reasoning, revocations, new Store(null), now);
    return new Publication(trial, origin, now);
  }

  /** Signs files for ARR and AIOSchema, naming the origin as their site. */
  public FileSigner.Builder fileSigner(Url origin) {
    return pageSigner(origin).arr(keys.arr());
  }

  /** A page has only an AIOSchema manifest. */
  public FileSigner.Builder pageSigner(Url origin) {
    return FileSigner.builder().site(URI.create(origin.origin())).aioSchema(keys.aioSchema());
  }

  public Statement statement() {
    String license = settings.license();
    return license == null ? Statement.NONE : Statement.NONE.withLicense(license);
  }
}
