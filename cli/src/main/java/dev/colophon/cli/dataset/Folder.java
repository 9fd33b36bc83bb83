package dev.colophon.cli.dataset;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.util.Objects.requireNonNull;

import dev.colophon.audit.Seal;
import dev.colophon.crypto.PrivateKey;
import dev.colophon.json.JsonObject;
import dev.colophon.json.JsonWriter;
import java.io.BufferedOutputStream;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;

/** The output folder. A file in it is replaced only if it is, byte for byte, one that we wrote. */
record Folder(Path path) {
  static final String FORMAT = "colophon-dataset/1";
  static final String RESULTS = "results.jsonl";
  static final String CSV = "results.csv";
  static final String SUMMARY = "summary.json";
  static final String JOURNAL = "checks.journal";

  /** The summary comes last, so a crash cannot leave one that describes files yet to come. */
  private static final List<String> FINAL_FILES = List.of(RESULTS, CSV, SUMMARY);

  Journal openJournal() throws IOException {
    if (Files.exists(path) && !Files.isDirectory(path)) {
      throw new IOException("Cannot use --out " + path + ": it is a file, not a folder.");
    }
    Path journal = path.resolve(JOURNAL);
    for (String name : FINAL_FILES) {
      if (!Files.exists(journal) && Files.exists(path.resolve(name), NOFOLLOW_LINKS)) {
        throw new IOException(
            path + " holds " + name + ", but no run to go on with. Choose another --out.");
      }
    }
    Files.createDirectories(path);
    return new Journal(journal);
  }

  void requireOurs(History history) throws IOException {
    for (String name : FINAL_FILES) {
      Path file = path.resolve(name);
      if (Files.exists(file, NOFOLLOW_LINKS)
          && !(Files.isRegularFile(file, NOFOLLOW_LINKS) && history.wrote(Sha256.of(file)))) {
        throw new IOException(
            file + " is not as this run wrote it. Move it away, and run the same command again.");
      }
    }
  }

  /** Writes the final files from the journal. The same journal and key give the same bytes. */
  Tally finish(Index index, History history, PrivateKey key) throws IOException {
    try {
      Tally tally = writeRows(index, history);
      JsonObject summary =
          JsonObject.EMPTY
              .with("format", FORMAT)
              .withAll(history.account())
              .with("counts", tally.counts())
              .with("merkleRoot", tally.root())
              .with("csvSha256", Sha256.of(partial(CSV)));
      try (OutputStream out = create(SUMMARY)) {
        out.write(JsonWriter.pretty(Seal.sign(summary, key)).getBytes(UTF_8));
      }
      publish(history);
      return tally;
    } finally {
      for (String name : FINAL_FILES) {
        Files.deleteIfExists(partial(name));
      }
    }
  }

  private Tally writeRows(Index index, History history) throws IOException {
    Tally tally = new Tally();
    try (OutputStream lines = create(RESULTS);
        Writer csv = new BufferedWriter(new OutputStreamWriter(create(CSV), UTF_8))) {
      Spreadsheet sheet = new Spreadsheet(csv);
      index.inListOrder(
          (line, url, problem, place) -> {
            Result found =
                place != null
                    ? history.result(place)
                    : Result.without(Outcome.BAD_ROW, false, requireNonNull(problem));
            Result result = found.inRow(tally.rows() + 1, line, url);
            byte[] bytes = result.toLine().getBytes(UTF_8);
            lines.write(bytes);
            lines.write('\n');
            sheet.add(result.brief());
            tally.add(bytes, result.brief());
          });
    }
    return tally;
  }

  private void publish(History history) throws IOException {
    List<String> hashes = new ArrayList<>();
    for (String name : FINAL_FILES) {
      try (FileChannel file = FileChannel.open(partial(name), StandardOpenOption.WRITE)) {
        file.force(true);
      }
      hashes.add(Sha256.of(partial(name)));
    }
    // A run can take days, and its earlier files may have been edited meanwhile.
    requireOurs(history);
    history.willWrite(hashes);
    for (String name : FINAL_FILES) {
      Files.move(partial(name), path.resolve(name), StandardCopyOption.ATOMIC_MOVE);
    }
  }

  private OutputStream create(String name) throws IOException {
    Files.deleteIfExists(partial(name));
    return new BufferedOutputStream(
        Files.newOutputStream(partial(name), StandardOpenOption.CREATE_NEW), 1 << 16);
  }

  /** The name is fixed, so that what a killed run left is cleared by the next. */
  private Path partial(String name) {
    return path.resolve(".colophon-partial-" + name);
  }
}
