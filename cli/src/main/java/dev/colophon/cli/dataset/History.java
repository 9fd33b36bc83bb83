package dev.colophon.cli.dataset;

import dev.colophon.cli.dataset.Journal.Place;
import dev.colophon.json.Json;
import dev.colophon.json.JsonObject;
import dev.colophon.text.Timestamps;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * What the journal's lines mean. The first says what the run is of; each other is a result, or the
 * hashes of final files that we were about to write.
 */
final class History {
  private static final String FORMAT = "colophon-journal/1";

  private final Journal journal;
  private final Index index;
  private final Path folder;
  private final Set<String> written = new HashSet<>();
  private @Nullable JsonObject opening;
  private String lastCheck = "";
  private long checks;

  History(Journal journal, Index index, Path folder) {
    this.journal = journal;
    this.index = index;
    this.folder = folder;
  }

  /**
   * Reads what earlier runs did, or notes that this is the first.
   *
   * @param task the {@code list} and the {@code options}, which an earlier run must have shared
   */
  void resume(JsonObject task) throws IOException {
    if (journal.isEmpty()) {
      JsonObject first =
          JsonObject.EMPTY.with("format", FORMAT).with("startedAt", now()).withAll(task);
      journal.append(first.toString());
      journal.sync();
    }
    journal.replay(
        (line, place) -> {
          JsonObject entry = Result.fromLine(line).brief();
          if (opening == null) {
            requireSame(entry, task);
            opening = entry;
          } else {
            note(entry, place);
          }
        });
    if (opening == null) {
      throw notOurs();
    }
    journal.mend();
  }

  private void requireSame(JsonObject earlier, JsonObject task) throws IOException {
    if (!earlier.text("format").equals(FORMAT)) {
      throw notOurs();
    }
    JsonObject list = earlier.object("list");
    if (!list.get("sha256").equals(task.object("list").get("sha256"))) {
      throw refusal("a run of another list, or of " + list.text("name") + " before it changed");
    }
    JsonObject before = earlier.object("options");
    JsonObject now = task.object("options");
    Set<String> flags = new TreeSet<>(before.names());
    flags.addAll(now.names());
    List<String> changes =
        flags.stream()
            .filter(flag -> !before.get(flag).equals(now.get(flag)))
            .map(
                flag ->
                    before.has(flag)
                        ? "with " + given(flag, before.get(flag))
                        : "without --" + flag)
            .toList();
    if (!changes.isEmpty()) {
      throw refusal("a run with other options: it began " + String.join(", and ", changes));
    }
    if (!list.get("layout").equals(task.object("list").get("layout"))) {
      throw refusal("a run that read the list otherwise: " + list.text("layout"));
    }
  }

  private static String given(String flag, Json value) {
    return "--" + flag + (value == Json.Literal.TRUE ? "" : " " + value);
  }

  private IOException notOurs() {
    return refusal("a " + Folder.JOURNAL + " that this version cannot read");
  }

  private IOException refusal(String what) {
    return new IOException(folder + " holds " + what + ". To start anew, choose another --out.");
  }

  void record(String url, Result result, boolean asked) throws IOException {
    JsonObject entry =
        result.brief().with("of", url).with("asked", Json.of(asked)).with("recordedAt", now());
    note(entry, journal.append(new Result(entry, result.report()).toLine()));
  }

  /** Comes before the files themselves, so that after any crash they are known to be ours. */
  void willWrite(List<String> hashes) throws IOException {
    if (written.addAll(hashes)) {
      journal.append(JsonObject.EMPTY.with("wrote", Json.strings(hashes)).toString());
    }
    journal.sync();
  }

  private synchronized void note(JsonObject entry, Place place) throws IOException {
    written.addAll(entry.texts("wrote"));
    if (entry.has("of")) {
      index.checked(entry.text("of"), place, entry.isTrue("retry"), entry.isTrue("asked"));
      String at = entry.text("recordedAt");
      lastCheck = at.compareTo(lastCheck) > 0 ? at : lastCheck;
      checks++;
    }
  }

  Result result(Place place) throws IOException {
    Result entry = Result.fromLine(journal.read(place));
    return new Result(entry.brief().without("of", "asked", "recordedAt"), entry.report());
  }

  boolean wrote(String hash) {
    return written.contains(hash);
  }

  synchronized boolean hasChecks() {
    return checks > 0;
  }

  /** What the run is of, and when it began and ended. */
  synchronized JsonObject account() {
    JsonObject first = opening == null ? JsonObject.EMPTY : opening;
    return first
        .only("startedAt")
        .with("finishedAt", lastCheck)
        .withAll(first.only("list", "options"));
  }

  void sync() throws IOException {
    journal.sync();
  }

  private static String now() {
    return Timestamps.formatSeconds(System.currentTimeMillis());
  }
}
