package dev.colophon.extension;

import dev.colophon.json.Json;
import dev.colophon.json.JsonObject;
import dev.colophon.json.JsonReader;
import dev.colophon.json.JsonWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Makes each browser's unpacked extension from one set of files and Chromium's manifest. */
public final class Packager {
  static final String MANIFEST = "manifest.json";
  static final String ACCESSIBLE = "web_accessible_resources";

  /** Mozilla's store knows the add-on by this, so it must never change. */
  private static final String GECKO_ID = "{5c0f6b1e-7d43-4a8e-9b52-c01090f0a9d7}";

  /** The first version that, on every platform, reads {@code data_collection_permissions}. */
  private static final String OLDEST_FIREFOX = "142.0";

  private Packager() {}

  /** Takes the folder of all the files, and the folder to make the two extensions in. */
  public static void main(String[] args) throws IOException {
    Path staged = Path.of(args[0]);
    JsonObject manifest = JsonReader.readObject(Files.readString(staged.resolve(MANIFEST)));
    Path inPages = staged.resolve("content/main.js");
    Files.writeString(inPages, Bundle.of(inPages));
    Set<Path> used = UsedFiles.in(staged, manifest);
    write(staged, used, manifest, Path.of(args[1], "chromium"));
    write(staged, used, forFirefox(manifest), Path.of(args[1], "firefox"));
  }

  private static JsonObject forFirefox(JsonObject manifest) {
    // Firefox has no service workers for extensions. Its event page runs the same module.
    JsonObject background = manifest.object("background");
    Json scripts = Json.strings(List.of(background.text("service_worker")));
    // Mozilla counts the name of a site that goes to a DNS-over-HTTPS resolver as browsing
    // activity.
    JsonObject data = JsonObject.EMPTY.with("required", Json.strings(List.of("browsingActivity")));
    JsonObject gecko =
        JsonObject.EMPTY
            .with("id", GECKO_ID)
            .with("strict_min_version", OLDEST_FIREFOX)
            .with("data_collection_permissions", data);
    return manifest
        // Firefox would read a split incognito mode as a ban on private windows.
        .without("minimum_chrome_version", "message_serialization", "incognito")
        .with("background", background.without("service_worker").with("scripts", scripts))
        .with("browser_specific_settings", JsonObject.EMPTY.with("gecko", gecko));
  }

  private static void write(Path staged, Set<Path> used, JsonObject manifest, Path folder)
      throws IOException {
    empty(Files.createDirectories(folder));
    for (Path file : used) {
      Path copy = folder.resolve(staged.relativize(file));
      Files.createDirectories(copy.getParent());
      Files.copy(file, copy);
    }
    Files.writeString(folder.resolve(MANIFEST), JsonWriter.pretty(manifest));
  }

  private static void empty(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.skip(1).sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    }
  }
}
