package dev.colophon.javalin.log;

import dev.colophon.audit.Checkpoint;
import dev.colophon.audit.Entry;
import dev.colophon.audit.Frontier;
import dev.colophon.audit.Merkle;
import dev.colophon.audit.Seal;
import dev.colophon.crypto.PrivateKey;
import dev.colophon.json.Json;
import dev.colophon.json.JsonObject;
import dev.colophon.json.JsonReader;
import dev.colophon.text.Ascii;
import dev.colophon.text.BadInputException;
import dev.colophon.text.Timestamps;
import dev.colophon.text.Tokens;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.statement.PreparedBatch;

/**
 * Appends within {@code Database.write}, whose lock puts all servers' entries in one order. The
 * entries, their nodes, their terms and the new checkpoint are stored together or not at all.
 */
public final class LogWriter {
  private static final int MAX_BYTES = 256 << 10;

  /** Answers put an entry a few levels down, and the core reads 64. */
  private static final int MAX_DEPTH = 48;

  private final Handle handle;
  private final PrivateKey key;
  private final Frontier tree;
  private final long now;
  private final Map<Long, String> entries = new LinkedHashMap<>();
  private final Map<Long, byte[]> nodes = new LinkedHashMap<>();
  private final Map<Long, Set<Term>> terms = new LinkedHashMap<>();
  private Log log;

  public LogWriter(Handle handle, PrivateKey key, Instant now) {
    this.handle = handle;
    this.key = key;
    this.log = Log.open(handle, key.publicKey());
    this.tree = log.frontier();
    // Servers' clocks differ, but the log's time never runs backwards.
    this.now = Math.max(now.toEpochMilli(), log.head().time());
  }

  /** Signs the empty tree, unless the log has begun. */
  static void begin(Handle handle, PrivateKey key, Instant now) {
    handle.execute(
        "INSERT INTO log_head SELECT 0, ? WHERE NOT EXISTS (SELECT 1 FROM log_head) AND NOT EXISTS"
            + " (SELECT 1 FROM log_entries)",
        Checkpoint.sign(new Frontier(), now.toEpochMilli(), key).json().toString());
  }

  /** The time that its entries get. */
  public long now() {
    return now;
  }

  /** The log as it was last sealed. */
  public Log log() {
    return log;
  }

  /** Throws {@link BadInputException} for an entry past a limit. */
  public Entry add(Entry.Type type, String actor, JsonObject fields) {
    JsonObject json =
        fields
            .with("format", Entry.FORMAT)
            .with("index", Json.of(tree.size()))
            .with("time", Timestamps.format(now))
            .with("type", Tokens.of(type))
            .with("actor", actor);
    byte[] bytes = Seal.bytes(json);
    if (bytes.length > MAX_BYTES || depth(json) > MAX_DEPTH) {
      throw BadInputException.overLimit(
          "its entry in the log would pass the limit of 256 KiB, or of 48 levels");
    }
    Entry entry = new Entry(JsonReader.readObject(bytes));
    terms.put(entry.index(), EntryTerms.of(entry));
    entries.put(entry.index(), Ascii.ofBytes(bytes));
    tree.add(Merkle.leaf(bytes), nodes::put);
    return entry;
  }

  private static int depth(Json value) {
    Stream<Json> inner =
        value instanceof JsonObject object
            ? object.names().stream().map(object::get)
            : value instanceof Json.Array array ? array.items().stream() : Stream.empty();
    return 1 + inner.mapToInt(LogWriter::depth).max().orElse(0);
  }

  /** Stores what was added, and returns the log with it. */
  public Log seal() {
    if (!entries.isEmpty()) {
      insert("log_entries", entries);
      insert("log_nodes", nodes);
      log.index().add(terms);
      terms.clear();
      log = new Log(handle, Checkpoint.sign(tree, now, key));
      handle.execute("UPDATE log_head SET checkpoint = ?", log.head().json().toString());
    }
    return log;
  }

  private void insert(String table, Map<Long, ?> rows) {
    PreparedBatch batch = handle.prepareBatch("INSERT INTO " + table + " VALUES (?, ?)");
    rows.forEach((id, value) -> batch.add(id, value));
    batch.execute();
    rows.clear();
  }
}
