package dev.colophon.aioschema;

import dev.colophon.check.Finding;
import dev.colophon.check.Inquiry;
import dev.colophon.check.Later;
import dev.colophon.json.Json;
import dev.colophon.json.JsonObject;
import dev.colophon.text.Printable;
import dev.colophon.text.Timestamps;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Follows {@code previous_version_anchor}. Section 5.1: what it finds informs, and never fails. */
final class Lineage {
  private static final String MEMBER = "previous_version_anchor";
  private static final int MAX_DEPTH = 8;

  private final Inquiry inquiry;
  private final AnchorServices services;
  private final Finding finding;
  private final Set<String> seen = new HashSet<>();
  private final List<Json> versions = new ArrayList<>();

  Lineage(Inquiry inquiry, AnchorServices services, Finding finding) {
    this.inquiry = inquiry;
    this.services = services;
    this.finding = finding;
  }

  Later<Finding> follow(Manifest manifest) {
    String reference = manifest.core().string(MEMBER);
    if (reference == null) {
      return Later.of(finding);
    }
    if (!services.areAsked() || manifest.isPartlySigned()) {
      finding.skip(MEMBER, "Its earlier versions were not looked up.");
      return Later.of(finding);
    }
    seen.add(manifest.core().text("anchor_reference"));
    return step(reference, manifest.created())
        .map(
            doubt -> {
              finding.result("previous_versions", new Json.Array(versions));
              if (doubt.isEmpty()) {
                finding.pass(
                    MEMBER, "Each earlier version that is named was anchored before the next.");
              } else {
                finding.skip(MEMBER, doubt);
                finding.warn(doubt);
              }
              return finding;
            });
  }

  /** Gives what is wrong with the rest of the line, or the empty string. */
  private Later<String> step(String reference, long next) {
    AnchorUri anchor = AnchorUri.parse(reference);
    if (anchor == null || !seen.add(reference) || versions.size() == MAX_DEPTH) {
      return Later.of(
          anchor == null
              ? "An earlier version is not named by an aios-anchor URI."
              : versions.size() == MAX_DEPTH
                  ? "Its earlier versions go on past the limit of 8."
                  : "Its earlier versions go round in a circle.");
    }
    return recordOf(anchor)
        .andThen(
            record -> {
              Long at = Timestamps.parse(record.string("timestamp"));
              versions.add(
                  JsonObject.EMPTY
                      .with("reference", reference)
                      .with("status", at == null ? "unverified" : "found")
                      .with("depth", Json.of(versions.size() + 1L))
                      .withOptional("timestamp", at == null ? null : Timestamps.formatSeconds(at))
                      .withAll(record.only("asset_id", "core_fingerprint")));
              if (at == null) {
                return Later.of(
                    "The earlier version "
                        + Printable.quote(reference)
                        + " could not be confirmed.");
              }
              if (at > next + Finding.ALLOWED_SKEW) {
                return Later.of("An earlier version was anchored after the one that follows it.");
              }
              return record.string(MEMBER) == null ? Later.of("") : step(record.text(MEMBER), at);
            });
  }

  /** The id of a timestamp's anchor is the digest that was stamped. */
  private Later<JsonObject> recordOf(AnchorUri anchor) {
    Later<TimestampToken> token =
        anchor.isTimestamp()
            ? TimestampToken.beside(inquiry, anchor.earlierTokenSuffix())
            : Later.of(new TimestampToken(JsonObject.EMPTY));
    return token.andThen(
        found ->
            found.doubt() == null && found.imprint().endsWith('-' + anchor.id())
                ? Later.of(found.record())
                : services.resolve(anchor).map(AnchorServices.Answer::record));
  }
}
