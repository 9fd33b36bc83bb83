package dev.colophon.javalin.registry;

import dev.colophon.audit.AgentSignature;
import dev.colophon.audit.Custody;
import dev.colophon.audit.Entry;
import dev.colophon.audit.Step;
import dev.colophon.javalin.log.Log;
import dev.colophon.javalin.log.Term;
import dev.colophon.javalin.rest.Call;
import dev.colophon.javalin.rest.RestError;
import dev.colophon.json.Json;
import dev.colophon.json.JsonObject;
import dev.colophon.text.Ascii;
import java.util.List;

/** One content's entries, the registration first. */
record Chain(List<Entry> entries) {
  /** Each new record is weighed against all before it. */
  static final int MAX_RECORDS = 1000;

  static Chain of(Log log, Call call) {
    List<Entry> entries =
        log.entries(
            log.index()
                .from(Term.chain(Ascii.lower(call.placeholder("contentId"))), 0, MAX_RECORDS));
    if (entries.isEmpty()) {
      throw new RestError(404, "registry_content_unknown", "No content has this id.");
    }
    return new Chain(entries);
  }

  Entry first() {
    return entries.get(0);
  }

  Custody custody() {
    Custody custody = new Custody(first());
    entries.stream().skip(1).forEach(custody::replay);
    return custody;
  }

  /** ATPE's provenance record, put together from what each agent signed. */
  JsonObject provenance() {
    Entry first = first();
    JsonObject stated = first.record();
    JsonObject content = first.json().object("content");
    Custody custody = custody();
    List<Json> hashes =
        first.json().object("identifiers").texts("hashes").stream()
            .map(hash -> hash.split(":", 2))
            .<Json>map(
                parts ->
                    JsonObject.EMPTY
                        .with("algorithm", parts[0])
                        .with("value", parts[1])
                        .with("scope", "full"))
            .toList();
    return JsonObject.EMPTY
        .with(
            "contentId",
            JsonObject.EMPTY
                .with("canonicalId", first.json().get("sourceUri"))
                .with("contentHashes", new Json.Array(hashes))
                .withAll(stated.object("contentId")))
        .with(
            "contentMetadata",
            content.only("contentType").withAll(stated.object("contentMetadata")))
        .with("acquisitionMetadata", stated.object("acquisitionMetadata"))
        .with(
            "processingMetadata",
            JsonObject.EMPTY.with("processingSteps", steps(Entry.Type.PROCESSING, custody)))
        .with(
            "usageMetadata",
            JsonObject.EMPTY
                .with("datasets", steps(Entry.Type.DATASET, custody))
                .with("models", steps(Entry.Type.MODEL, custody))
                .with("attributions", attributions()))
        .with(AgentSignature.INTEGRITY, stated.object(AgentSignature.INTEGRITY))
        .with(
            "registry",
            noted(first, custody)
                .withAll(first.json().only("contentId", "sourceUri", "signatureStatus"))
                .withAll(content.only("manifest"))
                .with("latestRecordHash", custody.head()));
  }

  private Json steps(Entry.Type type, Custody custody) {
    return Json.array(
        entries.stream().filter(entry -> entry.type() == type).toList(),
        entry -> new Step(entry.record()).fields().with("registry", noted(entry, custody)));
  }

  private Json attributions() {
    return Json.array(
        entries.stream().filter(entry -> entry.json().has("attribution")).toList(),
        entry ->
            JsonObject.EMPTY
                .with("attributionDate", entry.json().get("time"))
                .with("attributionMethod", "generated from the permission's template")
                .with("attributionEvidence", entry.json().get("attribution")));
  }

  /** What the registry itself can say of a record, apart from the agent's words. */
  static JsonObject noted(Entry entry, Custody custody) {
    return entry
        .json()
        .only("index", "time", "actor", "permission", "attribution")
        .with("recordHash", entry.hash())
        .with("awaitingSigners", Json.strings(custody.awaitedBy(entry.hash())));
  }
}
