package dev.colophon.cli;

import dev.colophon.audit.Checkpoint;
import dev.colophon.audit.Entry;
import dev.colophon.json.JsonObject;
import dev.colophon.jvm.TimestampAuthority;
import dev.colophon.text.BadInputException;
import dev.colophon.text.Base64Codec;
import dev.colophon.text.Hex;
import dev.colophon.text.Printable;
import java.security.cert.X509Certificate;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.LongFunction;

/**
 * A log's RFC 3161 stamps, with their tokens checked.
 *
 * @param entries the hashes of their entries
 * @param newest what the last token says, or nothing
 */
record StampedCheckpoints(List<Checkpoint> checkpoints, Set<String> entries, JsonObject newest) {
  /**
   * Takes a way to list the stamps from an index on. Those after the checkpoint are for the next
   * audit.
   */
  static StampedCheckpoints read(
      LongFunction<List<JsonObject>> pages, Checkpoint head, List<X509Certificate> roots) {
    List<Checkpoint> checkpoints = new ArrayList<>();
    JsonObject newest = JsonObject.EMPTY;
    Set<String> entries = new HashSet<>();
    long from = 0;
    for (List<JsonObject> page = pages.apply(0); !page.isEmpty(); page = pages.apply(from)) {
      for (JsonObject json : page) {
        Entry stamp = new Entry(json.without(Entry.INCLUSION));
        if (stamp.index() >= head.size()) {
          return new StampedCheckpoints(checkpoints, entries, newest);
        }
        Checkpoint checkpoint = Checkpoint.read(stamp.record().object("checkpoint"), head.key());
        if (stamp.index() < from || checkpoint.size() > stamp.index()) {
          throw BadInputException.malformed("a stamp is out of its place");
        }
        newest = token(stamp.record(), checkpoint, roots);
        checkpoints.add(checkpoint);
        entries.add(stamp.hash());
        from = stamp.index() + 1;
      }
    }
    return new StampedCheckpoints(checkpoints, entries, newest);
  }

  private static JsonObject token(
      JsonObject stamp, Checkpoint checkpoint, List<X509Certificate> roots) {
    JsonObject token =
        TimestampAuthority.read(
            Objects.requireNonNullElse(Base64Codec.decode(stamp.text("token")), new byte[0]),
            roots);
    String which = "the stamp of its first " + checkpoint.size() + " entries ";
    if (!token.isTrue("signature")
        || !token.text("imprint").equals("sha256-" + Hex.encode(checkpoint.digest()))) {
      throw BadInputException.malformed(which + "is not a signed token for that checkpoint");
    }
    if (token.isFalse("chain")) {
      throw BadInputException.malformed(which + "does not lead to a root of --tsa-root");
    }
    return token;
  }

  /** A token whose chain was not checked is never called verified. */
  String describe() {
    String count =
        checkpoints.size()
            + (checkpoints.size() == 1 ? " checkpoint has a stamp" : " checkpoints have stamps");
    return newest.isTrue("chain")
        ? count
            + ", verified. The newest is of "
            + newest.text("timestamp")
            + ", by "
            + Printable.quote(newest.text("authority"))
            + "."
        : count + ", not verified: give the authority's root with --tsa-root.";
  }
}
