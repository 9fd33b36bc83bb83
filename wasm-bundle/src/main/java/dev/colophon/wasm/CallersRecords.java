package dev.colophon.wasm;

import dev.colophon.json.Json;
import dev.colophon.json.JsonObject;
import dev.colophon.json.JsonReader;
import dev.colophon.text.BadInputException;
import dev.colophon.web.TxtAnswer;
import java.util.ArrayList;
import java.util.List;

/** Reads the answer of a caller's resolver. One of another shape is a failure, not an absence. */
final class CallersRecords {
  static final JsonObject FAILED_ANCHOR = JsonObject.EMPTY.with("error", "failed");

  private CallersRecords() {}

  /** Takes an object, or null for an anchor that is unknown. */
  static JsonObject anchor(String json) {
    try {
      Json found = JsonReader.read(json);
      if (found instanceof JsonObject record) {
        return record.only(
            "asset_id", "core_fingerprint", "timestamp", "signature", "previous_version_anchor");
      }
      return found == Json.Literal.NULL ? JsonObject.EMPTY : FAILED_ANCHOR;
    } catch (BadInputException e) {
      return FAILED_ANCHOR;
    }
  }

  /** Takes an array of arrays of strings. */
  static TxtAnswer txt(String json) {
    try {
      List<List<String>> records = new ArrayList<>();
      for (Json record : items(JsonReader.read(json))) {
        List<String> strings = new ArrayList<>();
        for (Json string : items(record)) {
          if (!(string instanceof Json.Text text)) {
            throw BadInputException.malformed("it is not a string");
          }
          strings.add(text.value());
        }
        records.add(strings);
      }
      return new TxtAnswer(records, null, false, null);
    } catch (BadInputException e) {
      return TxtAnswer.failed("bad-answer");
    }
  }

  private static List<Json> items(Json json) {
    if (json instanceof Json.Array array) {
      return array.items();
    }
    throw BadInputException.malformed("it is not an array");
  }
}
