package dev.colophon.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import dev.colophon.json.Json;
import dev.colophon.json.JsonObject;
import dev.colophon.json.JsonReader;
import java.io.IOException;
import java.net.URI;
import java.util.Base64;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;

/** A registry's look-ups and anchors, as its clients see them. It believes what it is given. */
public final class LoopbackRegistry implements AutoCloseable {
  public static final String LOOKUP = "/content/lookup";
  public static final String ANCHORS = "/audit/anchors";
  public static final String SERVICE = "log";
  public static final String USER = "ada";
  public static final String PASSWORD = "wxyz 1234 abcd";

  private record Entry(String sha256, String phash, String manifest) {
    int distance(Map<String, String> query) {
      if (sha256.equals("sha256-" + query.get("sha256"))) {
        return 0;
      }
      return phash.isEmpty() || !query.containsKey("phash")
          ? Integer.MAX_VALUE
          : Long.bitCount(
              Long.parseUnsignedLong(phash, 16) ^ Long.parseUnsignedLong(query.get("phash"), 16));
    }
  }

  public final LoopbackSite site = new LoopbackSite();
  public final List<Map<String, String>> queries = new CopyOnWriteArrayList<>();
  public final List<JsonObject> anchors = new CopyOnWriteArrayList<>();

  private final List<Entry> entries = new CopyOnWriteArrayList<>();

  public LoopbackRegistry() throws IOException {
    site.on(LOOKUP, this::lookUp)
        .on(ANCHORS, this::anchor)
        .serve(
            "/.well-known/aioschema-anchor.json",
            "application/json",
            "{\"schemes\": [\"log\"], \"verification_endpoint\": \"/audit/anchors/{anchor_id}\"}");
  }

  public URI url() {
    return URI.create(site.origin("registry.localhost"));
  }

  public LoopbackRegistry register(String manifest) {
    return registerAs(manifest, manifest);
  }

  /** Files any text under the hashes that a manifest states. */
  public LoopbackRegistry registerAs(String manifest, String text) {
    JsonObject json = JsonReader.readObject(manifest);
    entries.add(
        new Entry(
            json.object("core").text("hash_original"),
            json.object("extensions").object("soft_binding").text("fingerprint"),
            text));
    return this;
  }

  public void answer(String path, int status, String json) {
    site.on(path, exchange -> send(exchange, status, json));
  }

  private void lookUp(HttpExchange exchange) throws IOException {
    Map<String, String> query = new HashMap<>();
    for (String pair : exchange.getRequestURI().getQuery().split("&", -1)) {
      query.put(pair.substring(0, pair.indexOf('=')), pair.substring(pair.indexOf('=') + 1));
    }
    queries.add(query);
    int most = Integer.parseInt(query.getOrDefault("distance", "0"));
    List<Entry> near =
        entries.stream()
            .filter(entry -> entry.distance(query) <= most)
            .sorted(Comparator.comparing(entry -> entry.distance(query)))
            .limit(10)
            .toList();
    Json matches =
        Json.array(
            near,
            entry ->
                JsonObject.EMPTY
                    .with("canonicalId", "https://unproved.example/work")
                    .with("distance", Json.of(entry.distance(query)))
                    .with("registeredAt", "1999-01-01T00:00:00Z")
                    .with("manifest", entry.manifest()));
    send(exchange, 200, JsonObject.EMPTY.with("matches", matches).toString());
  }

  private void anchor(HttpExchange exchange) throws IOException {
    String login = Base64.getEncoder().encodeToString((USER + ':' + PASSWORD).getBytes(UTF_8));
    if (!("Basic " + login).equals(exchange.getRequestHeaders().getFirst("Authorization"))) {
      exchange.getResponseHeaders().set("WWW-Authenticate", "Basic realm=\"registry\"");
      send(exchange, 401, "{}");
      return;
    }
    JsonObject request = JsonReader.readObject(exchange.getRequestBody().readAllBytes());
    anchors.add(request);
    String record =
        request
            .with("anchor_reference", "aios-anchor:" + SERVICE + ':' + anchors.size())
            .with("timestamp", "2026-01-01T00:00:00Z")
            .toString();
    answer(ANCHORS + '/' + anchors.size(), 200, record);
    send(exchange, 201, record);
  }

  private static void send(HttpExchange exchange, int status, String json) throws IOException {
    byte[] body = json.getBytes(UTF_8);
    exchange.getResponseHeaders().set("Content-Type", "application/json");
    exchange.getResponseHeaders().set("Access-Control-Allow-Origin", "*");
    exchange.sendResponseHeaders(status, body.length);
    exchange.getResponseBody().write(body);
  }

  @Override
  public void close() {
    site.close();
  }
}
