package dev.colophon.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.colophon.arp.Arp;
import dev.colophon.arr.Arr;
import dev.colophon.json.Json;
import dev.colophon.json.JsonObject;
import dev.colophon.json.JsonReader;
import dev.colophon.json.JsonWriter;
import dev.colophon.jvm.AtomicFiles;
import dev.colophon.site.Publication;
import dev.colophon.site.SiteState;
import dev.colophon.text.Timestamps;
import dev.colophon.text.Unicode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** Writes a site's public documents as files, for a static host. */
final class SiteRoot {
  private static final Duration REASONING_KEPT = Duration.ofDays(20);

  private final SiteState site;
  private final Publication publication;
  private final Path root;
  private final Instant now;

  SiteRoot(SiteState site, Path root, Instant now) {
    this.site = site;
    this.publication = site.at(site.origin(), Clock.fixed(now, ZoneOffset.UTC));
    this.root = root;
    this.now = now;
  }

  /** Writes these attestations, and their renewals, where a chain is looked up. */
  void writeAttestations(Set<String> ids) throws IOException {
    Path folder = root.resolve(Arr.ATTESTATIONS_PATH.substring(1));
    for (String id : ids) {
      for (String member : site.ledger().family(id)) {
        Optional<JsonObject> envelope = site.ledger().attestation(member);
        if (envelope.isPresent()) {
          AtomicFiles.create(
              folder.resolve(member), Unicode.utf8(JsonWriter.pretty(envelope.get())), false);
        }
      }
    }
  }

  /**
   * Writes what the filter would serve under /.well-known/, where it differs from what is there.
   */
  void writeDocuments(Set<String> retiredSelectors) throws IOException {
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
}
