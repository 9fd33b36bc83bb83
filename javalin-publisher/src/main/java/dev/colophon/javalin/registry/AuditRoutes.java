package dev.colophon.javalin.registry;

import dev.colophon.audit.Entry;
import dev.colophon.javalin.log.Log;
import dev.colophon.javalin.log.Term;
import dev.colophon.javalin.rest.Call;
import dev.colophon.javalin.rest.Reply;
import dev.colophon.javalin.rest.RestError;
import dev.colophon.javalin.rest.Route;
import dev.colophon.json.Json;
import dev.colophon.json.JsonObject;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/** Opens the log to anyone who wants to check it. */
record AuditRoutes(Books books) {
  List<Route> routes() {
    return Stream.of(
            Route.of(
                    "GET",
                    "/audit/checkpoint",
                    "Gives the newest signed checkpoint.",
                    this::checkpoint)
                .taking(Pages.SINCE, Pages.SIZE),
            Route.of(
                    "GET",
                    "/audit/entries",
                    "Gives entries in the log's order: up to 1,000, and under 1 MiB.",
                    reading(AuditRoutes::entries))
                .taking(Pages.START),
            Route.of(
                    "GET",
                    "/audit/entries/{id}",
                    "Gives one entry with its proof of inclusion.",
                    reading(AuditRoutes::entry))
                .taking(Pages.SINCE, Pages.SIZE),
            Route.of(
                    "GET",
                    "/audit/content/{contentId}",
                    "Gives a content's chain of custody, its permissions and the decisions about"
                        + " it, with proofs.",
                    reading(AuditRoutes::trail))
                .taking(Pages.START, Pages.SINCE, Pages.SIZE),
            Route.of(
                    "GET",
                    "/audit/uses",
                    "Gives what was done with a domain's content, the newest first, as a JSON"
                        + " Feed.",
                    reading(UsesFeed::of))
                .taking(UsesFeed.ARGS))
        .map(route -> route.openTo(Route.Access.ANYONE))
        .toList();
  }

  private Route.Handler reading(BiFunction<Call, Log, Reply> answer) {
    return call -> {
      books.charge(call, 1);
      long last =
          call.placeholders().containsKey("id") ? call.id() : call.number("start").orElse(-1L);
      long needed =
          Math.max(
              last + 1, Math.max(call.number("size").orElse(0L), call.number("since").orElse(0L)));
      return books.read(call, needed, (handle, log) -> answer.apply(call, log));
    };
  }

  /** Always the primary's: to an auditor, a replica that lags would look like a log cut back. */
  private Reply checkpoint(Call call) {
    books.charge(call, 1);
    return books.read(log -> Reply.ok(Pages.head(call, log)));
  }

  private static Reply entries(Call call, Log log) {
    return Reply.ok(
        JsonObject.EMPTY.with(
            "entries", Json.array(log.page(Pages.start(call), 1000), Entry::json)));
  }

  private static Reply entry(Call call, Log log) {
    if (call.placeholder("id").length() > 15
        || call.id() >= Math.min(log.head().size(), call.number("size").orElse(Long.MAX_VALUE))) {
      throw new RestError(404, "registry_entry_unknown", "The tree has no entry with this index.");
    }
    return Pages.proved(call, log, "entries", JsonObject.EMPTY, Stream.of(call.id()));
  }

  private static Reply trail(Call call, Log log) {
    Chain chain = Chain.of(log, call);
    List<Long> decisions =
        log.index()
            .from(
                Term.decisions(chain.first().json().text("sourceUri")),
                Pages.start(call),
                Pages.LENGTH + 1);
    return Pages.proved(
        call,
        log,
        "auditEvents",
        chain.first().json().only("contentId"),
        Stream.concat(
            decisions.stream(),
            chain.entries().stream()
                .flatMap(
                    entry ->
                        Stream.of(
                            entry.index(),
                            entry.json().object("permission").count("permissionEntry")))));
  }
}
