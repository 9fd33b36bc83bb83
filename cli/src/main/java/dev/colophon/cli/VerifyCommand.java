package dev.colophon.cli;

import static java.util.Objects.requireNonNull;

import dev.colophon.Report;
import dev.colophon.Verifier;
import dev.colophon.cli.dataset.ListOptions;
import dev.colophon.cli.dataset.ListRun;
import dev.colophon.cli.dataset.Outcome;
import dev.colophon.text.Unicode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code colophon verify}. One subject that cannot be read does not stop the others. */
@Command(
    name = "verify",
    description = "Checks the claims of files, folders, URLs and lists of URLs.",
    sortOptions = false,
    customSynopsis = {
      "colophon verify [OPTION]... FILE|DIR|URL...",
      "       colophon verify [OPTION]... --list FILE --out DIR",
      "       colophon verify --replay [--json] FILE..."
    },
    exitCodeListHeading = "%nExit codes:%n",
    exitCodeList = {
      "0:Every subject is proved.",
      "1:A claim is expired, altered, revoked or invalid.",
      "2:The call is wrong, or a subject cannot be read.",
      "3:No claim failed, but a subject is not proved."
    })
final class VerifyCommand extends Subcommand {
  private static final int MAX_JOBS = 256;

  /** Each may hold a large picture's pixels. */
  private static final int MAX_USUAL_JOBS = 8;

  /** These say where to ask and not what to trust, so a run may go on with another resolver. */
  private static final Set<String> RESOLVER_FLAGS = Set.of("--dns", "--doh");

  @Parameters(
      arity = "0..*",
      paramLabel = "FILE|DIR|URL",
      description = "What to check. A URL covers its site too.")
  List<String> arguments = new ArrayList<>();

  @Option(names = "--json", description = "Print one JSON report a line.")
  boolean json;

  @Mixin VerifyOptions options = new VerifyOptions();

  @Option(
      names = "--save-evidence",
      paramLabel = "FILE",
      description = "Save what the check saw, for --replay.")
  @Nullable Path evidence;

  @Option(names = "--replay", description = "Repeat saved checks, without any network.")
  boolean replay;

  @Option(
      names = "--jobs",
      paramLabel = "N",
      description = "How many to check at once. Default: a file for each core, or 32 of a list.")
  @Nullable Integer jobs;

  @Mixin ListOptions list = new ListOptions();

  private Outcome worst = Outcome.PROVED;

  @Override
  public Integer call() throws IOException, InterruptedException {
    refuseIf(
        jobs != null && (jobs < 1 || jobs > MAX_JOBS), "--jobs is from 1 to " + MAX_JOBS + ".");
    return list.hasList() ? checkList() : checkArguments();
  }

  private int checkList() throws IOException, InterruptedException {
    refuseIf(!arguments.isEmpty(), "--list takes no other files or URLs.");
    refuseIf(json, "--list always writes JSON, to results.jsonl in --out, so it takes no --json.");
    refuseIf(
        replay || evidence != null || options.domain != null,
        "--list cannot be used with --replay, --save-evidence or --domain.");
    List<OptionSpec> flags =
        givenOf("options").filter(flag -> !RESOLVER_FLAGS.contains(flag.longestName())).toList();
    try (Verifier verifier = options.verifier()) {
      return new ListRun(list, out(), err())
          .run(verifier, flags, jobs != null ? jobs : ListRun.USUAL_JOBS);
    }
  }

  private Stream<OptionSpec> givenOf(String mixin) {
    return requireNonNull(spec.mixins().get(mixin)).options().stream()
        .filter(flag -> spec.commandLine().getParseResult().hasMatchedOption(flag.longestName()));
  }

