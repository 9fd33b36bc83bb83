package dev.colophon.cli;

import static java.util.Objects.requireNonNull;

import dev.colophon.audit.Checkpoint;
import dev.colophon.audit.Entry;
import dev.colophon.audit.ProofCheck;
import dev.colophon.cli.dataset.DatasetAudit;
import dev.colophon.crypto.KeyText;
import dev.colophon.crypto.VerifyingKey;
import dev.colophon.javalin.log.DamagedLogException;
import dev.colophon.javalin.log.Log;
import dev.colophon.javalin.log.LogAudit;
import dev.colophon.javalin.log.LogKey;
import dev.colophon.javalin.log.TableAudit;
import dev.colophon.javalin.log.Term;
import dev.colophon.javalin.store.Database;
import dev.colophon.json.JsonObject;
import dev.colophon.json.JsonReader;
import dev.colophon.json.JsonWriter;
import dev.colophon.jvm.AtomicFiles;
import dev.colophon.jvm.Host;
import dev.colophon.site.Home;
import dev.colophon.text.Ascii;
import dev.colophon.text.BadInputException;
import dev.colophon.text.Hex;
import dev.colophon.text.Printable;
import dev.colophon.text.Timestamps;
import dev.colophon.text.Tokens;
import dev.colophon.text.Unicode;
import dev.colophon.web.Url;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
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

  private final List<String> lines = new ArrayList<>();
  private final List<X509Certificate> roots = new ArrayList<>();
  private @Nullable VerifyingKey key;
  private @Nullable Checkpoint saved;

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
    readFiles();
    if (target != null && !target.contains("://")) {
      return auditResults(Path.of(target));
    }
    Checkpoint head;
    try {
      head = target == null ? auditDatabase() : auditServer(target.strip());
    } catch (DamagedLogException e) {
      out().println("FAILED: " + e.reason() + ".");
      return BROKEN;
    } catch (BadInputException e) {
      if (e.isOverLimit()) {
        complain("Cannot check the log: " + e.reason() + ".");
        return Main.WRONG_CALL;
      }
      out().println("FAILED: " + Printable.line(e.reason()) + ".");
      if (saved != null) {
        out()
            .println(
                "The saved checkpoint is kept. It is the log's own signed word for what it held.");
      }
      return BROKEN;
    }
    if (savedFile != null) {
      AtomicFiles.write(savedFile, Unicode.utf8(JsonWriter.pretty(head.json())));
    }
    lines.forEach(line -> out().println(Printable.line(line)));
    out()
        .println(
            "Checkpoint: "
                + entries(head.size())
                + " at "
                + Timestamps.formatSeconds(head.time())
                + ", root "
                + Hex.encode(head.root()));
    out()
        .println(
            "Signed by "
                + head.key().fingerprint()
                + (key == null && saved == null ? ", which only this server vouches for." : "."));
    out()
        .println(
            saved != null
                ? "It still begins with the "
                    + entries(saved.size())
                    + " of the saved checkpoint. The new one is saved."
                : savedFile != null
                    ? "The checkpoint is saved, for the next audit to hold the log to."
                    : "Only --checkpoint FILE can show that it was not cut back, or rewritten with"
                        + " its key.");
    return 0;
  }

  private static String entries(long count) {
    return String.format(Locale.ROOT, "%,d %s", count, count == 1 ? "entry" : "entries");
  }

  private void readFiles() {
    key =
        keyFile == null
            ? null
            : read("--key", keyFile, bytes -> KeyText.parse(Unicode.decodeFile(bytes)));
    rootFiles.forEach(file -> roots.addAll(read("--tsa-root", file, Certificates::in)));
    if (savedFile != null && Files.exists(savedFile)) {
      saved =
          read(
              "--checkpoint",
              savedFile,
              bytes -> {
                JsonObject json = JsonReader.readObject(bytes);
                return Checkpoint.read(
                    json.has("checkpoint") ? json.object("checkpoint") : json, key);
              });
    }
  }

  private static <T> T read(String flag, Path file, Function<byte[], T> parse) {
    try {
      return parse.apply(VerifyOptions.read(file, JsonReader.MAX_BYTES, "1 MiB"));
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

  private int auditResults(Path folder) throws IOException {
    refuseIf(!Files.isDirectory(folder), folder + " is neither a folder nor an http or https URL.");
    refuseIf(
        savedFile != null || contentId != null || !rootFiles.isEmpty(),
        "A folder of results takes only --key.");
    DatasetAudit audit = DatasetAudit.of(folder, key);
    if (!audit.problems().isEmpty()) {
      audit.problems().forEach(problem -> out().println("FAILED: " + Printable.line(problem)));
      return BROKEN;
    }
    out()
        .printf(
            Locale.ROOT,
            "The results are those that the summary signs. Rows: %,d. Root: %s%n",
            audit.rows(),
            audit.merkleRoot());
    out()
        .println(
            "Signed by "
                + audit.signer()
                + (key == null
                    ? ". Anyone can sign a summary, so give the expected key with --key."
                    : "."));
    return 0;
  }

  private Checkpoint headOf(JsonObject json) {
    return Checkpoint.read(json, saved != null ? saved.key() : key);
  }

  private Checkpoint auditServer(String address) {
    Url url = Url.parse(address);
    refuseIf(url == null || url.isFile(), address + " is not an http or https URL.");
    try (Host host = resolver.host()) {
      RemoteLog log = new RemoteLog(host, requireNonNull(url));
      Checkpoint head = headOf(log.checkpoint());
      if (!isQuick && contentId == null) {
        auditAll(head, log::stampsFrom, log::feed);
        return head;
      }
      if (saved != null) {
        log.requireExtends(head, saved);
      }
      if (contentId != null) {
        lines.addAll(
            TrailLines.of(
                ProofCheck.run(log.trail(Ascii.lower(contentId.strip()), head), head.key(), null)));
      }
      return head;
    }
  }

  private Checkpoint auditDatabase() throws IOException {
    Home own = home.home();
    key = key != null ? key : LogKey.of(own);
    try (Database opened = Database.open(own.folder(), database.url())) {
      return opened.snapshot(
          handle -> {
            Checkpoint head = headOf(Log.storedHead(handle).orElse(JsonObject.EMPTY));
            Log log = Log.open(handle, head.key());
            auditAll(
                head,
                index ->
                    log.entries(log.index().from(Term.STAMPS, index, 100)).stream()
                        .map(Entry::json)
                        .toList(),
                (audit, progress) -> TableAudit.run(handle, audit, progress));
            lines.add("Every row of its tree and its index follows from the entries.");
            return head;
          });
    }
  }

  private void auditAll(
      Checkpoint head, LongFunction<List<JsonObject>> stamps, BiConsumer<LogAudit, Runnable> feed) {
    StampedCheckpoints stamped = StampedCheckpoints.read(stamps, head, roots);
    LogAudit audit =
        new LogAudit(
            head, Stream.concat(stamped.checkpoints().stream(), Stream.ofNullable(saved)).toList());
    try (Progress progress =
        new Progress(spec.commandLine().getErr(), Math.toIntExact(head.size()))) {
      feed.accept(audit, progress::advance);
    }
    if (!audit.stamps().equals(stamped.entries())) {
      throw BadInputException.malformed("the stamps that it lists are not those in the log");
    }
    String counts =
        audit.counts().entrySet().stream()
            .map(
                count ->
                    String.format(
                        Locale.ROOT, "%s %,d", Tokens.of(count.getKey()), count.getValue()))
            .collect(Collectors.joining(", "));
    lines.add(
        "The log holds: every entry, signature and chain of custody"
            + (counts.isEmpty() ? "." : " (" + counts + ")."));
    if (!stamped.checkpoints().isEmpty()) {
      lines.add(stamped.describe());
    }
  }
}
