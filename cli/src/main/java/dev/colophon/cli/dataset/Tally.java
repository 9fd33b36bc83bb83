package dev.colophon.cli.dataset;

import dev.colophon.AiTraining;
import dev.colophon.audit.Frontier;
import dev.colophon.audit.Merkle;
import dev.colophon.json.Json;
import dev.colophon.json.JsonObject;
import dev.colophon.text.Hex;
import dev.colophon.text.Tokens;
import java.util.LinkedHashMap;
import java.util.Map;

/** What a summary says of the results' lines. The writer and the audit both count with this. */
final class Tally {
  private final Frontier tree = new Frontier();
  private final Map<String, Long> outcomes = zeros(Outcome.values());
  private final Map<String, Long> aiTraining = zeros(AiTraining.values());
  private long retry;

  private static Map<String, Long> zeros(Enum<?>[] words) {
    Map<String, Long> counts = new LinkedHashMap<>();
    for (Enum<?> word : words) {
      counts.put(Tokens.of(word), 0L);
    }
    return counts;
  }

  void add(byte[] line, JsonObject brief) {
    tree.add(Merkle.leaf(line));
    outcomes.computeIfPresent(brief.text("outcome"), (word, count) -> count + 1);
    aiTraining.computeIfPresent(brief.text("aiTraining"), (word, count) -> count + 1);
    retry += brief.isTrue("retry") ? 1 : 0;
  }

  long rows() {
    return tree.size();
  }

  long count(Outcome outcome) {
    return outcomes.getOrDefault(Tokens.of(outcome), 0L);
  }

  long count(AiTraining answer) {
    return aiTraining.getOrDefault(Tokens.of(answer), 0L);
  }

  long retry() {
    return retry;
  }

  String root() {
    return Hex.encode(tree.root());
  }

  JsonObject counts() {
    return JsonObject.EMPTY
        .with("rows", Json.of(rows()))
        .with("outcomes", JsonObject.of(outcomes, count -> Json.of(count)))
        .with("aiTraining", JsonObject.of(aiTraining, count -> Json.of(count)))
        .with("retry", Json.of(retry));
  }
}
