package dev.colophon.cli;

import dev.colophon.FileSigner;
import dev.colophon.arr.Arr;
import dev.colophon.arr.AttestationWriter;
import dev.colophon.json.JsonObject;
import dev.colophon.json.JsonReader;
import dev.colophon.json.JsonWriter;
import dev.colophon.jvm.AtomicFiles;
import dev.colophon.jvm.Host;
import dev.colophon.site.Ledger;
import dev.colophon.site.SiteState;
import dev.colophon.text.Printable;
import dev.colophon.text.Unicode;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code colophon renew}. It never changes the file itself, so copies of it are renewed too. */
@Command(
    name = "renew",
    description = "Extends the ARR claims of files, without changing the files.",
    sortOptions = false)
final class RenewCommand extends Subcommand {
  @Parameters(
      arity = "1..*",
      paramLabel = "FILE",
      description = "A file that this site signed, or a folder of them.")
  List<String> arguments = new ArrayList<>();

  @Mixin ExpiryOption expiry = new ExpiryOption();

  @Mixin HomeOption home = new HomeOption();

  @Override
  public Integer call() throws IOException {
    LocalDate until = expiry.day().orElse(null);
    SiteState site = home.home().load();
    Set<String> revoked = home.home().revocations().ids();
    int exit = 0;
    try (Host host = new Host(null, null, null)) {
      for (String argument : arguments) {
        try {
          for (Path file : Target.filesOf(argument)) {
            if (!Target.isSiteDocument(file) || file.equals(Path.of(argument))) {
              exit = renewOrComplain(host, site, revoked, file, until) ? exit : Main.WRONG_CALL;
            }
          }
        } catch (IOException e) {
          complain("Cannot renew " + argument + ": " + Main.cause(e) + ".");
          exit = Main.WRONG_CALL;
        }
      }
    }
    return exit;
  }

  private boolean renewOrComplain(
      Host host, SiteState site, Set<String> revoked, Path file, @Nullable LocalDate until) {
    try {
      out().println(renew(host, site, revoked, file, until));
      return true;
    } catch (IOException | IllegalArgumentException e) {
      complain("Cannot renew " + file + ": " + Main.cause(e) + ".");
      return false;
    }
  }

  /** Returns a sentence that says what was done. */
  private static String renew(
      Host host, SiteState site, Set<String> revoked, Path file, @Nullable LocalDate until)
      throws IOException {
    FileSigner signer = site.fileSigner(site.origin()).build();
    FileClaims found = new FileClaims(host, file, signer, Instant.now());
    List<JsonObject> attestations = FileClaims.attestationsOf(found.exact());
    if (attestations.isEmpty()) {
      throw new IOException(
          FileClaims.attestationsOf(found.own()).isEmpty()
              ? "it has no ARR claim that this site signed"
              : "it has changed since it was signed, so it needs colophon sign");
    }
    if (attestations.stream().map(Ledger::idOf).anyMatch(revoked::contains)) {
      throw new IOException("its claim is revoked");
    }
    // An embedded claim and a sidecar hash different bytes, so each needs a renewal of its own.
    Map<String, JsonObject> renewals = new LinkedHashMap<>();
    for (JsonObject old : attestations) {
      JsonObject fields = old.object("attestation");
      renewals.computeIfAbsent(
          AttestationWriter.originalId(fields) + fields.text("content_hash"),
          content -> JsonReader.readObject(signer.renew(old.toString(), until)));
    }
    JsonObject first = renewals.values().iterator().next();
    String name = Printable.line(file.toString());
    String renewedUntil = first.object("attestation").text("expires");
    // The renewal takes the sidecar's place, so an earlier expiry would end the claim sooner.
    LocalDate current = new Stated(found.exact()).all().expiry().orElse(LocalDate.MIN);
    if (current.isAfter(LocalDate.parse(renewedUntil))) {
      if (until != null) {
        throw new IOException(
            "it already lasts until "
                + current
                + "; to end it sooner, use colophon sign --expires");
      }
      return name + " already lasts until " + current + ".";
    }
    // Listing an unlinkable claim would tie it to the site.
    boolean namesSite = first.object("attestation").has("extensions");
    if (!namesSite && found.isForeign(Arr.SIDECAR_SUFFIX)) {
      throw new IOException("its renewal would have to replace somebody else's sidecar");
    }
    if (namesSite) {
      for (JsonObject old : attestations) {
        site.ledger().recordIfNew(old);
      }
      for (JsonObject renewal : renewals.values()) {
        site.ledger().record(renewal);
      }
    }
    if (!found.isForeign(Arr.SIDECAR_SUFFIX)) {
      AtomicFiles.write(Path.of(file + Arr.SIDECAR_SUFFIX), Unicode.utf8(JsonWriter.pretty(first)));
    }
    return "Renewed " + name + " until " + renewedUntil + ".";
  }
}
