package dev.colophon.javalin.registry;

import dev.colophon.atpe.Atpe;
import dev.colophon.atpe.PolicyRecord;
import dev.colophon.audit.Entry;
import dev.colophon.javalin.log.Log;
import dev.colophon.javalin.log.LogWriter;
import dev.colophon.javalin.log.Term;
import dev.colophon.javalin.publishing.Workshop;
import dev.colophon.javalin.rest.Call;
import dev.colophon.javalin.rest.Reply;
import dev.colophon.javalin.rest.RestError;
import dev.colophon.javalin.rest.Route;
import dev.colophon.json.JsonObject;
import dev.colophon.json.JsonReader;
import dev.colophon.text.Timestamps;
import dev.colophon.web.Url;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** Takes permissions in, from those who may speak for their sources. */
record RegisterRoutes(Workshop workshop, Books books, Registry.Setup setup) {

  List<Route> routes() {
    return List.of(
        Route.of(
                "POST",
                "/permissions/register",
                "Registers the signed policy record that is the body, if its own site serves it as"
                    + " current.",
                this::register)
            .openTo(Route.Access.USER)
            .with(Route.Body.DOCUMENT)
            .creating());
  }

  private Reply register(Call call) {
    books.charge(call, SourceSite.COST);
    JsonObject record = recordIn(call.args());
    Url source = Sources.require(record.text("sourceIdentifier"), "sourceIdentifier");
    return OwnPolicies.isOwn(call, source)
        ? registerOwn(call, source, record)
        : registerOthers(call, source, record);
  }

  /**
   * The specification names the body's schema but does not give it, so a wrapped record is taken
   * too.
   */
  private static JsonObject recordIn(JsonObject body) {
    JsonObject json =
        Stream.of("policy", "permission")
            .map(body::object)
            .filter(inner -> !inner.isEmpty())
            .findFirst()
            .orElse(body);
    Permissions.requireSound(json);
    if (Permissions.successorOf(json) != null) {
      throw replaced();
    }
    return json;
  }

  private static RestError replaced() {
    return new RestError(
        409,
        "registry_permission_superseded",
        "This record has been superseded, so it cannot be registered.");
  }

  private Reply registerOwn(Call call, Url source, JsonObject record) {
    Optional<JsonObject> published =
        call.visit()
            .site()
            .at(source.at("/"), workshop.clock())
            .policyRecord(record.text("permissionId"))
            .map(JsonReader::readObject);
    if (published.map(Permissions::successorOf).isPresent()) {
      throw replaced();
    }
    if (published.isEmpty() && !call.user().isAdministrator()) {
      throw new RestError(
          403, "rest_forbidden", "Only an administrator may set terms for this server's own site.");
    }
    return books.write(
        writer -> {
          boolean isKnown = requireUnchanged(writer.log(), source, record);
          Optional<Entry> same =
              Permissions.inForce(writer.log(), Sources.scope(source), published.isPresent())
                  .filter(entry -> Permissions.isSame(entry.record(), record));
          if (same.isEmpty() && (isKnown || published.isPresent())) {
            throw replaced();
          }
          return registered(
              writer,
              same.orElseGet(
                  () ->
                      Permissions.add(
                          writer,
                          call.user().name(),
                          Permissions.Basis.ADMINISTRATOR,
                          record,
                          JsonObject.EMPTY)));
        });
  }

  private Reply registerOthers(Call call, Url source, JsonObject record) {
    setup.shard().requireHolds(source);
    String scope = Sources.scope(source);
    Optional<Entry> before = books.read(log -> Permissions.inForce(log, scope, false));
    SourceSite site = new SourceSite(workshop.host(), source.at("/"), setup.allowsPrivate());
    JsonObject served =
        site.current(record)
            .orElseThrow(
                () ->
                    new RestError(
                        403,
                        "registry_permission_unconfirmed",
                        source.authority()
                            + " does not serve this record as current at "
                            + Atpe.VERIFY_PATH
                            + "."));
    // The site's date for the record counts, since the caller's is not signed.
    JsonObject dated =
        record.with(
            PolicyRecord.METADATA,
            record
                .object(PolicyRecord.METADATA)
                .only("signatureMethod", "signature", "publicKeyId")
                .withAll(served.object(PolicyRecord.METADATA).only("declarationTimestamp")));
    Optional<Entry> rival =
        before
            .filter(entry -> !Permissions.isSame(entry.record(), record))
            .filter(entry -> site.current(entry.record()).isPresent());
    JsonObject robots = site.robots();
    return books.write(
        writer -> {
          Permissions.requireStill(writer.log(), scope, before);
          boolean isKnown = requireUnchanged(writer.log(), source, record);
          // A static host may go on serving an old grant, which must not displace the newer record.
          if (rival.isPresent() && (isKnown || declared(dated) < declared(rival.get().record()))) {
            throw replaced();
          }
          return registered(
              writer,
              before
                  .filter(
                      entry ->
                          Permissions.isSame(entry.record(), record)
                              && entry.json().only(SourceSite.ROBOTS).equals(robots))
                  .orElseGet(
                      () ->
                          Permissions.add(
                              writer, call.user().name(), Permissions.Basis.SITE, dated, robots)));
        });
  }

  private static long declared(JsonObject record) {
    return Objects.requireNonNullElse(
        Timestamps.parse(record.object(PolicyRecord.METADATA).string("declarationTimestamp")), 0L);
  }

  /** Returns whether the log has had this record. */
  private static boolean requireUnchanged(Log log, Url source, JsonObject record) {
    Optional<Entry> known =
        log.first(Term.permission(source.origin(), record.text("permissionId")));
    if (known.isPresent() && !Permissions.isSame(known.get().record(), record)) {
      throw new RestError(
          409,
          "registry_permission_changed",
          "Another record has this permissionId. Records are never changed, so give the new one a"
              + " new id.");
    }
    return known.isPresent();
  }

  private Reply registered(LogWriter writer, Entry entry) {
    JsonObject answer =
        entry
            .json()
            .only("permissionId", "supersedes")
            .with("registrationStatus", "registered")
            .with("registrationTimestamp", entry.json().get("time"));
    return Reply.of(201, books.vouched(answer, writer.seal(), List.of(entry)));
  }
}
