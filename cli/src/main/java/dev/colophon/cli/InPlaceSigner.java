package dev.colophon.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.colophon.Binding;
import dev.colophon.Claim;
import dev.colophon.FileSigner;
import dev.colophon.SignedFile;
import dev.colophon.Status;
import dev.colophon.arp.Arp;
import dev.colophon.check.Need;
import dev.colophon.json.Json;
import dev.colophon.json.JsonObject;
import dev.colophon.json.JsonReader;
import dev.colophon.jvm.AtomicFiles;
import dev.colophon.jvm.Host;
import dev.colophon.media.Content;
import dev.colophon.media.Picture;
import dev.colophon.site.Publication;
import dev.colophon.site.SiteState;
import dev.colophon.text.Ascii;
import dev.colophon.text.Timestamps;
import dev.colophon.text.Unicode;
import dev.colophon.web.Url;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Brings a file's claims up to date, and leaves alone what is current or somebody else's. */
final class InPlaceSigner implements AutoCloseable {
  private static final long MAX_BYTES = 256 << 20;

  /** A claim that would not last this much longer is replaced. */
  private static final Duration MARGIN = Duration.ofDays(365);

  private static final Duration REASONING_KEPT = Duration.ofDays(20);

  private final Host host = new Host(null, null, null);
  private final SiteState site;
  private final Publication publication;
  private final FileSigner signer;
  private final boolean sidecarOnly;
  private final Instant now;

  InPlaceSigner(SiteState site, boolean sidecarOnly, Instant now) {
    Url origin = site.settings().domains().get(0).origin();
    Clock clock = Clock.fixed(now, ZoneOffset.UTC);
    this.site = site;
    this.publication = site.at(origin, clock);
    this.signer = site.fileSigner(origin).arr(site.keys().arr()).clock(clock).build();
    this.sidecarOnly = sidecarOnly;
    this.now = now;
  }

  /** Returns whether anything was written. */
  boolean sign(Path file, Consumer<String> notes) throws IOException {
    if (!Files.isRegularFile(file) || Files.size(file) > MAX_BYTES) {
      throw new IOException(
          Files.isRegularFile(file)
              ? "it is larger than the limit of 256 MiB"
              : "it is not a regular file");
    }
    byte[] before = Files.readAllBytes(file);
    boolean isPage = Ascii.lower(file.toString()).matches("(?s).*\\.html?");
    Map<String, byte[]> sidecars = sidecarsOf(file);
    List<String> foreign =
        sidecars.keySet().stream()
            .filter(
                suffix ->
                    !areOurs(claims(false, new byte[0], Map.of(suffix, sidecars.get(suffix)))))
            .toList();
    List<Claim> embedded = claims(isPage, before, Map.of());
    boolean hasForeign = !foreign.isEmpty() || (!embedded.isEmpty() && !areOurs(embedded));

    SignedFile signed;
    if (sidecarOnly || hasForeign || areCurrent(embedded)) {
      signed = signer.signBeside(before, site.statement());
    } else {
      byte[] bare = embedded.isEmpty() ? before : FileSigner.withoutClaims(before);
      signed =
          isPage ? signer.signPage(bare, site.statement()) : signer.sign(bare, site.statement());
    }
    byte[] after = signed.bytes();
    boolean rewritten = !Arrays.equals(before, after);
    boolean changed = rewritten;
    if (rewritten) {
      AtomicFiles.write(file, after);
    }
    for (Map.Entry<String, String> sidecar : signed.sidecars().entrySet()) {
      String suffix = sidecar.getKey();
      byte[] earlier = sidecars.get(suffix);
      boolean stands =
          earlier != null
              && !rewritten
              && areCurrent(
                  claims(isPage, after, Map.of(suffix, earlier)).stream()
                      .filter(claim -> claim.source().equals("sidecar"))
                      .toList());
      if (!foreign.contains(suffix) && !stands) {
        AtomicFiles.write(Path.of(file + suffix), Unicode.utf8(sidecar.getValue()));
        changed = true;
      }
    }
    if (hasForeign) {
      notes.accept("It has a claim that is not this site's, which was left as it is.");
    }
    if (changed && (isPage || Picture.read(Content.of(after), Set.of()) != null)) {
      signed.notes().forEach(notes);
    }
    return changed;
  }

