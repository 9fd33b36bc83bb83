package dev.colophon.audit;

import dev.colophon.json.Json;
import dev.colophon.json.JsonObject;
import dev.colophon.text.BadInputException;
import dev.colophon.text.Timestamps;
import java.util.ArrayList;
import java.util.List;

/**
 * A record after a content's first: a processing step, a use, or a second signer's word for one.
 */
public record Step(JsonObject record) {
  private record Kind(Entry.Type type, String member, String name, String date) {}

  private static final List<Kind> KINDS =
      List.of(
          new Kind(Entry.Type.PROCESSING, "processingStep", "processingType", "processingDate"),
          new Kind(Entry.Type.DATASET, "dataset", "datasetId", "inclusionDate"),
          new Kind(Entry.Type.MODEL, "model", "modelId", "trainingDate"),
          new Kind(Entry.Type.COUNTERSIGNATURE, "countersignature", "recordHash", ""));

  private Kind kind() {
    List<Kind> found = new ArrayList<>();
    for (Kind kind : KINDS) {
      if (record.has(kind.member)) {
        found.add(kind);
      }
    }
    if (found.size() != 1) {
      throw BadInputException.malformed(
          "it must have exactly one of processingStep, dataset, model and countersignature");
    }
    return found.get(0);
  }

  public Entry.Type type() {
    return kind().type;
  }

  public JsonObject fields() {
    return record.object(kind().member);
  }

  /** The kind of processing, the dataset, the model, or the record that is countersigned. */
  public String name() {
    String name = fields().text(kind().name);
    if (name.trim().isEmpty()) {
      throw BadInputException.malformed("it has no " + kind().member + '.' + kind().name);
    }
    return name;
  }

  /** When its author says that it happened. A countersignature says nothing of that. */
  long date() {
    Long date = Timestamps.parse(fields().string(kind().date));
    if (date == null) {
      throw BadInputException.malformed(
          "its " + kind().date + " is not a time such as 2027-01-31T12:00:00Z");
    }
    return date;
  }

  public String previous() {
    return record.object(AgentSignature.INTEGRITY).text("previousRecordHash");
  }

  List<String> inputs() {
    return hashes("inputHashes");
  }

  public List<String> outputs() {
    return type() == Entry.Type.PROCESSING ? hashes("outputHashes") : List.of();
  }

  private List<String> hashes(String member) {
    List<String> hashes = new ArrayList<>();
    for (String text : texts(fields(), member)) {
      hashes.add(ContentHashes.normal(text));
    }
    if (hashes.isEmpty() && type() == Entry.Type.PROCESSING) {
      throw BadInputException.malformed("it has no processingStep." + member);
    }
    return hashes;
  }

  /** The users who must sign it too. */
  public List<String> requiredSigners() {
    return texts(record, "requiredSigners");
  }

  private static List<String> texts(JsonObject object, String member) {
    List<String> texts = object.texts(member);
    if (object.has(member) && !Json.strings(texts).equals(object.get(member))) {
      throw BadInputException.malformed("its " + member + " is not an array of strings");
    }
    return texts;
  }
}
