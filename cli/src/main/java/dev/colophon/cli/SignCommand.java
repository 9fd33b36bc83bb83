package dev.colophon.cli;

import dev.colophon.site.SiteState;
import dev.colophon.text.Ascii;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code colophon sign}. One file that cannot be signed does not stop the others. */
@Command(
    name = "sign",
    description = "Signs files in place, for a static host. Doing it again changes nothing.",
    sortOptions = false)
final class SignCommand extends Subcommand {
  @Parameters(arity = "1..*", paramLabel = "FILE|DIR", description = "What to sign.")
  List<String> arguments = new ArrayList<>();

  @Option(
      names = "--sidecar-only",
      description = "Leave the files as they are, and write only sidecars.")
  boolean sidecarOnly;

  @Option(
      names = "--site-root",
      paramLabel = "DIR",
      description = "Also write the keys and reasoning.json to DIR/.well-known.")
  @Nullable Path siteRoot;

  @Mixin HomeOption home = new HomeOption();

  private int failures;

  @Override
  public Integer call() throws IOException {
    refuseIf(
        siteRoot != null && !Files.isDirectory(siteRoot),
        "--site-root " + siteRoot + " is not a folder.");
    SiteState site = home.home().load();
    List<Path> files = files(site);
    int changed = 0;
    try (InPlaceSigner signer = new InPlaceSigner(site, sidecarOnly, Instant.now());
        Progress progress = new Progress(spec.commandLine().getErr(), files.size())) {
      for (Path file : files) {
        try {
          changed +=
              signer.sign(file, note -> progress.interrupt(() -> complain(file + ": " + note)))
                  ? 1
                  : 0;
        } catch (IOException | IllegalArgumentException e) {
          progress.interrupt(() -> cannotSign(file.toString(), e));
        }
        progress.advance();
      }
      if (siteRoot != null) {
        signer.writeDocuments(siteRoot, home.home().rotation(site.settings()).retired().names());
        if (!site.settings().policies().isEmpty()) {
          progress.interrupt(
              () ->
                  complain(
                      "Only the filter publishes aiTraining in full. Here it is one word in"
                          + " reasoning.json."));
        }
      }
    }
    out()
        .println(
            "Signed "
                + changed
                + " of "
                + files.size()
                + (files.size() == 1 ? " file" : " files")
                + (failures == 0 && changed < files.size()
                    ? "; nothing else needed to change."
                    : "."));
    out()
        .println(
            siteRoot == null
                ? "Checkers name the site only if it serves its keys: add --site-root, or use the"
                    + " filter."
                : "The reasoning.json lasts 90 days, so run this again at least every two months.");
    return failures > 0 ? Main.WRONG_CALL : 0;
  }

  private List<Path> files(SiteState site) throws IOException {
    List<Path> secrets = new ArrayList<>(List.of(home.home().folder().toRealPath()));
    home.home()
        .keyFiles(site.settings())
        .forEach(key -> secrets.add(key.toAbsolutePath().normalize()));
    Set<Path> files = new LinkedHashSet<>();
    for (String argument : arguments) {
      try {
        for (Target target : Target.of(argument)) {
          if (!(target instanceof Target.Local local)) {
            throw new IOException("only files and folders can be signed");
          }
          // A link in a folder may lead anywhere, and a lone sidecar or key document is not
          // content.
          Path file = local.file();
          boolean isFound = !file.equals(Path.of(argument));
          boolean isClaim =
              Target.SIDECAR_SUFFIXES.stream().anyMatch(Ascii.lower(file.toString())::endsWith)
                  || file.toString().contains(".well-known");
          if (secrets.stream().noneMatch(file.toRealPath()::startsWith)
              && !(isFound && (isClaim || Files.isSymbolicLink(file)))) {
            files.add(file.normalize());
          }
        }
      } catch (IOException e) {
        cannotSign(argument, e);
      }
    }
    return List.copyOf(files);
  }

  private void cannotSign(String name, Exception e) {
    failures++;
    complain(
        "Cannot sign "
            + name
            + ": "
            + Main.cause(e).replaceFirst("^Cannot sign the file: (.*)\\.$", "$1")
            + ".");
  }
}
