package dev.colophon.cli;

import dev.colophon.Status;
import dev.colophon.audit.Entry;
import dev.colophon.audit.Step;
import dev.colophon.json.JsonObject;
import dev.colophon.text.BadInputException;
import dev.colophon.text.Printable;
import dev.colophon.text.Timestamps;
import dev.colophon.text.Tokens;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** A checked audit trail, for a person to read. */
final class TrailLines {
  private TrailLines() {}

  /** Takes the result of {@link ProofCheck}, and throws if that is a failure. */
  static List<String> of(JsonObject result) {
    if (!result.text("status").equals(Tokens.of(Status.VALID))) {
      String reason = result.text("reason");
      throw result.text("status").equals(Tokens.of(Status.INVALID))
          ? BadInputException.malformed(reason)
          : BadInputException.overLimit(reason);
    }
    List<String> lines =
        new ArrayList<>(
            List.of(
                "The trail holds: each entry is in the log, and each record follows from the one"
                    + " before."));
    for (JsonObject json : result.get("entries").objects()) {
      Entry entry = new Entry(json);
      String status = json.object("permission").withAll(json).text("permissionStatus");
      lines.add(
          String.format(
              Locale.ROOT,
              "%6d  %s  %-16s %s%s%s",
              entry.index(),
              Timestamps.formatSeconds(entry.time()),
              Tokens.of(entry.type()),
              subject(entry),
              entry.actor().isEmpty() ? "" : ", by " + entry.actor(),
              status.isEmpty() ? "" : " (" + status + ")"));
    }
    long waiting = result.object("custody").count("awaitingSigners");
    if (waiting > 0) {
      lines.add(
          waiting
              + (waiting == 1 ? " record still waits" : " records still wait")
              + " for signers.");
    }
    return lines;
  }

  private static String subject(Entry entry) {
    JsonObject json = entry.json();
    return switch (entry.type()) {
      case PERMISSION, WITHDRAWAL -> json.text("scope");
      case DECISION -> {
        JsonObject request = json.object("request");
        yield "on "
            + request.text("usageType")
            + (request.has("asOf") ? " as of " + request.text("asOf") : "");
      }
      case ANCHOR, STAMP -> "";
      case CONTENT -> json.text("sourceUri") + ", signature " + json.text("signatureStatus");
      case COUNTERSIGNATURE -> "of " + Printable.line(new Step(entry.record()).name(), 12);
      case PROCESSING, DATASET, MODEL -> Printable.quote(new Step(entry.record()).name());
    };
  }
}
