package dev.colophon;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a signer says about a file. Every part is optional. Immutable. */
public final class Statement {
  /** Says only that the key signed the file. */
  public static final Statement NONE = new Statement(null, null, null);

  private final @Nullable String description;
  private final @Nullable String license;
  private final @Nullable String tool;

  private Statement(@Nullable String description, @Nullable String license, @Nullable String tool) {
    this.description = description;
    this.license = license;
    this.tool = tool;
  }

  /** ARR's intent and AIOSchema's description, which may have up to 256 characters. */
  public Statement withDescription(String text) {
    return new Statement(text, license, tool);
  }

  /** An SPDX identifier, or the URL of a licence. */
  public Statement withLicense(String identifier) {
    return new Statement(description, identifier, tool);
  }

  /** What made the work, as {@code name/version}. */
  public Statement withTool(String nameAndVersion) {
    return new Statement(description, license, nameAndVersion);
  }

  public Optional<String> description() {
    return Optional.ofNullable(description);
  }

  public Optional<String> license() {
    return Optional.ofNullable(license);
  }

  public Optional<String> tool() {
    return Optional.ofNullable(tool);
  }
}
