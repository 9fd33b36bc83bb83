package dev.colophon.javalin.log;

import dev.colophon.audit.Checkpoint;
import dev.colophon.audit.Entry;
import dev.colophon.audit.Frontier;
import dev.colophon.audit.Merkle;
import dev.colophon.audit.Span;
import dev.colophon.crypto.VerifyingKey;
import dev.colophon.javalin.store.Sql;
import dev.colophon.json.Json;
import dev.colophon.json.JsonObject;
import dev.colophon.json.JsonReader;
import dev.colophon.text.BadInputException;
import dev.colophon.text.Hex;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jdbi.v3.core.Handle;

/**
 * The log as of one checkpoint. Rows are only ever added, so reading the checkpoint first gives a
 * steady view without a transaction.
 */
public final class Log {
  /** So that a page fits in the 1 MiB that the core reads. */
  public static final int PAGE_BYTES = 900_000;

  private final Handle handle;
  private final Checkpoint head;

  Log(Handle handle, Checkpoint head) {
    this.handle = handle;
    this.head = head;
  }

  public static Log open(Handle handle, VerifyingKey key) {
    try {
      return new Log(handle, Checkpoint.read(storedHead(handle).orElse(JsonObject.EMPTY), key));
    } catch (BadInputException e) {
      throw new DamagedLogException(e.reason());
    }
  }

  public static Optional<JsonObject> storedHead(Handle handle) {
    return handle
        .select("SELECT checkpoint FROM log_head")
        .mapTo(String.class)
        .findOne()
        .map(JsonReader::readObject);
  }

  public Checkpoint head() {
    return head;
  }

  public TermIndex index() {
    return TermIndex.ofLog(handle);
  }

  /** In the log's order, without any that are newer than the checkpoint. */
  public List<Entry> entries(Collection<Long> indexes) {
    List<Long> wanted =
        indexes.stream().filter(index -> index < head.size()).distinct().sorted().toList();
    List<Entry> found =
        wanted.isEmpty()
            ? List.of()
            : handle
                .select(
                    "SELECT entry FROM log_entries WHERE id IN "
                        + Sql.places(wanted)
                        + " ORDER BY id",
                    wanted.toArray())
                .mapTo(String.class)
                .map(Log::parse)
                .list();
    if (!found.stream().map(Entry::index).toList().equals(wanted)) {
      throw new DamagedLogException("an entry is missing or out of its place");
    }
    return found;
  }

  /** The first of those with the term. */
  public Optional<Entry> first(Term term) {
    return entries(index().from(term, 0, 1)).stream().findFirst();
  }

  /** The entries as they are stored, for an auditor to judge: as many as fit in a page. */
  public List<Entry> page(long start, int limit) {
    List<Entry> page = new ArrayList<>();
    long end = Math.min(head.size(), start + limit);
    int bytes = 0;
    // A driver may hold all the rows of a query at once, and an entry can be large.
    for (long from = start; from < end; from += 100) {
      for (String text :
          handle
              .select(
                  "SELECT entry FROM log_entries WHERE id >= ? AND id < ? ORDER BY id",
                  from,
                  Math.min(end, from + 100))
              .mapTo(String.class)
              .list()) {
        bytes += text.length();
        if (bytes > PAGE_BYTES && !page.isEmpty()) {
          return page;
        }
        page.add(parse(text));
      }
    }
    return page;
  }

  private static Entry parse(String text) {
    try {
      return new Entry(JsonReader.readObject(text));
    } catch (BadInputException e) {
      throw new DamagedLogException("an entry is not JSON");
    }
  }

  /**
   * The entry with its proof, which is checked here so that nothing is said on an edited row's
   * word.
   */
  public JsonObject proved(Entry entry) {
    JsonObject proved = proved(entry, head.size());
    try {
      head.requireIncluded(proved);
      return proved;
    } catch (BadInputException e) {
      throw new DamagedLogException(e.reason());
    }
  }

  /** With its proof in the tree of an earlier size. */
  public JsonObject proved(Entry entry, long size) {
    return entry.json().with(Entry.INCLUSION, hashes(Span.inclusion(entry.index(), size)));
  }

  public Json consistency(long oldSize, long size) {
    return hashes(Span.consistency(oldSize, size));
  }

  private Json hashes(List<Span> spans) {
    Map<Long, byte[]> nodes =
        nodes(spans.stream().flatMap(span -> span.subtrees().stream()).toList());
    return Json.array(spans, span -> Json.of(Hex.encode(Merkle.join(subtrees(span, nodes)))));
  }

  /** The tree's edge, which must give the root that was signed. */
  Frontier frontier() {
    Span all = new Span(0, head.size());
    Frontier frontier = new Frontier(head.size(), subtrees(all, nodes(all.subtrees())));
    if (!Arrays.equals(frontier.root(), head.root())) {
      throw new DamagedLogException("its tree does not have the root that was signed");
    }
    return frontier;
  }

  private static List<byte[]> subtrees(Span span, Map<Long, byte[]> nodes) {
    return span.subtrees().stream()
        .map(
            position ->
                Optional.ofNullable(nodes.get(position))
                    .orElseThrow(() -> new DamagedLogException("a node of its tree is missing")))
        .toList();
  }

  private Map<Long, byte[]> nodes(List<Long> positions) {
    return positions.isEmpty()
        ? Map.of()
        : handle
            .select(
                "SELECT id, hash FROM log_nodes WHERE id IN " + Sql.places(positions),
                positions.toArray())
            .map((row, context) -> Map.entry(row.getLong(1), row.getBytes(2)))
            .collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue));
  }
}
