package dev.colophon.site;

import dev.colophon.json.Json;
import dev.colophon.json.JsonObject;
import dev.colophon.json.JsonReader;
import dev.colophon.json.JsonWriter;
import dev.colophon.jvm.AtomicFiles;
import dev.colophon.text.Unicode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** The ARR revocation records in a home folder, as the array that the site serves. */
public final class RevocationList {
  static final String NAME = "revocations.json";

  private final Path folder;
  private final Path file;

  RevocationList(Path folder) {
    this.folder = folder;
    this.file = folder.resolve(NAME);
  }

  /** The ids of the attestations that are revoked. */
  public Set<String> ids() {
    return records().stream().map(RevocationList::idOf).collect(Collectors.toSet());
  }

  /**
   * Adds the records for attestations that have none yet, and returns how many those were.
   *
   * @param counts whether a listed record counts, as one that another key signed does not
   */
  public int add(List<JsonObject> more, Predicate<JsonObject> counts) throws IOException {
    return HomeFiles.locked(
        folder,
        () -> {
          List<Json> all = new ArrayList<>(records());
          int before = all.size();
          Set<String> ids =
              new Json.Array(all)
                  .objects().stream()
                      .filter(counts)
                      .map(RevocationList::idOf)
                      .collect(Collectors.toCollection(HashSet::new));
          more.stream().filter(record -> ids.add(idOf(record))).forEach(all::add);
          byte[] text = Unicode.utf8(JsonWriter.pretty(new Json.Array(all)));
          // A list that checkers cannot read would make every claim of the site unverified.
          if (text.length > JsonReader.MAX_BYTES) {
            throw new IOException(
                file
                    + " would pass the 1 MiB that checkers read. Remove the records of attestations"
                    + " that have expired.");
          }
          if (all.size() > before) {
            AtomicFiles.write(file, text);
          }
          return all.size() - before;
        });
  }

  String served() {
    return JsonWriter.pretty(new Json.Array(records()));
  }

  static String idOf(Json record) {
    return record instanceof JsonObject object
        ? object.object("revocation").text("attestation_id")
        : "";
  }

  private List<Json> records() {
    if (!Files.exists(file)) {
      return List.of();
    }
    if (HomeFiles.json(file) instanceof Json.Array list) {
      return list.items();
    }
    throw new SiteException(
        file + ": it is not a JSON array. Put the revocation records between [ and ].");
  }
}
