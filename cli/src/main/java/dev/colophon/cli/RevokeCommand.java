package dev.colophon.cli;

import dev.colophon.FileSigner;
import dev.colophon.json.JsonObject;
import dev.colophon.json.JsonReader;
import dev.colophon.jvm.Host;
import dev.colophon.site.Ledger;
import dev.colophon.site.SiteState;
import dev.colophon.text.Ascii;
import dev.colophon.text.Printable;
import dev.colophon.text.Timestamps;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code colophon revoke}. */
@Command(
    name = "revoke",
    description = "Withdraws an ARR claim and its renewals, in every copy of the file.",
    sortOptions = false)
final class RevokeCommand extends Subcommand {
  @Parameters(
      paramLabel = "FILE|ID",
      description = "A file that this site signed or served, or the id of its attestation.")
  String argument = "";

  @Option(names = "--reason", paramLabel = "TEXT", description = "Why. Anyone can read it.")
  @Nullable String reason;

  @Mixin HomeOption home = new HomeOption();

  @Override
  public Integer call() throws IOException {
    SiteState site = home.home().load();
    FileSigner signer = site.fileSigner(site.origin()).build();
    Map<String, String> attestations;
    try {
      attestations = attestations(site, signer);
    } catch (IOException e) {
      complain("Cannot revoke " + argument + ": " + Main.cause(e) + ".");
      return Main.WRONG_CALL;
    }
    List<JsonObject> records =
        attestations.values().stream()
            .map(attestation -> JsonReader.readObject(signer.revoke(attestation, reason)))
            .toList();
    boolean isNew =
        home.home().revocations().add(records, listed -> counts(listed, site, attestations)) > 0;
    attestations
        .keySet()
        .forEach(
            id -> out().println((isNew ? "Revoked " : "Already revoked: ") + Printable.line(id)));
    if (isNew) {
      out()
          .println(
              "A running filter serves this within seconds. For a static host, run colophon sign"
                  + " with --site-root.");
    }
    return 0;
  }

  /** Whether the attestation's own key made the record. Signing it again then gives the same. */
  private static boolean counts(
      JsonObject listed, SiteState site, Map<String, String> attestations) {
    JsonObject revocation = listed.object("revocation");
    String attestation = attestations.get(revocation.text("attestation_id"));
    Long at = Timestamps.parse(revocation.string("revoked_at"));
    return attestation != null
        && at != null
        && listed.equals(
            JsonReader.readObject(
                site.fileSigner(site.origin())
                    .clock(Clock.fixed(Instant.ofEpochMilli(at), ZoneOffset.UTC))
                    .build()
                    .revoke(attestation, revocation.string("reason"))));
  }

  /** By id: each attestation's JSON where it is at hand, or else the id again. */
  private Map<String, String> attestations(SiteState site, FileSigner signer) throws IOException {
    Map<String, String> found = new LinkedHashMap<>();
    String id = Ascii.lower(argument.strip());
    if (Ledger.isId(id) && !Files.exists(Path.of(argument))) {
      found.put(id, id);
      if (site.ledger().attestation(id).isEmpty()) {
        complain(
            "The home folder has no attestation with this id. The record counts only if this site's"
                + " key signed one.");
      }
    } else {
      found.putAll(inFile(site, signer));
    }
    for (String known : List.copyOf(found.keySet())) {
      site.ledger().family(known).forEach(member -> found.putIfAbsent(member, member));
    }
    return found;
  }

  private Map<String, String> inFile(SiteState site, FileSigner signer) throws IOException {
    if (Files.isDirectory(Path.of(argument))) {
      throw new IOException("it is a folder, and claims are revoked one file at a time");
    }
    Path file = Target.filesOf(argument).get(0);
    Map<String, String> found = new LinkedHashMap<>();
    try (Host host = new Host(null, null, null)) {
      for (JsonObject envelope :
          FileClaims.attestationsOf(new FileClaims(host, file, signer, Instant.now()).own())) {
        if (found.put(Ledger.idOf(envelope), envelope.toString()) == null
            && !envelope.object("attestation").has("extensions")) {
          complain(
              "This claim names no site. Its revocation ties it to this one, and counts only for"
                  + " copies that this site serves.");
        }
      }
    }
    site.bodies().idOf(file).ifPresent(id -> found.putIfAbsent(id, id));
    if (found.isEmpty()) {
      throw new IOException(
          "it has no ARR claim that this site signed, and the filter never served it");
    }
    return found;
  }
}
