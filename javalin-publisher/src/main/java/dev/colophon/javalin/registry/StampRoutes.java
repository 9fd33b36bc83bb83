package dev.colophon.javalin.registry;

import dev.colophon.audit.Checkpoint;
import dev.colophon.javalin.log.Log;
import dev.colophon.javalin.log.Stamps;
import dev.colophon.javalin.rest.Arg;
import dev.colophon.javalin.rest.Call;
import dev.colophon.javalin.rest.Reply;
import dev.colophon.javalin.rest.RestError;
import dev.colophon.javalin.rest.Route;
import dev.colophon.javalin.store.Database;
import dev.colophon.json.Json;
import dev.colophon.json.JsonObject;
import dev.colophon.jvm.TimestampAuthority;
import dev.colophon.web.Url;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Has an RFC 3161 authority stamp checkpoints, so that their dates do not rest on the log's word.
 */
record StampRoutes(Database database, Books books, @Nullable Url authority) {
  private static final String PATH = "/audit/stamps";
  private static final int PAGE = 50;

  List<Route> routes() {
    return List.of(
        Route.of("GET", PATH, "Lists up to 50 stamped checkpoints, the smallest first.", this::list)
            .openTo(Route.Access.ANYONE)
            .taking(Arg.integer("start", 0, "The least size to give.")),
        Route.of(
                "POST",
                PATH,
                "Has the newest checkpoint stamped now.",
                call -> Reply.of(201, stamp()))
            .creating());
  }

  private Reply list(Call call) {
    books.charge(call, 1);
    List<JsonObject> stamps =
        books.read(call, (handle, log) -> new Stamps(handle).from(Pages.start(call), PAGE));
    return Reply.ok(JsonObject.EMPTY.with("stamps", Json.array(stamps, stamp -> stamp)));
  }

  /** The authority is asked only if the log has grown. */
  JsonObject stamp() {
    if (authority == null) {
      throw new RestError(409, "registry_no_authority", "The server was started without --tsa.");
    }
    Checkpoint head = books.read(Log::head);
    if (stampOf(head).isEmpty()) {
      try {
        byte[] token = new TimestampAuthority(authority).stamp(head.digest());
        database.change(handle -> new Stamps(handle).add(head, token));
      } catch (IOException e) {
        throw new RestError(
            424,
            "registry_authority_failed",
            "The timestamp authority gave no stamp: " + e.getMessage() + ".");
      }
    }
    return stampOf(head).orElseThrow();
  }

  private Optional<JsonObject> stampOf(Checkpoint head) {
    return database.read(handle -> new Stamps(handle).from(head.size(), 1)).stream().findFirst();
  }
}
