package dev.colophon.cli;

import dev.colophon.site.SiteState;
import dev.colophon.text.Ascii;
import dev.colophon.text.BadInputException;
import dev.colophon.web.Url;
import java.io.IOException;
import java.net.URI;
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

  @Mixin StatementOptions statement = new StatementOptions();

  @Option(
      names = "--fresh-key",
      description =
          "Sign each file with keys of its own, and name no site, so that nobody can link it to"
              + " you.")
  boolean freshKey;

  @Option(
      names = "--tsa",
      paramLabel = "URL",
      description = "Have this RFC 3161 authority stamp each file, and keep its token as NAME.tsr.")
  @Nullable String authority;

  @Option(
      names = "--anchor",
      paramLabel = "URL",
      description =
          "Have this registry anchor each manifest. It logs in with COLOPHON_USER and"
              + " COLOPHON_PASSWORD.")
  @Nullable String registry;

  @Option(
      names = "--again",
      description = "Make new claims even where they are current, ended or revoked.")
  boolean again;

  @Option(
      names = "--sidecar-only",
      description = "Leave the files as they are, and write only sidecars.")
  boolean sidecarOnly;

  @Option(
      names = "--site-root",
      paramLabel = "DIR",
      description =
          "Also write the keys, attestations, revocations and reasoning.json to DIR/.well-known.")
  @Nullable Path siteRoot;

  @Mixin HomeOption home = new HomeOption();

  private int failures;

  @Override
  public Integer call() throws IOException {
    refuseIf(
        siteRoot != null && !Files.isDirectory(siteRoot),
        "--site-root " + siteRoot + " is not a folder.");
    refuseIf(
        freshKey && siteRoot != null,
        "--fresh-key names no site, so it cannot go with --site-root.");
    try {
      statement.check();
    } catch (IllegalArgumentException e) {
      refuseIf(
          true,
          e.getCause() instanceof BadInputException
              ? "Cannot sign with these flags: " + Main.cause(e) + "."
              : Main.cause(e));
    }
    InPlaceSigner.Manner manner =
        new InPlaceSigner.Manner(sidecarOnly, freshKey, again, authority(), account());
    Instant now = Instant.now();
    SiteState site = home.home().load();
    List<Path> files = files(site);
    int changed = 0;
    try (InPlaceSigner signer =
            new InPlaceSigner(site, home.home().revocations().ids(), statement, manner, now);
        Progress progress = new Progress(err(), files.size())) {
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
        SiteRoot root = new SiteRoot(site, siteRoot, now);
        root.writeDocuments(home.home().arpKeys(site.settings()).rotation().retired().names());
        root.writeAttestations(signer.attestationIds());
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
            freshKey
                ? "Each file has keys of its own, so checkers can name no signer."
                : siteRoot == null
                    ? "Checkers name the site only if it serves its keys: add --site-root, or use"
                        + " the filter."
                    : "The reasoning.json lasts 90 days, so run this again at least every two"
                        + " months.");
    return failures > 0 ? Main.WRONG_CALL : 0;
  }

  private @Nullable URI authority() {
    Url url = authority == null ? null : Url.parse(authority.strip());
    refuseIf(
        authority != null && (url == null || url.isFile()), "--tsa must be an http or https URL.");
    return url == null ? null : URI.create(url.toString());
  }

  private @Nullable AnchorAccount account() {
    if (registry == null) {
      return null;
    }
    refuseIf(authority != null, "A manifest has one anchor, so --anchor cannot go with --tsa.");
    refuseIf(freshKey, "An account would link the files, so --anchor cannot go with --fresh-key.");
    return new AnchorAccount(registry);
  }

  private List<Path> files(SiteState site) throws IOException {
    List<Path> secrets = new ArrayList<>(List.of(home.home().folder().toRealPath()));
    home.home()
        .keyFiles(site.settings())
        .forEach(key -> secrets.add(key.toAbsolutePath().normalize()));
    Set<Path> files = new LinkedHashSet<>();
    for (String argument : arguments) {
      try {
        for (Path file : Target.filesOf(argument)) {
          // A link in a folder may lead anywhere, and a lone sidecar or key document is not
          // content.

          boolean isFound = !file.equals(Path.of(argument));
          boolean isClaim =
              Target.SIDECAR_SUFFIXES.stream().anyMatch(Ascii.lower(file.toString())::endsWith)
                  || Target.isTimestamp(file)
                  || Target.isSiteDocument(file);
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
    complain("Cannot sign " + name + ": " + Main.cause(e) + ".");
  }
}
