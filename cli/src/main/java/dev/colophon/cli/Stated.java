package dev.colophon.cli;

import dev.colophon.AiDeclaration;
import dev.colophon.Claim;
import dev.colophon.Statement;
import dev.colophon.aioschema.AiDeclarations;
import dev.colophon.arr.Arr;
import dev.colophon.json.JsonObject;
import dev.colophon.text.Timestamps;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;

/** What a file's earlier claims say, read back so that signing again does not drop it. */
final class Stated {
  private final JsonObject attestation;
  private final JsonObject manifest;

  /** The first claim of each protocol counts. */
  Stated(List<Claim> claims) {
    this.attestation = first(claims, "arr").object("attestation");
    this.manifest = first(claims, "aioschema");
  }

  private static JsonObject first(List<Claim> claims, String protocol) {
    return claims.stream()
        .filter(claim -> claim.protocol().equals(protocol))
        .findFirst()
        .map(FileClaims::json)
        .orElse(JsonObject.EMPTY);
  }

  /** Everything, with the expiry whether or not somebody chose it. */
  Statement all() {
    return expiry().map(withoutExpiry()::withExpiry).orElseGet(this::withoutExpiry);
  }

  /**
   * What a new claim should repeat. An expiry is repeated only if it was chosen, and lies ahead.
   */
  Statement toRepeat(Instant now) {
    return hasChosenExpiry() && !expiresBy(now) ? all() : withoutExpiry();
  }

  boolean hasChosenExpiry() {
    Long created = Timestamps.parse(attestation.string("created"));
    return created != null
        && !attestation
            .text("expires")
            .equals(Timestamps.date(Timestamps.plusYears(created, Arr.DEFAULT_YEARS)));
  }

  boolean expiresBy(Instant instant) {
    return expiry()
        .filter(day -> !day.atStartOfDay(ZoneOffset.UTC).toInstant().isAfter(instant))
        .isPresent();
  }

  private Optional<LocalDate> expiry() {
    return Optional.ofNullable(Timestamps.parse(attestation.string("expires")))
        .map(millis -> LocalDate.ofInstant(Instant.ofEpochMilli(millis), ZoneOffset.UTC));
  }

  private Statement withoutExpiry() {
    Statement statement = Statement.NONE.withUpstream(attestation.texts("upstream"));
    statement = either("intent", "description").map(statement::withDescription).orElse(statement);
    statement = either("tool", "software").map(statement::withTool).orElse(statement);
    statement = either("license", "license").map(statement::withLicense).orElse(statement);
    AiDeclaration declaration = AiDeclarations.read(manifest.object("extensions"));
    statement = declaration == null ? statement : statement.withAiDeclaration(declaration);
    String previous = manifest.object("core").string("previous_version_anchor");
    return previous == null ? statement : statement.withPreviousVersion(previous);
  }

  private Optional<String> either(String inAttestation, String inManifest) {
    return Optional.ofNullable(
        attestation.isEmpty()
            ? manifest.object("extensions").string(inManifest)
            : attestation.string(inAttestation));
  }
}
