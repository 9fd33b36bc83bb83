package dev.colophon.wasm;

import dev.colophon.json.Json;
import dev.colophon.json.JsonReader;
import dev.colophon.text.BadInputException;
import dev.colophon.web.TxtAnswer;
import java.util.ArrayList;
import java.util.List;

/** Reads the answer of a caller's resolver. One of another shape is a failure, not an absence. */
final class TxtRecords {
  private TxtRecords() {}

  static TxtAnswer read(String json) {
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
