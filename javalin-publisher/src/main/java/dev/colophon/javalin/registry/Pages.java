package dev.colophon.javalin.registry;

import dev.colophon.audit.Entry;
import dev.colophon.audit.Seal;
import dev.colophon.javalin.log.Log;
import dev.colophon.javalin.rest.Arg;
import dev.colophon.javalin.rest.Call;
import dev.colophon.javalin.rest.Reply;
import dev.colophon.javalin.rest.RestError;
import dev.colophon.json.Json;
import dev.colophon.json.JsonObject;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Answers with entries and their proofs, a page at a time. */
final class Pages {
  static final int LENGTH = 100;
  static final Arg START =
      Arg.integer("start", 0, "The first index to give, such as the last page's next.")
          .byDefault(Json.of(0));
  static final Arg SIZE =
      Arg.integer(
          "size",
          0,
          "Prove within the tree of this size, for a checkpoint that you hold. Default: the"
              + " newest.");
  static final Arg SINCE =
      Arg.integer(
          "since", 0, "Add the proof that the log still begins with its entries of this size.");

  private Pages() {}

  static long start(Call call) {
    return call.number("start").orElse(0L);
  }

  private static long size(Call call, Log log) {
    return within(call, "size", log.head().size());
  }

  private static long within(Call call, String name, long size) {
    long asked = call.number(name).orElse(size);
    if (asked > size) {
      throw RestError.invalid(name, name + " is more than the " + size + " entries of the tree.");
    }
    return asked;
  }

  /**
   * The checkpoint, unless an earlier size was asked for, and the proof of consistency if that was.
   */
  static JsonObject head(Call call, Log log) {
    long size = size(call, log);
    JsonObject head =
        size == log.head().size()
            ? JsonObject.EMPTY.with("checkpoint", log.head().json())
            : JsonObject.EMPTY;
    return call.number("since").isEmpty()
        ? head
        : head.with("consistency", log.consistency(within(call, "since", size), size));
  }

  /**
   * Takes the indexes that may belong to the page, which must be more than fit if there is another.
   */
  static Reply proved(Call call, Log log, String member, JsonObject more, Stream<Long> indexes) {
    long size = size(call, log);
    List<Long> wanted =
        indexes.filter(index -> index >= start(call) && index < size).distinct().sorted().toList();
    List<Json> page = new ArrayList<>();
    int bytes = 0;
    for (Entry entry : log.entries(wanted.subList(0, Math.min(LENGTH, wanted.size())))) {
      JsonObject proved = log.proved(entry, size);
      bytes += Seal.bytes(proved).length;
      if (bytes > Log.PAGE_BYTES && !page.isEmpty()) {
        break;
      }
      page.add(proved);
    }
    JsonObject body = more.with(member, new Json.Array(page)).withAll(head(call, log));
    return Reply.ok(
        page.size() < wanted.size() ? body.with("next", Json.of(wanted.get(page.size()))) : body);
  }
}
