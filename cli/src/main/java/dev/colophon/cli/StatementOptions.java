package dev.colophon.cli;

import dev.colophon.AiDeclaration;
import dev.colophon.FileSigner;
import dev.colophon.SigningKey;
import dev.colophon.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that say something about the files that are signed. */
final class StatementOptions {
  @Option(
      names = "--intent",
      paramLabel = "TEXT",
      description = "What the work is, or is for, in up to 256 characters.")
  @Nullable String intent;

  @Option(names = "--tool", paramLabel = "NAME/VERSION", description = "What made it.")
  @Nullable String tool;

  @Option(
      names = {"--license", "--licence"},
      paramLabel = "ID",
      description = "An SPDX identifier or a URL. Default: the setting license.")
  @Nullable String license;

  @Mixin ExpiryOption expiry = new ExpiryOption();

  @Option(
      names = "--upstream",
      paramLabel = "ID",
      description = "The id of an ARR attestation that the work builds on. May be repeated.")
  List<String> upstream = new ArrayList<>();

  @Option(
      names = "--ai",
      paramLabel = "USE",
      description = "How AI was used: none, editing, assisted, manipulated or generated.")
  AiDeclaration.@Nullable Use ai;

  @Option(names = "--ai-reviewed", description = "With --ai: a person reviewed the result.")
  boolean aiReviewed;

  @Option(
      names = "--ai-model",
      paramLabel = "NAME",
      description = "With --ai: the model that was used.")
  @Nullable String aiModel;

  @Option(
      names = "--previous-version",
      paramLabel = "ANCHOR",
      description =
          "The aios-anchor: URI of the version before. Default: the file's own timestamp.")
  @Nullable String previousVersion;

  /** Throws {@link IllegalArgumentException} before any file is touched. */
  void check() {
    if (ai == null && (aiReviewed || aiModel != null)) {
      throw new IllegalArgumentException("--ai-reviewed and --ai-model need --ai.");
    }
    if (Stream.of(intent, tool, license, aiModel)
        .anyMatch(text -> text != null && text.isBlank())) {
      throw new IllegalArgumentException(
          "--intent, --tool, --license and --ai-model cannot be empty.");
    }
    // Only a signer knows each protocol's limits.
    FileSigner.builder()
        .arr(SigningKey.generate())
        .aioSchema(SigningKey.generate())
        .build()
        .signBeside(new byte[0], applyTo(Statement.NONE));
  }

  /** The statement with each part that a flag gives in place of its own. */
  Statement applyTo(Statement earlier) {
    Statement statement = earlier;
    statement = intent == null ? statement : statement.withDescription(intent.strip());
    statement = tool == null ? statement : statement.withTool(tool.strip());
    statement = license == null ? statement : statement.withLicense(license.strip());
    statement = expiry.day().map(statement::withExpiry).orElse(statement);
    statement =
        upstream.isEmpty()
            ? statement
            : statement.withUpstream(upstream.stream().map(String::strip).toList());
    statement =
        ai == null
            ? statement
            : statement.withAiDeclaration(new AiDeclaration(ai, aiReviewed, aiModel));
    return previousVersion == null
        ? statement
        : statement.withPreviousVersion(previousVersion.strip());
  }
}
