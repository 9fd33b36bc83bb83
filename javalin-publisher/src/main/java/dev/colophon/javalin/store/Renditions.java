package dev.colophon.javalin.store;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jdbi.v3.core.Handle;

/** The files of media items, by their addresses. */
public record Renditions(Handle handle) {
  /** The file that has this address, or had it before it moved. */
  public Optional<Rendition> at(String path) {
    return handle
        .select(
            "SELECT present.* FROM media_files asked JOIN media_files present ON present.post_id ="
                + " asked.post_id AND present.size = asked.size WHERE asked.path = ? AND"
                + " present.is_current = 1",
            path)
        .map((row, context) -> rendition(row))
        .findOne();
  }

  /** The largest first, which is the full size. */
  public List<Rendition> of(long post) {
    return handle
        .select("SELECT * FROM media_files WHERE post_id = ? AND is_current = 1", post)
        .map((row, context) -> rendition(row))
        .list()
        .stream()
        .sorted(
            Comparator.comparing((Rendition file) -> !file.size().equals(Rendition.FULL))
                .thenComparingInt(file -> -file.width()))
        .toList();
  }

  public boolean isTaken(String path, long exceptBy) {
    return handle
        .select("SELECT 1 FROM media_files WHERE path = ? AND post_id <> ?", path, exceptBy)
        .mapTo(Integer.class)
        .findOne()
        .isPresent();
  }

  /** Earlier addresses stay, so that pages which use them keep working. */
  public void replace(long post, List<Rendition> files) {
    handle.execute("UPDATE media_files SET is_current = 0 WHERE post_id = ?", post);
    for (Rendition file : files) {
      handle.execute("DELETE FROM media_files WHERE path = ? AND post_id = ?", file.path(), post);
      handle.execute(
          "INSERT INTO media_files VALUES (?, ?, ?, 1, ?, ?, ?, ?, ?, ?, ?)",
          file.path(),
          post,
          file.size(),
          file.storedAs(),
          file.mimeType(),
          file.width(),
          file.height(),
          file.bytes(),
          file.attestation(),
          file.manifest());
    }
  }

  public void setAttestation(long post, String size, String attestation) {
    handle.execute(
        "UPDATE media_files SET attestation = ? WHERE post_id = ? AND size = ? AND is_current = 1",
        attestation,
        post,
        size);
  }

  private static Rendition rendition(ResultSet row) throws SQLException {
    return new Rendition(
        row.getString("path"),
        row.getLong("post_id"),
        row.getString("size"),
        row.getString("stored_as"),
        row.getString("mime_type"),
        row.getInt("width"),
        row.getInt("height"),
        row.getLong("bytes"),
        row.getString("attestation"),
        row.getString("manifest"));
  }
}
