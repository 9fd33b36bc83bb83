package dev.colophon.peac;

import dev.colophon.check.Inquiry;
import dev.colophon.check.Need;
import dev.colophon.check.Probe;
import dev.colophon.check.Subject;
import dev.colophon.json.Json;
import dev.colophon.json.JsonObject;
import dev.colophon.json.JsonReader;
import dev.colophon.json.JsonWriter;
import dev.colophon.media.Content;
import dev.colophon.text.Ascii;
import dev.colophon.text.BadInputException;
import dev.colophon.text.Unicode;
import dev.colophon.web.Response;
import dev.colophon.web.ServerEvent;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Section 6: finds the attributions in a response's body. */
final class Carriers {
  static final String BODY_MEMBER = "peac_attribution";
  static final String META_MEMBER = "org.peacprotocol/attribution";
  static final String EVENT = "peac:attribution";
  static final int MAX_BODY = 16 << 20;

  /** An attribution's text, and the output that it came with. */
  record Carried(String text, Output output) {}

  private Carriers() {}

  /** A body that should be a JWS or JSON, cut at the limit for a document. */
  static String textOf(Response response) {
    byte[] bytes = response.body().bytes(0, Need.Fetch.DOCUMENT_BYTES);
    try {
      return Unicode.decodeFile(bytes).trim();
    } catch (BadInputException notText) {
      return Ascii.ofBytes(bytes);
    }
  }

  /**
   * Searches a JWS, JSON or an event stream.
   *
   * @throws BadInputException if the body has an attribution's mark, but cannot be read
   */
  static List<Carried> inBody(Inquiry inquiry) {
    Subject subject = inquiry.subject();
    Content body = subject.content();
    String opening = Probe.opening(body);
    if (Jws.announcesAttribution(opening)) {
      return List.of(new Carried(textOf(subject.response()), Output.NONE));
    }
    String type = subject.response().mediaType();
    boolean isStream =
        type.equals("text/event-stream")
            || (type.isEmpty()
                && (opening.startsWith("data:")
                    || opening.startsWith("event:")
                    || opening.startsWith("id:")));
    // A page that looks like JSON is still shown, and run, as a page.
    if (!isStream && (subject.page() != null || type.endsWith("xml") || !opening.startsWith("{"))) {
      return List.of();
    }
    if (body.length() > MAX_BODY) {
      inquiry.warn(
          "It was not searched for an attribution: it is longer than the limit of 16 MiB.");
      return List.of();
    }
    JsonObject small = subject.json();
    if (small != null) {
      return inJson(small);
    }
    String skimmed = Unicode.skim(body.bytes());
    if (isStream) {
      return skimmed.contains(EVENT) || skimmed.contains(META_MEMBER)
          ? inStream(Unicode.decodeFile(body.bytes()))
          : List.of();
    }
    boolean isMarked =
        skimmed.contains('"' + BODY_MEMBER + '"') || skimmed.contains('"' + META_MEMBER + '"');
    return isMarked && !type.contains("ndjson") && !skimmed.contains("}\n{")
        ? inJson(Unicode.decodeFile(body.bytes()))
        : List.of();
  }

  private static List<Carried> inJson(String text) {
    return inJson(JsonReader.asObject(JsonReader.readBody(text)));
  }

  private static List<Carried> inJson(JsonObject json) {
    JsonObject evidence = json.object("evidence");
    if (json.text("type").equals(Schema.TYPE)
        || (evidence.has("sources") && evidence.has("derivation_type"))) {
      return List.of(new Carried(json.toString(), Output.NONE));
    }
    List<Carried> found = new ArrayList<>();
    if (json.has(BODY_MEMBER)) {
      Json content = json.get("content");
      byte[] bytes =
          content instanceof Json.Text text ? Unicode.utf8(text.value()) : Form.sorted(content);
      found.add(
          new Carried(
              textOf(json.get(BODY_MEMBER)),
              !json.has("content")
                  ? Output.NONE
                  : new Output(
                      "\"content\" member",
                      List.of(new Form(Content.of(bytes))),
                      !json.without("content", BODY_MEMBER).isEmpty())));
    }
    JsonObject result = json.has("result") ? json.object("result") : json;
    if (result.object("_meta").has(META_MEMBER)) {
      boolean hasOthers = json.has("result") && !json.without("jsonrpc", "id", "result").isEmpty();
      found.add(
          new Carried(
              textOf(result.object("_meta").get(META_MEMBER)), textItems(result, hasOthers)));
    }
    return found;
  }

  private static String textOf(Json value) {
    return value instanceof Json.Text text ? text.value().trim() : JsonWriter.compact(value);
  }

  private static Output textItems(JsonObject result, boolean hasOthers) {
    List<String> texts = new ArrayList<>();
    boolean isBare = true;
    for (JsonObject item : result.get("content").objects()) {
      if (item.text("type").equals("text")) {
        texts.add(item.text("text"));
        // An annotation could keep a piece of the text from the reader.
        isBare &= item.string("text") != null && item.without("type", "text").isEmpty();
      }
    }
    boolean leavesOut =
        hasOthers
            || !isBare
            || texts.size() != result.items("content").size()
            || !result.without("content", "_meta", "isError").isEmpty();
    return texts.isEmpty()
        ? Output.NONE
        : Output.joined("text of the MCP result", texts, leavesOut);
  }

  private static List<Carried> inStream(String stream) {
    List<String> attributions = new ArrayList<>();
    List<String> others = new ArrayList<>();
    Set<String> types = new HashSet<>();
    for (ServerEvent event : ServerEvent.readAll(stream)) {
      if (event.type().equals(EVENT)) {
        attributions.add(event.data().trim());
      } else {
        others.add(event.data());
        types.add(event.type().isEmpty() ? "message" : event.type());
      }
    }
    // No hash covers the types, and a client drops the events of a type that it does not listen
    // for.

    Output output =
        attributions.isEmpty() || others.isEmpty()
            ? Output.NONE
            : Output.joined("data of the other events", others, types.size() > 1);
    List<Carried> found = new ArrayList<>();
    for (String attribution : attributions) {
      found.add(new Carried(attribution, output));
    }
    // MCP over HTTP answers with a stream whose events are its messages.
    for (String data : others) {
      for (Carried carried :
          data.contains('"' + META_MEMBER + '"') && data.startsWith("{")
              ? inJson(data)
              : List.<Carried>of()) {
        Output own = carried.output();
        found.add(
            new Carried(
                carried.text(),
                new Output(own.part(), own.forms(), own.leavesOut() || others.size() > 1)));
      }
    }
    return found;
  }
}
