package dev.colophon.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.colophon.Binding;
import dev.colophon.Claim;
import dev.colophon.ManifestExport;
import dev.colophon.Report;
import dev.colophon.Status;
import dev.colophon.Verifier;
import dev.colophon.text.Ascii;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code colophon export}. */
@Command(
    name = "export",
    description =
        "Prints a file's AIOSchema manifest in another vocabulary, if the manifest holds.",
    sortOptions = false)
final class ExportCommand extends Subcommand {
  @Parameters(paramLabel = "FILE|URL", description = "What to check and export.")
  String argument = "";

  @Option(
      names = "--as",
      required = true,
      paramLabel = "FORM",
      description =
          "schema-org or prov for JSON-LD, or assertion for the bytes of C2PA's aioschema.core/v1.")
  String form = "";

  @Mixin VerifyOptions options = new VerifyOptions();

  @Override
  public Integer call() throws IOException {
    String chosen = Ascii.lower(form.strip());
    refuseIf(
        !List.of("schema-org", "prov", "assertion").contains(chosen),
        "--as must be schema-org, prov or assertion.");
    List<Target> targets = Target.of(argument);
    refuseIf(targets.size() > 1, "export takes one file at a time.");
    Report report;
    try (Verifier verifier = options.verifier()) {
      report = targets.get(0).checkWith(verifier);
    }
    if (report.error().isPresent()) {
      complain(targets.get(0).label() + ": " + report.error().get());
      return Main.WRONG_CALL;
    }
    // A sidecar describes the file as it is, and has any anchor.
    Optional<ManifestExport> export =
        report.claims().stream()
            .filter(claim -> claim.binding() == Binding.EXACT)
            .sorted(
                Comparator.comparing(Claim::status)
                    .thenComparing(claim -> !claim.source().equals("sidecar")))
            .flatMap(claim -> ManifestExport.of(claim).stream())
            .findFirst();
    boolean hasFailed =
        report.claims().stream()
            .anyMatch(
                claim ->
                    claim.protocol().equals("aioschema")
                        && claim.status().compareTo(Status.EXPIRED) >= 0);
    if (export.isEmpty() || hasFailed) {
      complain(
          targets.get(0).label()
              + (hasFailed
                  ? ": an AIOSchema manifest of it does not hold. See colophon verify."
                  : ": no AIOSchema manifest covers it."));
      return hasFailed ? 1 : 3;
    }
    out()
        .print(
            switch (chosen) {
              case "schema-org" -> export.get().schemaOrg();
              case "prov" -> export.get().prov();
              default -> new String(export.get().assertion(), UTF_8);
            });
    out().flush();
    return 0;
  }
}
