package dev.colophon;

import dev.colophon.check.Outcome;
import dev.colophon.check.Verdict;
import dev.colophon.json.JsonWriter;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** Everything that one check found. Immutable. */
public final class Report {
  private final Outcome outcome;
  private final List<Claim> claims = new ArrayList<>();

  Report(Outcome outcome) {
    this.outcome = outcome;
    for (Verdict verdict : outcome.verdicts()) {
      claims.add(new Claim(verdict));
    }
  }

  /** The URL that was checked; a {@code file:} URL for a local file. */
  public String subject() {
    return outcome.subject();
  }

  public Instant checkedAt() {
    return Instant.ofEpochMilli(outcome.checkedAt());
  }

  public AiTraining aiTraining() {
    return outcome.aiTraining();
  }

  /** The resource's claims and its site's. */
  public List<Claim> claims() {
    return Collections.unmodifiableList(claims);
  }

  /** The unsigned statements about AI training, which decide it where ATPE is silent. */
  public List<Signal> signals() {
    return outcome.signals();
  }

  /** If the file has C2PA credentials, a sentence that says so. They are not checked. */
  public Optional<String> contentCredentials() {
    return Optional.ofNullable(outcome.contentCredentials());
  }

  /** What came of asking the {@linkplain Verifier.Builder#registry registry}, if it was asked. */
  public Optional<RegistryLookup> registry() {
    return Optional.ofNullable(outcome.registry());
  }

  /** The claim whose badge stands for the resource, if it has any. */
  public Optional<Claim> lead() {
    int index = outcome.lead(false);
    return index < 0 ? Optional.empty() : Optional.of(claims.get(index));
  }

  /**
   * Whether a valid claim covers the subject: any for a page or a reasoning.json, an exact one for
   * other files. It says nothing of who signed, or of other claims that failed.
   */
  public boolean isProved() {
    return outcome.isProved();
  }

  /** Why the subject could not be read, if so. */
  public Optional<String> error() {
    return Optional.ofNullable(outcome.error());
  }

  /** The places where a claim might have been, but which could not be searched. */
  public List<String> warnings() {
    return outcome.warnings();
  }

  /** The report on one line, as the command and the Wasm module give it. */
  public String toJson() {
    return JsonWriter.compact(outcome.toJson());
  }

  @Override
  public String toString() {
    return toJson();
  }
}
