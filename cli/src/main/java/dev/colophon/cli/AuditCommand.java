package dev.colophon.cli;

import static java.util.Objects.requireNonNull;

import dev.colophon.audit.Checkpoint;
import dev.colophon.cli.dataset.DatasetAudit;
import dev.colophon.crypto.KeyText;
import dev.colophon.crypto.VerifyingKey;
import dev.colophon.javalin.log.DamagedLogException;
import dev.colophon.javalin.log.LogKey;
import dev.colophon.javalin.store.Database;
import dev.colophon.json.JsonObject;
import dev.colophon.json.JsonReader;
import dev.colophon.json.JsonWriter;
import dev.colophon.jvm.AtomicFiles;
import dev.colophon.jvm.Host;
import dev.colophon.text.BadInputException;
import dev.colophon.text.Unicode;
import dev.colophon.web.Url;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code colophon audit}. */
@Command(
    name = "audit",
    description = "Checks that a registry's log, or a dataset's results, have not been rewritten.",
    sortOptions = false)
final class AuditCommand extends Subcommand {
  private static final int BROKEN = 1;

  @Parameters(
      arity = "0..1",
      paramLabel = "URL|DIR",
      description =
          "A registry, or the results of verify --list. Default: this site's own database, with"
              + " every row of the log's tables.")
  @Nullable String target;

  @Option(
      names = "--checkpoint",
      paramLabel = "FILE",
      description =
          "The log must still begin with the checkpoint in this file. The new one is saved there.")
  @Nullable Path savedFile;

  @Option(
      names = "--key",
      paramLabel = "FILE",
      description = "The public key that must have signed it.")
  @Nullable Path keyFile;

  @Option(
      names = "--quick",
      description = "Check only the new checkpoint against the saved one, by a proof.")
  boolean isQuick;

  @Option(
      names = "--content",
      paramLabel = "ID",
      description = "Check and show only the trail of this content.")
  @Nullable String contentId;

  @Option(
      names = "--tsa-root",
      paramLabel = "FILE",
      description = "Stamps must lead to a certificate in this file.")
  List<Path> rootFiles = new ArrayList<>();

  @Mixin ResolverOptions resolver = new ResolverOptions();
  @Mixin HomeOption home = new HomeOption();
  @Mixin DatabaseOption database = new DatabaseOption();

  @Override
  public Integer call() throws IOException {
    refuseIf(
        target == null && (isQuick || contentId != null),
        "--quick and --content need a registry's URL.");
    refuseIf(
        target != null && (home.folder != null || database.given != null),
        "Give a URL, or --home and --db, not both.");
    refuseIf(
        isQuick && savedFile == null, "--quick needs --checkpoint, the file to check against.");
    VerifyingKey key =
        keyFile == null
            ? null
            : read("--key", keyFile, bytes -> KeyText.parse(Unicode.decodeFile(bytes)));
    List<X509Certificate> roots =
        rootFiles.stream()
            .flatMap(file -> read("--tsa-root", file, Certificates::in).stream())
            .toList();
    Checkpoint saved = savedCheckpoint(key);
    return target != null && !target.contains("://")
        ? auditResults(Path.of(target), key)
        : auditLog(key, saved, roots);
  }

  private int auditResults(Path folder, @Nullable VerifyingKey key) throws IOException {
    refuseIf(!Files.isDirectory(folder), folder + " is neither a folder nor an http or https URL.");
    refuseIf(
        savedFile != null || contentId != null || !rootFiles.isEmpty(),
        "A folder of results takes only --key.");
    DatasetAudit audit = DatasetAudit.of(folder, key);
    AuditPrinter printer = new AuditPrinter(out());
    if (!audit.problems().isEmpty()) {
      audit.problems().forEach(printer::failure);
      return BROKEN;
    }
    printer.results(audit, key != null);
    return 0;
  }

  private int auditLog(
      @Nullable VerifyingKey given, @Nullable Checkpoint saved, List<X509Certificate> roots)
      throws IOException {
    VerifyingKey key = given == null && target == null ? LogKey.of(home.home()) : given;
    LogAuditor auditor = new LogAuditor(key, saved, roots, err());
    AuditPrinter printer = new AuditPrinter(out());
    LogAuditor.Sound log;
    try {
      log = target == null ? auditDatabase(auditor) : auditServer(auditor, target.strip());
    } catch (DamagedLogException e) {
      printer.failure(e.reason() + ".");
      return BROKEN;
    } catch (BadInputException e) {
      if (e.isOverLimit()) {
        complain("Cannot check the log: " + e.reason() + ".");
        return Main.WRONG_CALL;
      }
      printer.failure(e.reason() + ".");
      if (saved != null) {
        out()
            .println(
                "The saved checkpoint is kept. It is the log's own signed word for what it held.");
      }
      return BROKEN;
    }
    if (savedFile != null) {
      AtomicFiles.write(savedFile, Unicode.utf8(JsonWriter.pretty(log.head().json())));
    }
    printer.log(log, key != null || saved != null);
    printer.continuity(saved, savedFile != null);
    return 0;
  }

  private LogAuditor.Sound auditServer(LogAuditor auditor, String address) {
    Url url = Url.parse(address);
    refuseIf(url == null || url.isFile(), address + " is not an http or https URL.");
    try (Host host = resolver.host()) {
      RemoteLog log = new RemoteLog(host, requireNonNull(url));
      return isQuick || contentId != null
          ? auditor.byProofs(log, contentId)
          : auditor.everyEntry(log);
    }
  }

  private LogAuditor.Sound auditDatabase(LogAuditor auditor) throws IOException {
    try (Database opened = Database.open(home.home().folder(), database.url())) {
      return auditor.everyRow(opened);
    }
  }

  private @Nullable Checkpoint savedCheckpoint(@Nullable VerifyingKey key) {
    if (savedFile == null || !Files.exists(savedFile)) {
      return null;
    }
    return read(
        "--checkpoint",
        savedFile,
        bytes -> {
          JsonObject json = JsonReader.readObject(bytes);
          return Checkpoint.read(json.has("checkpoint") ? json.object("checkpoint") : json, key);
        });
  }

  private static <T> T read(String flag, Path file, Function<byte[], T> parse) {
    try {
      return parse.apply(SmallFiles.read(file, JsonReader.MAX_BYTES, "1 MiB"));
    } catch (IllegalArgumentException e) {
      // What was given as a key may be the secret itself, and not a file's name.
      throw new IllegalStateException(
          "Cannot use "
              + flag
              + (Files.exists(file) ? " " + file : "")
              + ": "
              + e.getMessage()
              + ".",
          e);
    }
  }
}
