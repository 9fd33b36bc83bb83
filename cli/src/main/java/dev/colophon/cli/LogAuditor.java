package dev.colophon.cli;

import dev.colophon.audit.Checkpoint;
import dev.colophon.audit.Entry;
import dev.colophon.audit.ProofCheck;
import dev.colophon.crypto.VerifyingKey;
import dev.colophon.javalin.log.Log;
import dev.colophon.javalin.log.LogAudit;
import dev.colophon.javalin.log.TableAudit;
import dev.colophon.javalin.log.Term;
import dev.colophon.javalin.store.Database;
import dev.colophon.json.JsonObject;
import dev.colophon.text.Ascii;
import dev.colophon.text.BadInputException;
import dev.colophon.text.Tokens;
import java.io.PrintWriter;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.BiConsumer;
import java.util.function.LongFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Checks a registry's log, over HTTP or in its database. A fault in the log is thrown. */
final class LogAuditor {
  private static final int STAMPS_AT_ONCE = 100;

  /** A checkpoint that holds, and a sentence for each thing that was checked on the way to it. */
  record Sound(Checkpoint head, List<String> lines) {}

  private final @Nullable VerifyingKey key;
  private final @Nullable Checkpoint saved;
  private final List<X509Certificate> roots;
  private final PrintWriter err;

  /** Takes the key that must have signed the log, and a checkpoint that it must begin with. */
  LogAuditor(
      @Nullable VerifyingKey key,
      @Nullable Checkpoint saved,
      List<X509Certificate> roots,
      PrintWriter err) {
    this.key = saved != null ? saved.key() : key;
    this.saved = saved;
    this.roots = roots;
    this.err = err;
  }

  Sound everyEntry(RemoteLog log) {
    Checkpoint head = Checkpoint.read(log.checkpoint(), key);
    return new Sound(head, replay(head, log::stampsFrom, log::feed));
  }

  /**
   * Checks only that the log extends the saved checkpoint, and one content's trail if it is named.
   */
  Sound byProofs(RemoteLog log, @Nullable String contentId) {
    Checkpoint head = Checkpoint.read(log.checkpoint(), key);
    if (saved != null) {
      log.requireExtends(head, saved);
    }
    return new Sound(
        head,
        contentId == null
            ? List.of()
            : TrailLines.of(
                ProofCheck.run(log.trail(Ascii.lower(contentId.strip()), head), head.key(), null)));
  }

  Sound everyRow(Database database) {
    return database.snapshot(
        handle -> {
          Checkpoint head = Checkpoint.read(Log.storedHead(handle).orElse(JsonObject.EMPTY), key);
          Log log = Log.open(handle, head.key());
          List<String> lines =
              replay(
                  head,
                  index ->
                      log.entries(log.index().from(Term.STAMPS, index, STAMPS_AT_ONCE)).stream()
                          .map(Entry::json)
                          .toList(),
                  (audit, progress) -> TableAudit.run(handle, audit, progress));
          lines.add("Every row of its tree and its index follows from the entries.");
          return new Sound(head, lines);
        });
  }

  private List<String> replay(
      Checkpoint head, LongFunction<List<JsonObject>> stamps, BiConsumer<LogAudit, Runnable> feed) {
    StampedCheckpoints stamped = StampedCheckpoints.read(stamps, head, roots);
    LogAudit audit =
        new LogAudit(
            head, Stream.concat(stamped.checkpoints().stream(), Stream.ofNullable(saved)).toList());
    try (Progress progress = new Progress(err, Math.toIntExact(head.size()))) {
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
    List<String> lines = new ArrayList<>();
    lines.add(
        "The log holds: every entry, signature and chain of custody"
            + (counts.isEmpty() ? "." : " (" + counts + ")."));
    if (!stamped.checkpoints().isEmpty()) {
      lines.add(stamped.describe());
    }
    return lines;
  }
}