  private static Map<String, byte[]> sidecarsOf(Path file) throws IOException {
    Map<String, byte[]> sidecars = new HashMap<>();
    for (String suffix : Target.SIDECAR_SUFFIXES) {
      if (Files.exists(Path.of(file + suffix))) {
        try (InputStream in = Files.newInputStream(Path.of(file + suffix))) {
          sidecars.put(suffix, in.readNBytes(Need.Fetch.DOCUMENT_BYTES));
        }
      }
    }
    return sidecars;
  }

  private List<Claim> claims(boolean isPage, byte[] bytes, Map<String, byte[]> sidecars) {
    return Observation.offline(host, isPage, bytes, sidecars, now.plus(MARGIN))
        .claims("arr", "aioschema");
  }

  private boolean areOurs(List<Claim> claims) {
    List<String> keys =
        List.of(site.keys().arr().fingerprint(), site.keys().aioSchema().fingerprint());
    return !claims.isEmpty()
        && claims.stream().allMatch(claim -> keys.contains(String.valueOf(claim.signer().key())));
  }

  private static boolean areCurrent(List<Claim> claims) {
    return !claims.isEmpty()
        && claims.stream()
            .allMatch(claim -> claim.status() == Status.VALID && claim.binding() == Binding.EXACT);
  }

  /**
   * Writes what the filter would serve under /.well-known/, where it differs from what is there.
   */
  void writeDocuments(Path root, Set<String> retiredSelectors) throws IOException {
    Map<String, String> documents = new HashMap<>(publication.keyDocuments());
    documents.put(Arp.PATH, publication.reasoning(now));
    for (Map.Entry<String, String> document : documents.entrySet()) {
      Path file = root.resolve(document.getKey().substring(1));
      String present = Files.isRegularFile(file) ? new String(Files.readAllBytes(file), UTF_8) : "";
      boolean isReasoning = document.getKey().equals(Arp.PATH);
      if (present.equals(document.getValue()) || (isReasoning && isRecent(present))) {
        continue;
      }
      if (!present.isEmpty() && !isOursToReplace(present, document.getValue(), retiredSelectors)) {
        throw new IOException(
            file
                + " is there already and differs. Merge the two by hand, or delete it and run this"
                + " again.");
      }
      Files.createDirectories(file.getParent());
      AtomicFiles.write(file, Unicode.utf8(document.getValue()));
    }
  }

  /** A list that the new one contains, or a reasoning.json that one of this site's keys signed. */
  private boolean isOursToReplace(String present, String next, Set<String> retiredSelectors) {
    try {
      Json old = JsonReader.read(present);
      if (old instanceof Json.Array list) {
        return JsonReader.read(next) instanceof Json.Array longer
            && longer.items().containsAll(list.items());
      }
      JsonObject block = JsonReader.readObject(present).object("_arp_signature");
      Long signedAt = Timestamps.parse(block.string("signed_at"));
      return retiredSelectors.contains(block.text("dns_selector"))
          || (signedAt != null
              && old.equals(
                  JsonReader.read(
                      site.reasoningSigner()
                          .sign(Unicode.utf8(present), Instant.ofEpochMilli(signedAt)))));
    } catch (IllegalArgumentException notOurs) {
      return false;
    }
  }

  private boolean isRecent(String reasoning) {
    return IntStream.range(0, (int) REASONING_KEPT.toDays())
        .anyMatch(age -> reasoning.equals(publication.reasoning(now.minus(Duration.ofDays(age)))));
  }

  @Override
  public void close() {
    host.close();
  }
}
