package dev.colophon.javalin.registry;

import dev.colophon.audit.Checkpoint;
import dev.colophon.audit.Entry;
import dev.colophon.javalin.log.Log;
import dev.colophon.javalin.log.Term;
import dev.colophon.javalin.rest.Call;
import dev.colophon.javalin.rest.Reply;
import dev.colophon.javalin.rest.RestError;
import dev.colophon.javalin.rest.Route;
import dev.colophon.json.JsonObject;
import dev.colophon.jvm.TimestampAuthority;
import dev.colophon.text.Base64Codec;
import dev.colophon.web.Url;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Has an RFC 3161 authority stamp checkpoints, so that their dates do not rest on the log's word.
 */
record StampRoutes(Books books, @Nullable Url authority) {
  private static final String PATH = "/audit/stamps";

  List<Route> routes() {
    return List.of(
        Route.of("GET", PATH, "Lists the entries that hold a stamped checkpoint.", this::list)
            .openTo(Route.Access.ANYONE)
            .taking(Pages.START),
        Route.of(
                "POST",
                PATH,
                "Has the newest checkpoint stamped now.",
                call -> Reply.of(201, stamp(call.user().name()).json()))
            .creating());
  }

  private Reply list(Call call) {
    books.charge(call, 1);
    return books.read(
        log ->
            Pages.proved(
                call,
                log,
                "entries",
                JsonObject.EMPTY,
                log.index().from(Term.STAMPS, Pages.start(call), Pages.LENGTH + 1).stream()));
  }

  /** The authority is asked only if the log has grown by more than its last stamp. */
  Entry stamp(String actor) {
    if (authority == null) {
      throw new RestError(409, "registry_no_authority", "The server was started without --tsa.");
    }
    Checkpoint head = books.read(Log::head);
    Optional<Entry> last =
        books.read(log -> log.entries(log.index().before(Term.STAMPS, head.size(), 1))).stream()
            .filter(entry -> entry.record().object("checkpoint").count("size") == head.size() - 1)
            .findFirst();
    if (last.isPresent()) {
      return last.get();
    }
    try {
      JsonObject record =
          JsonObject.EMPTY
              .with("checkpoint", head.json())
              .with(
                  "token",
                  Base64Codec.standard(new TimestampAuthority(authority).stamp(head.digest())));
      return books.write(
          writer -> writer.add(Entry.Type.STAMP, actor, JsonObject.EMPTY.with("record", record)));
    } catch (IOException e) {
      throw new RestError(
          424,
          "registry_authority_failed",
          "The timestamp authority gave no stamp: " + e.getMessage() + ".");
    }
  }
}
