package dev.colophon.cli;

import dev.colophon.audit.Checkpoint;
import dev.colophon.audit.Entry;
import dev.colophon.javalin.log.LogAudit;
import dev.colophon.javalin.registry.Registry;
import dev.colophon.json.Json;
import dev.colophon.json.JsonObject;
import dev.colophon.json.JsonReader;
import dev.colophon.jvm.Host;
import dev.colophon.text.Ascii;
import dev.colophon.text.BadInputException;
import dev.colophon.web.Response;
import dev.colophon.web.Url;
import dev.colophon.web.UrlPaths;
import java.util.ArrayList;
import java.util.List;

/** A registry's audit routes, as a stranger reads them. */
record RemoteLog(Host host, Url origin) {
  /**
   * Waits out the rate limit. A server that cannot be asked is no fault of its log, so that throws
   * another exception.
   */
  private JsonObject get(String target) {
    Response response = host.get(origin.at(target), true);
    for (int tries = 0; response.status() == 429 && tries < 5; tries++) {
      String seconds = response.headers().getOrDefault("retry-after", "");
      try {
        Thread.sleep(1000L * (seconds.matches("\\d{1,2}") ? Integer.parseInt(seconds) : 60));
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        break;
      }
      response = host.get(origin.at(target), true);
    }
    if (response.headers().containsKey(Ascii.lower(Registry.DAMAGED))) {
      throw BadInputException.malformed("the server itself finds its log damaged");
    }
    try {
      if (response.isSuccess()) {
        return JsonReader.readObject(response.body().bytes());
      }
    } catch (BadInputException e) {
      throw new IllegalStateException(
          origin.at(target) + " is not a registry's answer: " + e.reason() + ".");
    }
    throw new IllegalStateException(
        "Cannot read " + origin.at(target) + ": " + response.trouble() + ".");
  }

  JsonObject checkpoint() {
    return get("/audit/checkpoint").object("checkpoint");
  }

  List<JsonObject> stampsFrom(long index) {
    return get("/audit/stamps?start=" + index).get("entries").objects();
  }

  void requireExtends(Checkpoint head, Checkpoint earlier) {
    head.requireExtends(
        earlier,
        earlier.size() >= head.size()
            ? List.of()
            : get("/audit/checkpoint?since=" + earlier.size() + "&size=" + head.size())
                .items("consistency"));
  }

  void feed(LogAudit audit, Runnable progress) {
    for (boolean hasMore = true; hasMore && !audit.isDone(); ) {
      List<JsonObject> page = get("/audit/entries?start=" + audit.next()).get("entries").objects();
      for (int i = 0; i < page.size() && !audit.isDone(); i++) {
        audit.add(new Entry(page.get(i)));
        progress.run();
      }
      hasMore = !page.isEmpty();
    }
    audit.finish();
  }

  /** All its pages as one, proved against the checkpoint. */
  JsonObject trail(String contentId, Checkpoint head) {
    List<Json> events = new ArrayList<>();
    for (long start = 0; start >= 0; ) {
      JsonObject page =
          get(
              "/audit/content/"
                  + UrlPaths.escapeText(contentId, "")
                  + "?size="
                  + head.size()
                  + "&start="
                  + start);
      events.addAll(page.items("auditEvents"));
      start =
          page.count("next") > start && page.count("next") < head.size() ? page.count("next") : -1;
    }
    return JsonObject.EMPTY
        .with("contentId", contentId)
        .with("auditEvents", new Json.Array(events))
        .with("checkpoint", head.json());
  }
}
