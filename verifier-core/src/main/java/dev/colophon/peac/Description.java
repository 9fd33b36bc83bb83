package dev.colophon.peac;

import dev.colophon.check.Finding;
import dev.colophon.json.Json;
import dev.colophon.json.JsonObject;
import dev.colophon.text.Printable;
import dev.colophon.text.Timestamps;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What of an attestation is shown to a reader, with its obligations (appendix A.1). */
final class Description {
  static final String OBLIGATIONS = "org.peacprotocol/obligations";

  private static final int SHOWN_SOURCES = 3;
  private static final Map<String, String> CREDIT =
      Map.of(
          "inline",
          " beside the text",
          "references",
          " in the references",
          "model-card",
          " in the model card");
  private static final Map<String, String> CONTRIBUTION =
      Map.of("direct", "To the source", "ecosystem", "To the ecosystem", "open", "By open release");

  private Description() {}

  static void add(Attestation attestation, Finding finding) {
    JsonObject evidence = attestation.evidence();
    List<String> shown = new ArrayList<>();
    for (JsonObject source : attestation.sources()) {
      if (shown.size() < SHOWN_SOURCES) {
        shown.add(Printable.line(source.text("receipt_ref"), 80));
      }
    }
    int more = attestation.sources().size() - shown.size();
    finding.fields(attestation.fields());
    finding.state("Dated", Timestamps.date(attestation.issuedAt()));
    finding.state("Made by", derivation(evidence.text("derivation_type")));
    finding.state("AI model", evidence.string("model_id"));
    finding.state(
        "Sources", String.join(", ", shown) + (more > 0 ? ", and " + more + " more" : ""));
    JsonObject extensions =
        evidence.object("extensions").withAll(attestation.fields().object("extensions"));
    if (extensions.has(OBLIGATIONS)) {
      String fault = obligationsFault(extensions.get(OBLIGATIONS));
      if (fault == null) {
        describe(extensions.object(OBLIGATIONS), finding);
      } else {
        finding.warn("Its obligations are malformed, and are not shown: " + fault + ".");
      }
    }
  }

  private static String derivation(String type) {
    return switch (type) {
      case "training" -> "Training a model on its sources";
      case "synthesis" -> "Combining its sources";
      case "embedding" -> "Turning its sources into vectors";
      default -> "A model that drew on its sources";
    };
  }

  static @Nullable String obligationsFault(Json value) {
    if (!(value instanceof JsonObject obligations)) {
      return "they are not an object";
    }
    JsonObject credit = obligations.object("credit");
    if (obligations.has("credit") && !credit.isTrue("required") && !credit.isFalse("required")) {
      return "credit does not say whether it is required";
    }
    if (credit.has("method") && !CREDIT.containsKey(credit.text("method"))) {
      return "the method of credit is not inline, references or model-card";
    }
    if (credit.has("citation_url") && !credit.text("citation_url").contains(":")) {
      return "the citation_url is not a URL";
    }
    return obligations.has("contribution")
            && !CONTRIBUTION.containsKey(obligations.object("contribution").text("type"))
        ? "the type of contribution is not direct, ecosystem or open"
        : null;
  }

  private static void describe(JsonObject obligations, Finding finding) {
    JsonObject credit = obligations.object("credit");
    JsonObject contribution = obligations.object("contribution");
    finding.result("obligations", obligations);
    if (!credit.isEmpty()) {
      finding.state(
          "Credit",
          (credit.isTrue("required") ? "Required" : "Optional")
              + CREDIT.getOrDefault(credit.text("method"), "")
              + at(credit, "citation_url"));
    }
    if (!contribution.isEmpty()) {
      finding.state(
          "Contribution",
          CONTRIBUTION.get(contribution.text("type")) + at(contribution, "destination"));
    }
  }

  private static String at(JsonObject json, String name) {
    return json.text(name).isEmpty() ? "" : ": " + json.text(name);
  }
}
