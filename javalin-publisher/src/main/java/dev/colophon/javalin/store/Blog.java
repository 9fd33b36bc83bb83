package dev.colophon.javalin.store;

import dev.colophon.json.Json;
import dev.colophon.json.JsonObject;
import dev.colophon.json.JsonReader;
import java.time.Instant;
import java.util.Objects;
import org.jdbi.v3.core.Handle;

/**
 * The settings of the public pages.
 *
 * @param changed when one of them was last set
 */
public record Blog(
    String title, String description, String language, int postsPerPage, Instant changed) {
  /** Takes the title for a site that has set none. */
  public static Blog read(Handle handle, String usualTitle) {
    JsonObject json =
        handle
            .select("SELECT value FROM options WHERE name = 'blog'")
            .mapTo(String.class)
            .findOne()
            .map(JsonReader::readObject)
            .orElse(JsonObject.EMPTY);
    return new Blog(
        Objects.toString(json.string("title"), usualTitle),
        json.text("description"),
        Objects.toString(json.string("language"), "en_US"),
        Objects.requireNonNullElse(json.integer("posts_per_page"), 10),
        json.has("changed") ? Instant.parse(json.text("changed")) : Instant.EPOCH);
  }

  public void save(Handle handle) {
    handle.execute(
        "INSERT INTO options VALUES ('blog', ?) ON CONFLICT (name) DO UPDATE SET value ="
            + " excluded.value",
        toJson().with("changed", changed.toString()).toString());
  }

  public JsonObject toJson() {
    return JsonObject.EMPTY
        .with("title", title)
        .with("description", description)
        .with("language", language)
        .with("posts_per_page", Json.of(postsPerPage));
  }
}
