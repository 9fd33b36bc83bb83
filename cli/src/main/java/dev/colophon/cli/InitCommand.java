package dev.colophon.cli;

import dev.colophon.site.Domain;
import dev.colophon.site.Home;
import dev.colophon.site.Policy;
import dev.colophon.text.Ascii;
import dev.colophon.text.Printable;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code colophon init}. */
@Command(
    name = "init",
    description = "Makes a site's keys and settings, and prints its DNS record.",
    sortOptions = false)
final class InitCommand extends Subcommand {
  @Option(
      names = "--domain",
      required = true,
      paramLabel = "D",
      description = "The site's domain, such as studio.example.")
  String domain = "";

  @Option(
      names = "--entity",
      required = true,
      paramLabel = "NAME",
      description = "Who runs the site.")
  String entity = "";

  @Option(
      names = "--about",
      required = true,
      paramLabel = "TEXT",
      description = "What the site is, in up to 500 characters.")
  String about = "";

  @Option(
      names = "--ai-training",
      paramLabel = "WORD",
      description = "allowed, conditional or disallowed. Without it, nothing is declared.")
  @Nullable String aiTraining;

  @Mixin HomeOption home = new HomeOption();

  @Override
  public Integer call() throws IOException {
    Optional<Domain> parsed = Domain.parse(domain.strip());
    refuseIf(
        parsed.isEmpty(),
        "--domain must be a name such as studio.example, or an origin such as"
            + " http://studio.example:8080.");
    refuseIf(
        entity.isBlank() || entity.codePoints().count() > 200,
        "--entity must have from 1 to 200 characters.");
    refuseIf(
        about.isBlank() || about.codePoints().count() > 500,
        "--about must have from 1 to 500 characters.");
    String permission = aiTraining == null ? null : Ascii.lower(aiTraining.strip());
    refuseIf(
        permission != null && !Policy.PERMISSIONS.contains(permission),
        "--ai-training must be allowed, conditional or disallowed.");

    Home folder = home.home();
    Domain site = parsed.orElseThrow();
    folder.init(
        site.isFixed() ? site.origin().origin() : site.name(),
        entity.strip(),
        about.strip(),
        permission);
    PrintWriter out = out();
    out.println(
        "Made "
            + Printable.line(folder.folder().toString())
            + ". Back it up, and keep its keys folder private.");
    out.println();
    DnsRecords.explain(out, folder.load());
    printNext(out, folder, site);
    return 0;
  }

  private void printNext(PrintWriter out, Home folder, Domain site) {
    out.println("Next:");
    out.println(
        "  1. In "
            + Printable.line(folder.settingsFile().toString())
            + ", list any other names of the site, such as www, under domains.");
    out.println("  2. Run the publishing server (docs/server.md):");
    out.println("       colophon user add NAME" + home.repeated());
    out.println("       colophon serve" + home.repeated());
    out.println("     Or serve a folder:");
    out.println("       colophon serve --static DIR" + home.repeated());
    out.println(
        "     Or add the filter to your application (docs/publishing.md), and list the public");
    out.println("     paths to sign under signFiles and signPages.");
    out.println("  3. Check the result:");
    out.println(
        "       colophon doctor "
            + site.origin().origin()
            + (site.isLocal() && !site.isFixed() ? ":8080/" : "/"));
  }
}
