package dev.colophon.cli;

import dev.colophon.Report;
import dev.colophon.Verifier;
import dev.colophon.text.Unicode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code colophon verify}. One subject that cannot be read does not stop the others. */
@Command(
    name = "verify",
    description = "Checks the claims of files, folders and URLs.",
    sortOptions = false,
    customSynopsis = {
      "colophon verify [OPTION]... FILE|DIR|URL...",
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

  @Parameters(
      arity = "1..*",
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

  private boolean unreadable;
  private boolean failed;
  private boolean unproved;

  @Override
  public Integer call() throws IOException {
    List<Target> targets = new ArrayList<>();
    for (String argument : arguments) {
      try {
        targets.addAll(Target.of(argument));
      } catch (IOException e) {
        cannot("check " + argument.replaceFirst("//[^/]*@", "//"), e);
      }
    }
    checkCall(targets);
    try (Verifier verifier = options.verifier()) {
      ReportPrinter printer =
          new ReportPrinter(
              spec.commandLine().getOut(),
              spec.commandLine().getColorScheme().ansi().enabled(),
              !options.keys.isEmpty());
      for (Target target : targets) {
        try {
          show(target, check(verifier, target), printer);
        } catch (IOException e) {
          cannot(replay ? "replay " + target.label() : "save the evidence to " + evidence, e);
        }
      }
    }
    return unreadable ? Main.WRONG_CALL : failed ? 1 : unproved ? 3 : 0;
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

  private Report check(Verifier verifier, Target target) throws IOException {
    if (target instanceof Target.Remote remote && evidence != null) {
      return verifier.verify(remote.url(), evidence);
    }
    if (target instanceof Target.Local local && (replay || evidence != null)) {
      return evidence == null
          ? verifier.replay(local.file())
          : verifier.verify(local.file(), evidence);
    }
    return target.checkWith(verifier);
  }

  private void show(Target target, Report report, ReportPrinter printer) {
    CommandLine command = spec.commandLine();
    failed |= ReportPrinter.hasFailed(report);
    unproved |= !report.isProved();
    unreadable |= report.error().isPresent();
    report
        .error()
        .ifPresent(
            error ->
                Main.complain(
                    command,
                    (replay ? report.subject() : target.label()) + ": " + error + hint(target)));
    if (json) {
      command.getOut().println(report.toJson());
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
    unreadable = true;
    complain("Cannot " + action + ": " + Main.cause(e) + ".");
  }
}
