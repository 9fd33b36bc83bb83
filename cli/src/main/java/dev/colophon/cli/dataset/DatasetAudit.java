package dev.colophon.cli.dataset;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.colophon.audit.Seal;
import dev.colophon.crypto.PublicKey;
import dev.colophon.crypto.VerifyingKey;
import dev.colophon.json.JsonObject;
import dev.colophon.json.JsonReader;
import dev.colophon.text.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Whether an output folder is what its summary's signer wrote. Anyone can sign a summary, so that
 * means something only for a key that the caller knows.
 *
 * @param problems a sentence for each; none if the folder is sound
 * @param signer the fingerprint of the key that signed the summary, if its signature holds
 * @param rows the number of lines in the results
 * @param merkleRoot of those lines, in hexadecimal
 */
public record DatasetAudit(
    List<String> problems, @Nullable String signer, long rows, String merkleRoot) {

  /**
   * Checks the signature, the key if one is expected, the root, the counts and the CSV's hash.
   *
   * @throws IOException with a sentence, if the folder has no summary that this version can read
   */
  public static DatasetAudit of(Path folder, @Nullable VerifyingKey expected) throws IOException {
    JsonObject summary = summary(folder);
    List<String> problems = new ArrayList<>();
    PublicKey signer = Seal.signer(summary);
    if (signer == null) {
      problems.add("The signature of " + Folder.SUMMARY + " does not hold.");
    } else if (expected != null && !expected.equals(signer)) {
      problems.add(
          "The summary is signed by "
              + signer.fingerprint()
              + ", not "
              + expected.fingerprint()
              + ".");
    }
    Tally tally = new Tally();
    if (isPresent(folder, Folder.RESULTS, problems)) {
      checkResults(folder.resolve(Folder.RESULTS), summary, tally, problems);
    }
    if (isPresent(folder, Folder.CSV, problems)
        && !Sha256.of(folder.resolve(Folder.CSV)).equals(summary.text("csvSha256"))) {
      problems.add(Folder.CSV + " is not the file that the summary describes.");
    }
    return new DatasetAudit(
        List.copyOf(problems),
        signer == null ? null : signer.fingerprint(),
        tally.rows(),
        tally.root());
  }

  private static JsonObject summary(Path folder) throws IOException {
    Path file = folder.resolve(Folder.SUMMARY);
    if (!Files.isRegularFile(file)) {
      throw new IOException(
          folder
              + " has no "
              + Folder.SUMMARY
              + (Files.exists(folder.resolve(Folder.JOURNAL))
                  ? ": its run has not finished."
                  : "."));
    }
    try (InputStream in = Files.newInputStream(file)) {
      JsonObject summary = JsonReader.readObject(in.readNBytes(JsonReader.MAX_BYTES + 1));
      if (!summary.text("format").equals(Folder.FORMAT)) {
        throw BadInputException.malformed("its format is not " + Folder.FORMAT);
      }
      return summary;
    } catch (BadInputException e) {
      throw new IOException("Cannot read " + file + ": " + e.reason() + ".", e);
    }
  }

  private static boolean isPresent(Path folder, String name, List<String> problems) {
    boolean isPresent = Files.isRegularFile(folder.resolve(name));
    if (!isPresent) {
      problems.add(name + " is missing.");
    }
    return isPresent;
  }

  private static void checkResults(
      Path file, JsonObject summary, Tally tally, List<String> problems) throws IOException {
    long firstOdd = 0;
    try (InputStream in = Files.newInputStream(file)) {
      Lines lines = new Lines(in);
      for (byte[] line = lines.next(); line != null; line = lines.next()) {
        JsonObject brief = brief(line);
        tally.add(line, brief);
        Integer row = brief.integer("row");
        if (firstOdd == 0 && (row == null || row != tally.rows())) {
          firstOdd = tally.rows();
        }
      }
      if (lines.isTorn()) {
        problems.add(Folder.RESULTS + " ends in the middle of a line.");
      }
    }
    if (firstOdd > 0) {
      problems.add("Line " + firstOdd + " of " + Folder.RESULTS + " is not row " + firstOdd + ".");
    }
    if (!tally.root().equals(summary.text("merkleRoot"))) {
      problems.add("The lines of " + Folder.RESULTS + " do not give the summary's Merkle root.");
    }
    if (!tally.counts().equals(summary.object("counts"))) {
      problems.add("The lines of " + Folder.RESULTS + " do not give the summary's counts.");
    }
  }

  private static JsonObject brief(byte[] line) {
    try {
      return Result.fromLine(new String(line, UTF_8)).brief();
    } catch (BadInputException e) {
      return JsonObject.EMPTY;
    }
  }
}
