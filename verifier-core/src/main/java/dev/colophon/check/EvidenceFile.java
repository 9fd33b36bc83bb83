package dev.colophon.check;

import dev.colophon.json.Json;
import dev.colophon.json.JsonObject;
import dev.colophon.json.JsonReader;
import dev.colophon.json.JsonWriter;
import dev.colophon.media.Content;
import dev.colophon.text.Ascii;
import dev.colophon.text.BadInputException;
import dev.colophon.text.Base64Codec;
import dev.colophon.text.Printable;
import dev.colophon.text.Timestamps;
import dev.colophon.text.Unicode;
import dev.colophon.web.DnsMessage;
import dev.colophon.web.Response;
import dev.colophon.web.TxtAnswer;
import dev.colophon.web.Url;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The format {@code colophon-evidence/1}. Unknown members are ignored. */
public final class EvidenceFile {
  private static final String FORMAT = "colophon-evidence/1";
  private static final int MAX_BODY = 64 << 20;

  private EvidenceFile() {}

  /**
   * Reads a file's text.
   *
   * @throws BadInputException with the cause
   */
  public static Evidence read(String text) {
    JsonObject json = JsonReader.readObject(text.startsWith("\uFEFF") ? text.substring(1) : text);
    if (!json.text("format").equals(FORMAT)) {
      throw BadInputException.malformed(
          json.has("format")
              ? "its format is " + Printable.quote(json.text("format")) + ", not " + FORMAT
              : "it does not have the format " + FORMAT);
    }
    Long at = Timestamps.parseWritable(json.string("at"));
    if (at == null || json.text("subject").isEmpty()) {
      throw BadInputException.malformed(
          at == null ? "its \"at\" is not an instant" : "it has no subject");
    }
    // A replay costs no request, so it reads whatever was saved unless the check did not ask for
    // it.
    JsonObject options =
        JsonObject.EMPTY
            .with(Options.Flag.TDM_FILE.member, Json.of(true))
            .withAll(json.object("options"));
    Evidence evidence = new Evidence(json.text("subject"), at, Options.read(options));
    for (String key : json.object("http").names()) {
      Url url = Url.parse(key);
      evidence
          .http()
          .put(
              url == null ? key : url.toString(),
              readResponse(key, json.object("http").object(key)));
    }
    for (String name : json.object("dns").names()) {
      evidence.dns().put(DnsMessage.plainName(name), readAnswer(json.object("dns").object(name)));
    }
    for (String reference : json.object("anchors").names()) {
      evidence.anchors().put(reference, json.object("anchors").object(reference));
    }
    return evidence;
  }

  private static Response readResponse(String url, JsonObject entry) {
    if (entry.has("error")) {
      return Response.failed(entry.text("error"));
    }
    Integer status = entry.integer("status");
    byte[] body =
        entry.has("base64")
            ? Base64Codec.decode(entry.text("base64"))
            : Unicode.utf8(entry.text("text"));
    if (status == null || body == null) {
      throw BadInputException.malformed(
          "its entry for "
              + Printable.quote(url)
              + (status == null ? " has no status" : " has broken base64"));
    }
    Map<String, String> headers = new LinkedHashMap<>();
    for (String name : entry.object("headers").names()) {
      headers.put(Ascii.lower(name), entry.object("headers").text(name));
    }
    return new Response(status, headers, Content.of(body), entry.string("redirectedTo"), null);
  }

  private static TxtAnswer readAnswer(JsonObject entry) {
    if (entry.has("error")) {
      return TxtAnswer.failed(entry.text("error"));
    }
    List<List<String>> records = new ArrayList<>();
    for (Json record : entry.items("txt")) {
      List<String> strings = new ArrayList<>();
      for (Json string : record instanceof Json.Array array ? array.items() : List.of(record)) {
        strings.add(string instanceof Json.Text text ? text.value() : "");
      }
      records.add(strings);
    }
    String cname = entry.string("cname");
    return new TxtAnswer(
        records, cname == null ? null : DnsMessage.plainName(cname), entry.isTrue("dnssec"), null);
  }

  /**
   * The file's text.
   *
   * @throws BadInputException if a body is too large to save
   */
  public static String write(Evidence evidence) {
    JsonObject json =
        JsonObject.EMPTY
            .with("format", FORMAT)
            .with("subject", evidence.subject())
            .with("at", Timestamps.format(evidence.at()))
            .with("options", evidence.options().toJson())
            .with("http", JsonObject.of(evidence.http(), EvidenceFile::write))
            .with("dns", JsonObject.of(evidence.dns(), EvidenceFile::write));
    return JsonWriter.pretty(
        evidence.anchors().isEmpty()
            ? json
            : json.with("anchors", JsonObject.of(evidence.anchors(), record -> record)));
  }

  private static Json write(Response response) {
    if (response.error() != null) {
      return JsonObject.EMPTY.withOptional("error", response.error());
    }
    if (response.body().length() > MAX_BODY) {
      throw BadInputException.overLimit(
          "the subject is larger than the 64 MiB that an evidence file holds");
    }
    JsonObject entry =
        JsonObject.EMPTY
            .with("status", Json.of(response.status()))
            .with(
                "headers", JsonObject.of(response.headers(), Json.Text::new).without("set-cookie"))
            .withOptional("redirectedTo", response.redirectedTo());
    byte[] body = response.body().bytes();
    try {
      String text = Unicode.decodeUtf8(body);
      if (text.indexOf('\0') < 0) {
        return entry.with("text", text);
      }
      return entry.with("base64", Base64Codec.standard(body));
    } catch (BadInputException notText) {
      return entry.with("base64", Base64Codec.standard(body));
    }
  }

  private static Json write(TxtAnswer answer) {
    return answer.error() != null
        ? JsonObject.EMPTY.withOptional("error", answer.error())
        : JsonObject.EMPTY
            .with("txt", Json.array(answer.records(), Json::strings))
            .withOptional("cname", answer.cname())
            .with("dnssec", Json.of(answer.dnssec()));
  }
}
