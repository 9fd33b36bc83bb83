package dev.colophon.cli.dataset;

import dev.colophon.AiTraining;
import dev.colophon.Verifier;
import dev.colophon.cli.dataset.polite.Politeness;
import dev.colophon.crypto.PublicKey;
import dev.colophon.json.Json;
import dev.colophon.json.JsonObject;
import dev.colophon.text.Base64Codec;
import dev.colophon.text.Printable;
import dev.colophon.text.Tokens;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import picocli.CommandLine.Model.OptionSpec;

/** One run of {@code colophon verify --list}, from the list to the signed summary. */
public final class ListRun {
  /** Most of a check is waiting. */
  public static final int USUAL_JOBS = 32;

  private static final int INTERRUPTED = 130;

  private final ListOptions options;
  private final PrintWriter out;
  private final PrintWriter err;

  public ListRun(ListOptions options, PrintWriter out, PrintWriter err) {
    this.options = options;
    this.out = out;
    this.err = err;
  }

  /**
   * Returns the exit code. Exceptions have a sentence for the user.
   *
   * @param flags those given that decide the verifier's verdicts
   */
  public int run(Verifier verifier, List<OptionSpec> flags, int jobs)
      throws IOException, InterruptedException {
    Path list = options.list;
    Path path = options.out;
    if (list == null || path == null || path.toString().isEmpty()) {
      throw new IllegalArgumentException("--list needs --out DIR, a folder for the results.");
    }
    Politeness politeness =
        new Politeness(options.perHost(), options.pause(), options.allowsPrivate);
    Folder folder = new Folder(path);
    try (Index index = new Index()) {
      JsonObject task =
          JsonObject.EMPTY
              .with("list", new Intake(options, index, this::say).read(list))
              .with("options", describe(flags));
      SummaryKey key = SummaryKey.find(options.signingKey, path);
      if (key.isNew()) {
        say("Made a key to sign summaries with. Keep it, and keep it secret: " + key.file());
      }
      try (Journal journal = folder.openJournal()) {
        History history = new History(journal, index, path);
        history.resume(task);
        folder.requireOurs(history);
        long waiting = index.plan(options.retry);
        if (history.hasChecks()) {
          say(
              "Going on with the run in "
                  + path
                  + ": "
                  + Intake.counted(waiting, "URL")
                  + " to check.");
        }
        Lanes lanes = new Lanes(index, jobs, options.perHost());
        if (waiting > 0
            && !new Workers(verifier, politeness, lanes, history, new Meter(err, waiting), err)
                .run((int) Math.min(jobs, waiting))) {
          return INTERRUPTED;
        }
        return conclude(folder.finish(index, history, key.key()), path, key);
      }
    }
  }

  private JsonObject describe(List<OptionSpec> flags) throws IOException {
    JsonObject described = CheckFlags.describe(flags).withOptional("encoding", options.encoding);
    return options.allowsPrivate ? described.with("allow-private", Json.of(true)) : described;
  }

  private int conclude(Tally tally, Path path, SummaryKey key) {
    Outcome worst = Outcome.PROVED;
    StringJoiner outcomes = new StringJoiner(", ", Intake.counted(tally.rows(), "row") + ": ", ".");
    for (Outcome outcome : Outcome.values()) {
      outcomes.add(counted(tally.count(outcome), outcome));
      worst = tally.count(outcome) > 0 ? worst.worse(outcome) : worst;
    }
    StringJoiner training = new StringJoiner(", ", "AI training: ", ".");
    for (AiTraining answer : AiTraining.values()) {
      training.add(counted(tally.count(answer), answer));
    }
    out.println(outcomes);
    out.println(training);
    if (tally.retry() > 0) {
      out.println(
          Intake.counted(tally.retry(), "row")
              + " met trouble that may pass. To check again, add --retry to the same command.");
    }
    PublicKey signer = key.key().publicKey();
    print("Results", path.resolve(Folder.RESULTS) + ", " + path.resolve(Folder.CSV));
    print("Summary", path.resolve(Folder.SUMMARY).toString());
    print("Merkle root", tally.root());
    print("Signed by", signer.fingerprint() + ", kept in " + key.file());
    print("Public key", Base64Codec.standard(signer.raw()));
    return worst.exitCode();
  }

  private static String counted(long count, Enum<?> word) {
    return String.format(Locale.ROOT, "%,d %s", count, Tokens.of(word));
  }

  private void print(String label, String value) {
    out.printf("%-13s%s%n", label + ":", Printable.line(value));
  }

  private void say(String message) {
    err.println(Printable.line(message));
  }
}
