package dev.colophon;

import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a signer says about a file. Every part is optional. Immutable, and compared by value. */
public final class Statement {
  /** Says only that the key signed the file. */
  public static final Statement NONE = new Statement(Map.of());

  private enum Part {
    DESCRIPTION,
    LICENSE,
    TOOL,
    EXPIRY,
    UPSTREAM,
    AI,
    PREVIOUS_VERSION,
    AI_TRAINING
  }

  private final Map<Part, Object> parts;

  private Statement(Map<Part, Object> parts) {
    this.parts = parts;
  }

  /** ARR's intent and AIOSchema's description, which may have up to 256 characters. */
  public Statement withDescription(String text) {
    return with(Part.DESCRIPTION, text);
  }

  /** An SPDX identifier, or the URL of a licence. */
  public Statement withLicense(String identifier) {
    return with(Part.LICENSE, identifier);
  }

  /** What made the work, as {@code name/version}. */
  public Statement withTool(String nameAndVersion) {
    return with(Part.TOOL, nameAndVersion);
  }

  /**
   * The day at whose start, in UTC, the ARR claim expires: in 25 years at most, and 5 by default.
   */
  public Statement withExpiry(LocalDate day) {
    return with(Part.EXPIRY, day);
  }

  /** The ids of the ARR attestations that the work builds on. */
  public Statement withUpstream(List<String> ids) {
    return with(Part.UPSTREAM, ids.isEmpty() ? null : List.copyOf(ids));
  }

  /** Only AIOSchema has a place for this. */
  public Statement withAiDeclaration(AiDeclaration declaration) {
    return with(Part.AI, declaration);
  }

  /** The {@code aios-anchor:} URI of the version before this one. */
  public Statement withPreviousVersion(String anchor) {
    return with(Part.PREVIOUS_VERSION, anchor);
  }

  /**
   * Whether the signer permits training on it. This travels with the file, and is shown as the
   * signer's word.
   */
  public Statement withAiTraining(AiTraining permission) {
    return with(Part.AI_TRAINING, permission == AiTraining.UNSTATED ? null : permission);
  }

  public Optional<AiTraining> aiTraining() {
    return get(Part.AI_TRAINING, AiTraining.class);
  }

  public Optional<String> description() {
    return get(Part.DESCRIPTION, String.class);
  }

  public Optional<String> license() {
    return get(Part.LICENSE, String.class);
  }

  public Optional<String> tool() {
    return get(Part.TOOL, String.class);
  }

  public Optional<LocalDate> expiry() {
    return get(Part.EXPIRY, LocalDate.class);
  }

  @SuppressWarnings("unchecked") // Only withUpstream sets it.
  public List<String> upstream() {
    return (List<String>) parts.getOrDefault(Part.UPSTREAM, List.of());
  }

  public Optional<AiDeclaration> aiDeclaration() {
    return get(Part.AI, AiDeclaration.class);
  }

  public Optional<String> previousVersion() {
    return get(Part.PREVIOUS_VERSION, String.class);
  }

  private Statement with(Part part, @Nullable Object value) {
    Map<Part, Object> copy = new HashMap<>(parts);
    copy.compute(part, (name, old) -> value);
    return new Statement(copy);
  }

  private <T> Optional<T> get(Part part, Class<T> type) {
    return Optional.ofNullable(parts.get(part)).map(type::cast);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Statement statement && parts.equals(statement.parts);
  }

  @Override
  public int hashCode() {
    return parts.hashCode();
  }
}
