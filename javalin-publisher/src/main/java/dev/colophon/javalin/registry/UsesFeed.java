package dev.colophon.javalin.registry;

import dev.colophon.audit.Entry;
import dev.colophon.audit.Step;
import dev.colophon.javalin.log.Log;
import dev.colophon.javalin.log.Term;
import dev.colophon.javalin.rest.Arg;
import dev.colophon.javalin.rest.Call;
import dev.colophon.javalin.rest.Reply;
import dev.colophon.javalin.rest.RestError;
import dev.colophon.json.Json;
import dev.colophon.json.JsonObject;
import dev.colophon.text.Printable;
import dev.colophon.web.UrlPaths;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** What was done with one domain's content, in JSON Feed 1.1, for its owner's feed reader. */
final class UsesFeed {
  private static final int LENGTH = 50;
  static final List<Arg> ARGS =
      List.of(
          Arg.text("domain", 253, "The owner's domain, such as studio.example.").required(),
          Arg.integer("before", 0, "Only entries before this index."));

  private UsesFeed() {}

  static Reply of(Call call, Log log) {
    String given = call.args().text("domain");
    String domain =
        Sources.parse(given.contains("://") ? given : "https://" + given.strip())
            .orElseThrow(
                () -> RestError.invalid("domain", "domain is not a name such as studio.example."))
            .domain();
    List<Entry> entries =
        new ArrayList<>(
            log.entries(
                log.index()
                    .before(
                        Term.uses(domain),
                        Math.min(log.head().size(), call.number("before").orElse(Long.MAX_VALUE)),
                        LENGTH)));
    Collections.reverse(entries);
    String url = call.url(call.path() + "?domain=" + UrlPaths.escapeText(domain, ""));
    return Reply.ok(
        JsonObject.EMPTY
            .with("version", "https://jsonfeed.org/version/1.1")
            .with("title", "Uses of content from " + domain)
            .with("feed_url", url)
            .withOptional(
                "next_url",
                entries.size() < LENGTH ? null : url + "&before=" + entries.get(LENGTH - 1).index())
            .with("items", Json.array(entries, entry -> item(call, entry))));
  }

  private static Json item(Call call, Entry entry) {
    JsonObject json = entry.json();
    JsonObject permission = json.object("permission");
    String title = entry.actor() + ' ' + deed(entry, json.text("sourceUri"));
    String text =
        title
            + '.'
            + (permission.isEmpty()
                ? ""
                : " Permission: "
                    + permission.text("permissionStatus")
                    + ". "
                    + permission.text("reason"))
            + (json.has("attribution") ? " Credit due: " + json.text("attribution") : "");
    return JsonObject.EMPTY
        .with("id", entry.hash())
        .with("url", call.url("/content/" + entry.contentId() + "/provenance"))
        .with("external_url", json.get("sourceUri"))
        .with("title", title)
        .with("content_text", text)
        .with("date_published", json.get("time"))
        .with(
            "_colophon",
            json.only("index", "type", "actor", "contentId", "permission", "attribution"));
  }

  private static String deed(Entry entry, String source) {
    if (entry.type() == Entry.Type.CONTENT) {
      return "registered " + source;
    }
    String name = Printable.quote(new Step(entry.record()).name());
    return switch (entry.type()) {
      case DATASET -> "put " + source + " in the dataset " + name;
      case MODEL -> "used " + source + " for the model " + name;
      default -> "applied " + name + " to " + source;
    };
  }
}
