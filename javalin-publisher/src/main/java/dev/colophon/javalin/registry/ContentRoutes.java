package dev.colophon.javalin.registry;

import dev.colophon.audit.Custody;
import dev.colophon.audit.Entry;
import dev.colophon.audit.Seal;
import dev.colophon.audit.Step;
import dev.colophon.javalin.log.LogWriter;
import dev.colophon.javalin.log.Term;
import dev.colophon.javalin.publishing.Workshop;
import dev.colophon.javalin.rest.Arg;
import dev.colophon.javalin.rest.Call;
import dev.colophon.javalin.rest.Reply;
import dev.colophon.javalin.rest.RestError;
import dev.colophon.javalin.rest.Route;
import dev.colophon.javalin.store.Users;
import dev.colophon.json.Json;
import dev.colophon.json.JsonObject;
import dev.colophon.json.JsonReader;
import dev.colophon.json.JsonWriter;
import dev.colophon.site.HashedIds;
import dev.colophon.text.BadInputException;
import dev.colophon.text.Printable;
import dev.colophon.web.Url;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Records content and what is done with it. A use that the permission refuses is recorded too, and
 * marked, since hiding it would serve only whoever made it.
 */
record ContentRoutes(Workshop workshop, Books books, Shard shard) {
  private static final String PROVENANCE = "/content/{contentId}/provenance";
  private static final int MAX_MANIFEST = 32 << 10;
  private static final int MAX_STEP = 16 << 10;

  List<Route> routes() {
    return List.of(
        Route.of(
                "POST",
                "/content/register",
                "Registers content with its provenance record.",
                this::register)
            .openTo(Route.Access.USER)
            .taking(
                Arg.object(
                        "content",
                        "Its sourceUri, contentHash and contentType. To be found again, also its"
                            + " text or its AIOSchema manifest.",
                        List.of())
                    .required(),
                Arg.object("provenance", "ATPE's provenance record, signed.", List.of()))
            .creating(),
        Route.of(
                "GET",
                PROVENANCE,
                "Gives the provenance record with every step and use.",
                this::provenance)
            .openTo(Route.Access.ANYONE),
        Route.of(
                "POST",
                PROVENANCE,
                "Adds the signed record that is the body: a processingStep, dataset, model or"
                    + " countersignature.",
                this::extend)
            .openTo(Route.Access.USER)
            .with(Route.Body.DOCUMENT)
            .creating());
  }

  private Reply register(Call call) {
    books.charge(call, 1);
    JsonObject content = call.args().object("content");
    JsonObject record = call.args().object("provenance");
    Url source = Sources.require(content.text("sourceUri"), "content.sourceUri");
    if (!OwnPolicies.isOwn(call, source)) {
      shard.requireHolds(source);
    }
    requireNoHistory(record);
    // The permission is weighed for the source, and must not appear beside another address.
    if (Sources.parse(record.object("contentId").text("canonicalId"))
        .filter(url -> !url.equals(source))
        .isPresent()) {
      throw BadInputException.malformed("its canonicalId is another URL than its sourceUri");
    }
    String manifest = manifestIn(content);
    JsonObject fields =
        JsonObject.EMPTY
            .with("sourceUri", source.toString())
            .with("content", content.only("contentType").withOptional("manifest", manifest))
            .with(
                "identifiers",
                Identifiers.of(
                    content,
                    record.object("contentId"),
                    manifest == null ? JsonObject.EMPTY : JsonReader.readObject(manifest)))
            .with("record", record)
            .with("signatureStatus", Custody.signatureStatus(record));
    // The id follows from the request, so sending it again after a lost answer adds nothing.
    String id = HashedIds.of(Seal.bytes(fields.with("actor", call.user().name())));
    return books.write(
        writer -> {
          Entry entry =
              writer
                  .log()
                  .first(Term.chain(id))
                  .orElseGet(() -> begin(call, writer, source, fields.with("contentId", id)));
          return recorded(writer, entry, new Custody(entry));
        });
  }

  private Entry begin(Call call, LogWriter writer, Url source, JsonObject fields) {
    String cited = fields.object("record").object("acquisitionMetadata").string("permissionId");
    if (cited != null
        && writer
            .log()
            .first(Term.permission(source.origin(), cited))
            .filter(entry -> Sources.scopesOver(source).contains(Permissions.scopeOf(entry)))
            .isEmpty()) {
      throw BadInputException.malformed(
          "its permissionId names no registered permission that covers its source");
    }
    return writer.add(
        Entry.Type.CONTENT,
        call.user().name(),
        fields.withAll(Uses.weigh(writer, fields, writer.now(), JsonObject.EMPTY)));
  }

