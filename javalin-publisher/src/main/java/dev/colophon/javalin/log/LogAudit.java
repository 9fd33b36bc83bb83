package dev.colophon.javalin.log;

import dev.colophon.atpe.PolicyRecord;
import dev.colophon.audit.Checkpoint;
import dev.colophon.audit.Custody;
import dev.colophon.audit.Entry;
import dev.colophon.audit.Frontier;
import dev.colophon.text.BadInputException;
import dev.colophon.text.Timestamps;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Checks a whole log, entry by entry. Each fault is a {@link BadInputException}. */
public final class LogAudit {
  private final Checkpoint head;
  private final List<Checkpoint> earlier;
  private final Frontier tree = new Frontier();
  private final Map<String, Custody> chains = new HashMap<>();
  private final Map<Entry.Type, Long> counts = new EnumMap<>(Entry.Type.class);
  private final Set<String> stamps = new HashSet<>();
  private long time = Long.MIN_VALUE;
  private @Nullable Entry unknown;

  /** Takes the checkpoint to reach, and others that must be passed on the way. */
  public LogAudit(Checkpoint head, List<Checkpoint> earlier) {
    this.head = head;
    this.earlier = new ArrayList<>(earlier);
    this.earlier.sort(Comparator.comparingLong(Checkpoint::size).reversed());
    passCheckpoints();
  }

  /** The index of the entry that must come next. */
  public long next() {
    return tree.size();
  }

  public boolean isDone() {
    return tree.size() >= head.size();
  }

  public void add(Entry entry) {
    add(entry, (position, hash) -> {});
  }

  void add(Entry entry, BiConsumer<Long, byte[]> nodes) {
    if (entry.index() != tree.size()) {
      throw BadInputException.malformed("entry " + tree.size() + " is missing or out of its place");
    }
    if (entry.time() < time) {
      throw BadInputException.malformed(
          "entry " + entry.index() + " is dated before the one that it follows");
    }
    time = entry.time();
    try {
      checkContents(entry);
    } catch (BadInputException e) {
      throw BadInputException.malformed("entry " + entry.index() + " does not hold: " + e.reason());
    }
    tree.add(entry.leaf(), nodes);
    passCheckpoints();
  }

  private void checkContents(Entry entry) {
    if (entry.knownType() == null) {
      // Only the root can tell a newer kind of entry from a changed one.
      unknown = entry;
      return;
    }
    counts.merge(entry.type(), 1L, Long::sum);
    if (entry.type() == Entry.Type.STAMP) {
      stamps.add(entry.hash());
    }
    if (entry.type() == Entry.Type.PERMISSION) {
      PolicyRecord.Proof proof = new PolicyRecord(entry.record()).prove();
      if (proof == null || !proof.holds()) {
        throw BadInputException.malformed("its policy record's signature does not match");
      }
    } else if (entry.type().isCustody()) {
      Custody chain = chains.get(entry.contentId());
      if (chain == null) {
        chains.put(entry.contentId(), new Custody(entry));
      } else {
        chain.add(entry);
      }
    }
  }

  private void passCheckpoints() {
    while (!earlier.isEmpty() && earlier.get(earlier.size() - 1).size() == tree.size()) {
      requireRoot(earlier.remove(earlier.size() - 1));
    }
  }

  private void requireRoot(Checkpoint checkpoint) {
    if (!Arrays.equals(checkpoint.root(), tree.root())) {
      throw BadInputException.malformed(
          "the first "
              + checkpoint.size()
              + " entries are not those that were signed at "
              + Timestamps.formatSeconds(checkpoint.time()));
    }
  }

  /** How many entries there are of each type. */
  public Map<Entry.Type, Long> counts() {
    return counts;
  }

  public void finish() {
    if (!isDone()) {
      throw BadInputException.malformed("entry " + tree.size() + " is missing");
    }
    if (!earlier.isEmpty()) {
      throw BadInputException.malformed(
          "the log had " + earlier.get(0).size() + " entries, and now has " + head.size());
    }
    requireRoot(head);
    if (unknown != null) {
      throw BadInputException.overLimit(
          "entry " + unknown.index() + " is of a kind that this version does not know");
    }
  }

  /** The hashes of the entries that hold stamps. */
  public Set<String> stamps() {
    return stamps;
  }
}
