package dev.colophon.site;

import dev.colophon.ReasoningSigner;
import dev.colophon.SigningKey;
import dev.colophon.jvm.AtomicFiles;
import dev.colophon.jvm.Host;
import dev.colophon.text.Timestamps;
import dev.colophon.text.Unicode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;

/** A home folder's ARP keys, and the steps from one to the next (ARP section 10). */
public final class ArpKeys {
  static final String FILE = "rotation.json";

  /** A signature lasts 90 days, and a node may sign for one more before it sees the change. */
  private static final Duration OLD_RECORD_NEEDED = Duration.ofDays(91);

  /**
   * How far a rotation has come.
   *
   * @param isNew whether the next key was made in this step
   * @param awaited the domains that lack its record; if none does, it now signs
   */
  public record Step(ReasoningSigner next, boolean isNew, Map<Domain, RecordState> awaited) {}

  private final Path folder;
  private final Settings settings;
  private final Supplier<SigningKey> firstKey;

  ArpKeys(Path folder, Settings settings, Supplier<SigningKey> firstKey) {
    this.folder = folder;
    this.settings = settings;
    this.firstKey = firstKey;
  }

  public Rotation rotation() {
    return Rotation.read(folder.resolve(FILE), settings.arpSelector());
  }

  public ReasoningSigner signer(String selector) {
    return new ReasoningSigner(key(selector), selector);
  }

  SigningKey key(String selector) {
    return selector.equals(settings.arpSelector())
        ? firstKey.get()
        : SiteKeys.read("arp", fileOf(selector));
  }

  /** Makes the next key if there is none, and lets it sign once every domain has its record. */
  public Step rotate(Host host, Instant now) throws IOException {
    boolean isNew = rotation().pending() == null;
    String selector = prepare(now);
    ReasoningSigner next = signer(selector);
    Map<Domain, RecordState> awaited = new LinkedHashMap<>();
    for (Domain domain : settings.domains()) {
      // Asking for a record before it exists would only make resolvers remember its absence.
      RecordState state =
          isNew && !domain.isLocal()
              ? RecordState.MISSING
              : RecordState.lookUp(host, next, domain, now);
      if (!state.isPublished()) {
        awaited.put(domain, state);
      }
    }
    if (awaited.isEmpty()) {
      complete(selector, now);
    }
    return new Step(next, isNew, awaited);
  }

  /** The selector of the key that waits for its DNS record, which is made now if there is none. */
  String prepare(Instant now) throws IOException {
    return HomeFiles.locked(
        folder,
        () -> {
          Rotation before = rotation();
          if (before.pending() != null) {
            return before.pending();
          }
          String selector = freeSelector(now);
          SiteKeys.create(fileOf(selector));
          save(new Rotation(before.active(), selector, before.retired()));
          return selector;
        });
  }

  /**
   * Lets the key sign if it still waits. While DNS was asked, somebody else may have switched to it
   * and made another, whose record nobody has seen. The old key's file stays.
   */
  Rotation complete(String selector, Instant now) throws IOException {
    String mayGo = Timestamps.date(now.plus(OLD_RECORD_NEEDED).toEpochMilli());
    return HomeFiles.locked(
        folder,
        () -> {
          Rotation before = rotation();
          return selector.equals(before.pending())
              ? save(new Rotation(selector, null, before.retired().with(before.active(), mayGo)))
              : before;
        });
  }

  private String freeSelector(Instant now) {
    String dated = "arp" + Timestamps.date(now.toEpochMilli()).replace("-", "");
    String selector = dated;
    for (int n = 2;
        selector.equals(settings.arpSelector()) || Files.exists(fileOf(selector));
        n++) {
      selector = dated + '-' + n;
    }
    return selector;
  }

  private Rotation save(Rotation rotation) throws IOException {
    AtomicFiles.write(folder.resolve(FILE), Unicode.utf8(rotation.toJson()));
    return rotation;
  }

  private Path fileOf(String selector) {
    return folder.resolve(SiteKeys.defaultFile("arp." + selector));
  }
}
