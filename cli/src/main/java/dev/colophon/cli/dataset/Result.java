package dev.colophon.cli.dataset;

import dev.colophon.Claim;
import dev.colophon.Report;
import dev.colophon.Status;
import dev.colophon.json.Json;
import dev.colophon.json.JsonObject;
import dev.colophon.json.JsonReader;
import dev.colophon.text.Printable;
import dev.colophon.text.Timestamps;
import dev.colophon.text.Tokens;
import java.util.Comparator;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What is known of one URL, and its form as a line of JSON. The report is the last member and stays
 * text, since it may be larger and deeper than the JSON reader allows.
 *
 * @param brief the members before the report, which are all short
 */
record Result(JsonObject brief, @Nullable String report) {
  private static final String FORMAT = "colophon-result/1";

  /** A string cannot hold this, as its quotes would be escaped. */
  private static final String REPORT = ",\"report\":";

  private static final int MAX_DETAIL = 1000;

  static Result of(Report report, boolean retry) {
    Optional<Claim> lead = report.lead();
    Outcome outcome = Outcome.of(report);
    JsonObject brief =
        brief(outcome, retry, detail(report, outcome))
            .with(
                "aiTraining",
                outcome == Outcome.UNREADABLE
                    ? Json.Literal.NULL
                    : Json.of(Tokens.of(report.aiTraining())))
            .with("checkedAt", Timestamps.format(report.checkedAt().toEpochMilli()))
            .with("lead", lead.map(Result::describe).orElse(Json.Literal.NULL));
    return new Result(brief, report.toJson());
  }

  static Result without(Outcome outcome, boolean retry, String cause) {
    return new Result(brief(outcome, retry, cause), null);
  }

  private static JsonObject brief(Outcome outcome, boolean retry, String detail) {
    return JsonObject.EMPTY
        .with("outcome", Tokens.of(outcome))
        .with("retry", Json.of(retry))
        .with("detail", Printable.line(detail, MAX_DETAIL));
  }

  /** The claim that failed may be the site's, and then it is not the lead. */
  private static String detail(Report report, Outcome outcome) {
    Optional<Claim> telling =
        outcome == Outcome.FAILED
            ? report.claims().stream().max(Comparator.<Claim, Status>comparing(Claim::status))
            : report.lead();
    return report
        .error()
        .orElseGet(
            () ->
                telling.map(Claim::summary).orElse("It has no claim of its own.")
                    + report.warnings().stream().findFirst().map(text -> " " + text).orElse(""));
  }

  private static Json describe(Claim claim) {
    return JsonObject.EMPTY
        .with("protocol", claim.protocol())
        .with("status", Tokens.of(claim.status()))
        .with("binding", Tokens.of(claim.binding()))
        .with("signerLevel", Tokens.of(claim.signer().level()))
        .withOptional("signerName", claim.signer().name())
        .withOptional("signerKey", claim.signer().key());
  }

  boolean is(Outcome outcome) {
    return brief.text("outcome").equals(Tokens.of(outcome));
  }

  /** The same result as that of a row, numbered from 1. */
  Result inRow(long number, long line, String url) {
    return new Result(
        JsonObject.EMPTY
            .with("format", FORMAT)
            .with("row", Json.of(number))
            .with("line", Json.of(line))
            .with("url", url)
            .withAll(brief),
        report);
  }

  String toLine() {
    String members = brief.toString();
    return report == null
        ? members
        : members.substring(0, members.length() - 1) + REPORT + report + '}';
  }

  /** Throws {@link IllegalArgumentException} if it is not such a line. */
  static Result fromLine(String line) {
    int at = line.indexOf(REPORT);
    return at < 0 || !line.endsWith("}")
        ? new Result(JsonReader.readObject(line), null)
        : new Result(
            JsonReader.readObject(line.substring(0, at) + '}'),
            line.substring(at + REPORT.length(), line.length() - 1));
  }
}
