package dev.colophon.javalin.log;

import dev.colophon.audit.Checkpoint;
import dev.colophon.json.Json;
import dev.colophon.json.JsonObject;
import dev.colophon.json.JsonReader;
import dev.colophon.text.Base64Codec;
import java.util.List;
import org.jdbi.v3.core.Handle;

/** Checkpoints that an RFC 3161 authority has stamped, each with its token in base64. */
public record Stamps(Handle handle) {
  public void add(Checkpoint checkpoint, byte[] token) {
    handle.execute(
        "INSERT INTO log_stamps VALUES (?, ?, ?) ON CONFLICT (size) DO NOTHING",
        checkpoint.size(),
        checkpoint.json().toString(),
        Base64Codec.standard(token));
  }

  /** Those of this size or more, the smallest first. */
  public List<JsonObject> from(long size, int limit) {
    return handle
        .select("SELECT * FROM log_stamps WHERE size >= ? ORDER BY size LIMIT ?", size, limit)
        .map(
            (row, context) ->
                JsonObject.EMPTY
                    .with("size", Json.of(row.getLong("size")))
                    .with("checkpoint", JsonReader.readObject(row.getString("checkpoint")))
                    .with("token", row.getString("token")))
        .list();
  }
}
