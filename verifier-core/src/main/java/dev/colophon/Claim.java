package dev.colophon;

import dev.colophon.check.Verdict;
import dev.colophon.json.JsonObject;
import dev.colophon.json.PlainValues;
import dev.colophon.text.Tokens;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One claim and what was proved about it. Only a check makes one. */
public final class Claim {
  private final Verdict verdict;

  Claim(Verdict verdict) {
    this.verdict = verdict;
  }

  /** Such as {@code arr}, {@code arp} or {@code aioschema}. */
  public String protocol() {
    return verdict.protocol();
  }

  /** Where it was found, such as {@code embedded}, {@code sidecar} or {@code well-known}. */
  public String source() {
    return Tokens.of(verdict.source());
  }

  public Status status() {
    return verdict.status();
  }

  public Binding binding() {
    return verdict.binding();
  }

  public Signer signer() {
    return verdict.signer();
  }

  public Badge badge() {
    return verdict.badge();
  }

  /** The protocol's own result code, where it has one. */
  public Optional<String> code() {
    return Optional.ofNullable(verdict.code());
  }

  /** A few words to put beside the badge. */
  public String headline() {
    return verdict.headline();
  }

  /** One plain sentence: what was proved, or why not. */
  public String summary() {
    return verdict.summary();
  }

  public List<Check> checks() {
    return verdict.checks();
  }

  public List<String> warnings() {
    return verdict.warnings();
  }

  /** What the claim says, by label, for display. No check proves it true. Empty if invalid. */
  public Map<String, String> statements() {
    return verdict.statements();
  }

  /** The claim's fields, unless it is invalid, and its protocol's own result fields. */
  public Map<String, @Nullable Object> details() {
    return PlainValues.of(verdict.details());
  }

  /**
   * The claim itself, as JSON or as a JWS, if it could be read. Nothing in it is proved by this.
   */
  public Optional<String> raw() {
    return Optional.ofNullable(verdict.raw()).map(Supplier::get);
  }

  JsonObject detailsAsJson() {
    return verdict.details();
  }

  @Override
  public String toString() {
    return protocol() + ' ' + Tokens.of(status()) + ": " + summary();
  }
}