  /** Steps inside the first record would pass by the checks that each step must meet. */
  private static void requireNoHistory(JsonObject record) {
    JsonObject usage = record.object("usageMetadata");
    if (!record.object("processingMetadata").items("processingSteps").isEmpty()
        || !usage.items("datasets").isEmpty()
        || !usage.items("models").isEmpty()) {
      throw BadInputException.malformed(
          "it lists steps or uses. Register it without them, and post each to " + PROVENANCE);
    }
  }

  /** As text, since a signature may depend on how its numbers are written. */
  private static @Nullable String manifestIn(JsonObject content) {
    if (!content.has("manifest")) {
      return null;
    }
    String text =
        Objects.requireNonNullElseGet(
                content.string("manifest"), () -> JsonWriter.compact(content.get("manifest")))
            .replaceFirst("^\uFEFF", "");
    if (Seal.bytes(Json.of(text)).length > MAX_MANIFEST) {
      throw BadInputException.overLimit("its manifest is larger than the limit of 32 KiB");
    }
    if (!text.stripLeading().startsWith("{")
        || JsonReader.readObject(text).object("core").isEmpty()) {
      throw BadInputException.malformed("its manifest is not an AIOSchema manifest");
    }
    return text;
  }

  private Reply extend(Call call) {
    books.charge(call, 1);
    Step step = new Step(call.args());
    byte[] bytes = Seal.bytes(step.record());
    if (bytes.length > MAX_STEP) {
      throw BadInputException.overLimit("it is larger than the limit of 16 KiB");
    }
    for (String name : step.requiredSigners()) {
      if (workshop
          .database()
          .read(handle -> new Users(handle).named(name))
          .filter(user -> user.name().equals(name))
          .isEmpty()) {
        throw BadInputException.malformed(
            "its requiredSigners has "
                + Printable.quote(name)
                + ", which is no user's name in lower case");
      }
    }
    return books.write(
        writer -> {
          Chain chain = Chain.of(writer.log(), call);
          Custody custody = chain.custody();
          Entry entry =
              chain.entries().stream()
                  .skip(1)
                  .filter(
                      known ->
                          known.actor().equals(call.user().name())
                              && Arrays.equals(Seal.bytes(known.record()), bytes))
                  .findFirst()
                  .orElseGet(() -> append(call, writer, chain, custody, step));
          return recorded(writer, entry, custody);
        });
  }

  private static Entry append(
      Call call, LogWriter writer, Chain chain, Custody custody, Step step) {
    if (!step.previous().equals(custody.head())) {
      throw new RestError(
          409,
          "registry_chain_moved",
          "provenanceIntegrity.previousRecordHash is not that of the newest record. Sign it again"
              + " with that.",
          JsonObject.EMPTY.with("latestRecordHash", custody.head()));
    }
    if (chain.entries().size() >= Chain.MAX_RECORDS) {
      throw BadInputException.overLimit(
          "the content has the limit of 1,000 records. Register it again to begin another chain");
    }
    Entry first = chain.first();
    JsonObject fields = first.json().only("contentId", "sourceUri").with("record", step.record());
    Entry entry =
        writer.add(
            step.type(),
            call.user().name(),
            step.type() == Entry.Type.DATASET || step.type() == Entry.Type.MODEL
                ? fields.withAll(Uses.weigh(writer, first.json(), first.time(), step.fields()))
                : fields);
    // A record that does not follow throws here, and the write is undone.
    custody.add(entry);
    return entry;
  }

  private Reply recorded(LogWriter writer, Entry entry, Custody custody) {
    JsonObject answer =
        JsonObject.EMPTY
            .with("contentId", entry.contentId())
            .with("provenanceId", entry.hash())
            .with(
                "registrationStatus",
                custody.awaitedBy(entry.hash()).isEmpty() ? "registered" : "pending")
            .withAll(entry.json().only("signatureStatus"))
            .withAll(Chain.noted(entry, custody));
    return Reply.of(201, books.vouched(answer, writer.seal(), List.of(entry)));
  }

  private Reply provenance(Call call) {
    books.charge(call, 1);
    return books.read(call, (handle, log) -> Reply.ok(Chain.of(log, call).provenance()));
  }
}
