package dev.colophon.javalin.log;

import dev.colophon.audit.Entry;
import dev.colophon.crypto.HashAlgorithm;
import dev.colophon.json.JsonReader;
import dev.colophon.text.BadInputException;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.security.SecureRandom;
import java.sql.ResultSet;
import java.sql.SQLException;
import org.jdbi.v3.core.Handle;

/** Checks the log where it is stored, and so also the rows that strangers cannot see. */
public final class TableAudit {
  /** A sum of salted hashes, which is the same for the same rows in any order. */
  private static final class Tally {
    private final byte[] salt = new byte[16];
    private BigInteger sum = BigInteger.ZERO;

    Tally() {
      new SecureRandom().nextBytes(salt);
    }

    void count(int sign, byte[] bytes, long id, long value) {
      byte[] numbers = ByteBuffer.allocate(2 * Long.BYTES).putLong(id).putLong(value).array();
      sum = sum.add(new BigInteger(sign, HashAlgorithm.SHA256.digest(salt, numbers, bytes)));
    }
  }

  private TableAudit() {}

  /** Takes a handle within {@code Database.snapshot}. Each fault is a {@link BadInputException}. */
  public static void run(Handle handle, LogAudit audit, Runnable progress) {
    Tally nodes = new Tally();
    Tally terms = new Tally();
    scan(
        handle,
        "SELECT id, entry FROM log_entries ORDER BY id",
        row -> {
          if (audit.isDone() || row.getLong(1) != audit.next()) {
            throw BadInputException.malformed(
                audit.isDone()
                    ? "there are entries that the checkpoint does not cover"
                    : "entry " + audit.next() + " is missing or out of its place");
          }
          Entry entry = parse(row.getString(2), audit.next());
          audit.add(entry, (position, hash) -> nodes.count(1, hash, position, 0));
          if (entry.knownType() != null) {
            EntryTerms.of(entry)
                .forEach(term -> terms.count(1, term.key(), entry.index(), term.value()));
          }
          progress.run();
        });
    audit.finish();
    scan(
        handle,
        "SELECT hash, id FROM log_nodes",
        row -> nodes.count(-1, row.getBytes(1), row.getLong(2), 0));
    scan(
        handle,
        "SELECT term, id, value FROM log_index",
        row -> terms.count(-1, row.getBytes(1), row.getLong(2), row.getLong(3)));
    if (nodes.sum.signum() != 0 || terms.sum.signum() != 0) {
      throw BadInputException.malformed(
          "the table "
              + (nodes.sum.signum() != 0 ? "log_nodes" : "log_index")
              + " does not follow from the entries");
    }
  }

  private static Entry parse(String text, long index) {
    try {
      return new Entry(JsonReader.readObject(text));
    } catch (BadInputException e) {
      throw BadInputException.malformed("entry " + index + " cannot be read: " + e.reason());
    }
  }

  private interface RowReader {
    void read(ResultSet row) throws SQLException;
  }

  private static void scan(Handle handle, String query, RowReader reader) {
    handle
        .select(query)
        .setFetchSize(500)
        .reduceResultSet(
            true,
            (more, row, context) -> {
              reader.read(row);
              return more;
            });
  }
}
