package dev.colophon.javalin.registry;

import dev.colophon.audit.Entry;
import dev.colophon.javalin.log.Term;
import dev.colophon.javalin.rest.Arg;
import dev.colophon.javalin.rest.Call;
import dev.colophon.javalin.rest.Reply;
import dev.colophon.javalin.rest.Route;
import dev.colophon.json.Json;
import dev.colophon.json.JsonObject;
import dev.colophon.jvm.Host;
import dev.colophon.text.BadInputException;
import dev.colophon.web.Url;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds out when a site has replaced or withdrawn what was registered for it. */
record RefreshRoutes(Host host, Books books, Registry.Setup setup) {
  /**
   * What the site says of a registered permission now.
   *
   * @param standing the record for its scope: itself or its successor, or null if there is none
   * @param heir the id that the site names in its place, if any
   */
  private record Standing(Entry entry, @Nullable JsonObject standing, @Nullable String heir) {}

  List<Route> routes() {
    return List.of(
        Route.of(
                "POST",
                "/permissions/refresh",
                "Asks a site again about the registered records that cover an address, and logs"
                    + " what has changed.",
                this::refresh)
            .openTo(Route.Access.USER)
            .taking(Arg.text("sourceUri", "An address on the site.").required()));
  }

  private Reply refresh(Call call) {
    Url source = Sources.require(call.args().text("sourceUri"), "sourceUri");
    setup.shard().requireHolds(source);
    List<Entry> registered =
        books
            .read(log -> Permissions.newest(log, Sources.scopesOver(source), Long.MAX_VALUE))
            .stream()
            .filter(
                entry ->
                    entry.type() == Entry.Type.PERMISSION
                        && Permissions.has(entry, Permissions.Basis.SITE))
            .toList();
    books.charge(call, SourceSite.COST * registered.size());
    SourceSite site = new SourceSite(host, source.at("/"), setup.allowsPrivate());
    List<Standing> all = registered.stream().map(entry -> ask(site, entry)).toList();
    List<String> current =
        all.stream()
            .flatMap(one -> Stream.ofNullable(one.standing))
            .map(record -> record.text("permissionId"))
            .toList();
    JsonObject robots = current.isEmpty() ? JsonObject.EMPTY : site.robots();
    return books.write(
        writer -> {
          List<Entry> changes = new ArrayList<>();
          for (Standing one : all) {
            Permissions.requireStill(
                writer.log(), Permissions.scopeOf(one.entry), Optional.of(one.entry));
            if (one.standing == null) {
              changes.add(
                  Permissions.withdraw(
                      writer,
                      call.user().name(),
                      one.entry,
                      one.heir != null && current.contains(one.heir)));
            } else if (one.heir != null
                || !one.entry.json().only(SourceSite.ROBOTS).equals(robots)) {
              changes.add(
                  Permissions.add(
                      writer, call.user().name(), Permissions.Basis.SITE, one.standing, robots));
            }
          }
          JsonObject answer =
              JsonObject.EMPTY
                  .with("current", Json.strings(current))
                  .with(
                      "ended",
                      Json.strings(
                          registered.stream()
                              .map(Permissions::idOf)
                              .filter(id -> !current.contains(id))
                              .toList()));
          return Reply.ok(books.vouched(answer, writer.seal(), changes));
        });
  }

  private Standing ask(SourceSite site, Entry entry) {
    Optional<JsonObject> served =
        site.served(Permissions.idOf(entry))
            .filter(record -> Permissions.isSame(record, entry.record()));
    String heir = served.map(Permissions::successorOf).orElse(null);
    return heir == null
        ? new Standing(entry, served.isPresent() ? entry.record() : null, null)
        : new Standing(
            entry,
            site.served(heir).filter(record -> maySucceed(site, record, heir, entry)).orElse(null),
            heir);
  }

  private boolean maySucceed(SourceSite site, JsonObject record, String id, Entry earlier) {
    try {
      Permissions.requireSound(record);
    } catch (BadInputException unsound) {
      return false;
    }
    return record.text("permissionId").equals(id)
        && Permissions.successorOf(record) == null
        && Sources.parse(record.text("sourceIdentifier"))
            .map(Sources::scope)
            .equals(Optional.of(Permissions.scopeOf(earlier)))
        && books.read(log -> log.first(Term.permission(site.site().origin(), id))).stream()
            .allMatch(known -> Permissions.isSame(known.record(), record));
  }
}
