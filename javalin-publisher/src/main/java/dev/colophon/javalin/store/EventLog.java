package dev.colophon.javalin.store;

import dev.colophon.ArrEvent;
import java.util.List;
import org.jdbi.v3.core.Handle;

/** The latest ARR events, numbered without gaps, so that any server can continue a stream. */
public record EventLog(Handle handle) {
  private static final int KEPT = 10_000;

  /** One event, with its envelope on one line. */
  public record Entry(long id, String type, String envelope) {}

  public void add(List<ArrEvent> events) {
    for (ArrEvent event : events) {
      long id = Database.next(handle, "events");
      handle.execute("INSERT INTO events VALUES (?, ?, ?)", id, event.type(), event.toJson());
      handle.execute("DELETE FROM events WHERE id <= ?", id - KEPT);
    }
  }

  public long latest() {
    return handle.select("SELECT COALESCE(MAX(id), 0) FROM events").mapTo(Long.class).one();
  }

  public List<Entry> after(long id) {
    return handle
        .select("SELECT * FROM events WHERE id > ? ORDER BY id LIMIT 100", id)
        .map(
            (row, context) ->
                new Entry(row.getLong("id"), row.getString("type"), row.getString("envelope")))
        .list();
  }
}
