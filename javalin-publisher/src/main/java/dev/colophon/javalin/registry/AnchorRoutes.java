package dev.colophon.javalin.registry;

import dev.colophon.aioschema.AnchorUri;
import dev.colophon.audit.Entry;
import dev.colophon.javalin.log.Log;
import dev.colophon.javalin.log.Term;
import dev.colophon.javalin.rest.Arg;
import dev.colophon.javalin.rest.Call;
import dev.colophon.javalin.rest.Reply;
import dev.colophon.javalin.rest.RestError;
import dev.colophon.javalin.rest.Route;
import dev.colophon.json.Json;
import dev.colophon.json.JsonObject;
import dev.colophon.text.Timestamps;
import java.util.List;

/** The log as an AIOSchema anchor service (section 9). An anchor's id is its entry's index. */
record AnchorRoutes(Books books) {
  static final String DISCOVERY = "/.well-known/aioschema-anchor.json";
  private static final String PATH = "/audit/anchors";

  List<Route> routes() {
    return List.of(
        Route.of("GET", DISCOVERY, "Describes the anchor service.", AnchorRoutes::describe)
            .openTo(Route.Access.ANYONE),
        Route.of("POST", PATH, "Anchors an AIOSchema manifest.", this::add)
            .openTo(Route.Access.USER)
            .taking(
                Arg.text("asset_id", 200, "The manifest's.").required(),
                Arg.text("core_fingerprint", 200, "The manifest's.").required(),
                Arg.text("signature", 2000, "The signature of its core."))
            .creating(),
        Route.of("GET", PATH + "/{id}", "Gives an anchor's record, with its proof.", this::find)
            .openTo(Route.Access.ANYONE));
  }

  /** A service id may hold only letters, digits and hyphens. */
  private static String service(Call call) {
    return "colophon-" + call.visit().site().origin().domain().replaceAll("[^a-z0-9]+", "-");
  }

  private static Reply describe(Call call) {
    return Reply.ok(
        JsonObject.EMPTY
            .with("schemes", Json.strings(List.of(service(call))))
            .with("verification_endpoint", PATH + "/{anchor_id}")
            .with("submission_endpoint", PATH));
  }

  private Reply add(Call call) {
    books.charge(call, 1);
    JsonObject args = call.args();
    if (!args.text("core_fingerprint")
        .matches("(sha256|sha3-256)-[0-9a-f]{64}|sha384-[0-9a-f]{96}")) {
      throw RestError.invalid(
          "core_fingerprint",
          "core_fingerprint is not a hash such as sha256- and 64 hexadecimal digits.");
    }
    JsonObject record =
        args.only("asset_id", "core_fingerprint")
            .withOptional("signature", args.string("signature"));
    return books.write(
        writer -> {
          Entry entry =
              writer
                  .log()
                  .first(Term.anchor(args.text("asset_id"), args.text("core_fingerprint")))
                  .orElseGet(
                      () ->
                          writer.add(
                              Entry.Type.ANCHOR,
                              call.user().name(),
                              JsonObject.EMPTY.with("record", record)));
          return Reply.of(201, answer(call, writer.seal(), entry));
        });
  }

  private Reply find(Call call) {
    books.charge(call, 1);
    return books.read(
        call,
        call.id() + 1,
        (handle, log) ->
            log.entries(List.of(call.id())).stream()
                .filter(
                    entry ->
                        entry.type() == Entry.Type.ANCHOR
                            && call.placeholder("id").equals(String.valueOf(entry.index())))
                .findFirst()
                .map(entry -> Reply.ok(answer(call, log, entry)))
                .orElseThrow(
                    () -> new RestError(404, "registry_anchor_unknown", "No anchor has this id.")));
  }

  private JsonObject answer(Call call, Log log, Entry entry) {
    return books.vouched(
        entry
            .record()
            .with(
                "anchor_reference",
                new AnchorUri(service(call), String.valueOf(entry.index())).toString())
            .with("timestamp", Timestamps.formatSeconds(entry.time())),
        log,
        List.of(entry));
  }
}