  private int checkArguments() throws IOException {
    givenOf("list")
        .findFirst()
        .ifPresent(flag -> refuseIf(true, flag.longestName() + " goes with --list FILE."));
    refuseIf(arguments.isEmpty(), "Name a file, a folder or a URL, or give --list FILE.");
    List<Target> targets = new ArrayList<>();
    for (String argument : arguments) {
      try {
        targets.addAll(Target.of(argument));
      } catch (IOException e) {
        cannot("check " + argument.replaceFirst("//[^/]*@", "//"), e);
      }
    }
    checkCall(targets);
    int threads =
        jobs != null ? jobs : Math.min(Runtime.getRuntime().availableProcessors(), MAX_USUAL_JOBS);
    try (Verifier verifier = options.verifier();
        InOrder reports = new InOrder(verifier, targets, threads)) {
      ReportPrinter printer =
          new ReportPrinter(
              out(), spec.commandLine().getColorScheme().ansi().enabled(), !options.keys.isEmpty());
      for (Target target : targets) {
        try {
          Report report =
              replay || evidence != null ? withEvidence(verifier, target) : reports.next();
          show(target, report, printer);
          if (targets.size() == 1
              && !replay
              && report.claims().isEmpty()
              && target.looksLikeList()) {
            complain(
                "That checked the file itself. For the URLs in it, use --list FILE --out DIR.");
          }
        } catch (IOException e) {
          cannot(replay ? "replay " + target.label() : "save the evidence to " + evidence, e);
        }
      }
    }
    return worst.exitCode();
  }

  private void checkCall(List<Target> targets) throws IOException {
    boolean onlyRemote = targets.stream().allMatch(Target.Remote.class::isInstance);
    refuseIf(
        replay && (!options.isEmpty() || evidence != null),
        "A replay uses the options that its evidence records, so it takes only --json.");
    refuseIf(
        replay && targets.stream().anyMatch(Target.Remote.class::isInstance),
        "--replay takes files, not URLs.");
    refuseIf(
        options.domain != null && onlyRemote && !targets.isEmpty(),
        "--domain is for a local reasoning.json; a URL has its own domain.");
    refuseIf(
        evidence != null && targets.size() > 1, "--save-evidence takes one subject at a time.");
    refuseIf(
        evidence != null && holdsSomethingElse(evidence),
        "--save-evidence would overwrite " + evidence + ", which is not an evidence file.");
  }

  private static boolean holdsSomethingElse(Path file) throws IOException {
    if (!Files.isRegularFile(file) || Files.size(file) == 0) {
      return false;
    }
    try (InputStream in = Files.newInputStream(file)) {
      return !Unicode.skim(in.readNBytes(4096)).contains("colophon-evidence/");
    }
  }

  private Report withEvidence(Verifier verifier, Target target) throws IOException {
    if (target instanceof Target.Remote remote) {
      return verifier.verify(remote.url(), requireNonNull(evidence));
    }
    Path file = ((Target.Local) target).file();
    return evidence == null ? verifier.replay(file) : verifier.verify(file, evidence);
  }

  private void show(Target target, Report report, ReportPrinter printer) {
    worst = worst.worse(Outcome.of(report));
    report
        .error()
        .ifPresent(
            error ->
                complain(
                    (replay ? report.subject() : target.label()) + ": " + error + hint(target)));
    if (json) {
      out().println(report.toJson());
    } else if (report.error().isEmpty() || !report.claims().isEmpty()) {
      printer.print(
          replay ? report.subject() + ", replayed from " + target.label() : target.label(), report);
    }
  }

  private static String hint(Target target) {
    boolean looksLikeSite =
        target
            .label()
            .matches(
                "(www\\.[^/]+|([^/]+\\.(com|org|net|io|dev|example|test)|[^/]*localhost)(:\\d+)?)(/.*)?");
    return target instanceof Target.Local && looksLikeSite
        ? " A URL begins with https:// or http://."
        : "";
  }

  private void cannot(String action, IOException e) {
    worst = Outcome.UNREADABLE;
    complain("Cannot " + action + ": " + Main.cause(e) + ".");
  }
}
