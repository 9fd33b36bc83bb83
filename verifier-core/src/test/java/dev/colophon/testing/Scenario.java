package dev.colophon.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.colophon.Checker;
import dev.colophon.Claim;
import dev.colophon.FileSigner;
import dev.colophon.Report;
import dev.colophon.SignedFile;
import dev.colophon.check.Evidence;
import dev.colophon.check.EvidenceFile;
import dev.colophon.check.Need;
import dev.colophon.check.Options;
import dev.colophon.json.Json;
import dev.colophon.json.JsonObject;
import dev.colophon.json.JsonReader;
import dev.colophon.jvm.Host;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A made-up web, which a check sees through a replay. */
public final class Scenario {
  private static final Host HOST = new Host(null, null, null);

  private final String subject;
  private final Map<String, JsonObject> http = new LinkedHashMap<>();
  private final Map<String, JsonObject> dns = new LinkedHashMap<>();
  private JsonObject options = JsonObject.EMPTY;
  private Instant at = Samples.NOW;

  public Scenario(String subject, String type, byte[] body) {
    this.subject = subject;
    serve(subject, type, body);
  }

  public static Scenario ofFile(byte[] body) {
    return new Scenario(Samples.SITE + "/work", "application/octet-stream", body);
  }

  public static Scenario ofPage(String url, String html) {
    return new Scenario(url, "text/html", html.getBytes(UTF_8));
  }

  public Scenario serve(String url, String type, byte[] body) {
    http.put(
        url,
        JsonObject.EMPTY
            .with("status", Json.of(200))
            .with("headers", JsonObject.EMPTY.with("content-type", type))
            .with("base64", Base64.getEncoder().encodeToString(body)));
    return this;
  }

  public Scenario serve(String url, Object json) {
    return serve(url, "application/json", json.toString().getBytes(UTF_8));
  }

  public Scenario sidecar(String suffix, Object json) {
    return serve(subject + suffix, json);
  }

  public Scenario sidecars(SignedFile signed) {
    signed.sidecars().forEach(this::sidecar);
    return this;
  }

  public Scenario keysAt(String origin, FileSigner signer) {
    signer.keyDocuments().forEach((path, json) -> serve(origin + path, json));
    return this;
  }

  public Scenario redirect(String url, String to) {
    http.put(url, http.get(url).with("redirectedTo", to));
    return this;
  }

  public Scenario status(String url, int status) {
    http.put(url, JsonObject.EMPTY.with("status", Json.of(status)));
    return this;
  }

  public Scenario header(String name, String value) {
    JsonObject entry = http.get(subject);
    http.put(subject, entry.with("headers", entry.object("headers").with(name, value)));
    return this;
  }

  public Scenario fail(String url, String error) {
    http.put(url, JsonObject.EMPTY.with("error", error));
    return this;
  }

  public Scenario txt(String name, String... records) {
    return dns(
        name,
        JsonObject.EMPTY.with(
            "txt", Json.array(List.of(records), record -> Json.strings(List.of(record)))));
  }

  public Scenario dns(String name, JsonObject entry) {
    dns.put(name, entry);
    return this;
  }

  public Scenario option(String name, Json value) {
    options = options.with(name, value);
    return this;
  }

  public Scenario trust(String key) {
    return option("keys", Json.strings(List.of(key)));
  }

  public Scenario at(Instant instant) {
    at = instant;
    return this;
  }

  public String evidence() {
    return JsonObject.EMPTY
        .with("format", "colophon-evidence/1")
        .with("subject", subject)
        .with("at", at.toString())
        .with("options", options)
        .with("http", JsonObject.of(http, entry -> entry))
        .with("dns", JsonObject.of(dns, entry -> entry))
        .toString();
  }

  public Report report() {
    return run().report();
  }

  /** The report's only claim. */
  public Claim claim() {
    List<Claim> claims = report().claims();
    assertThat(claims).hasSize(1);
    return claims.get(0);
  }

  /** The URLs that the check asked for. */
  public Set<String> fetched() {
    Checker checker = Checker.of(subject, at.toEpochMilli(), Options.read(options));
    Evidence web = EvidenceFile.read(evidence());
    HOST.serve(
        () -> {
          List<Need<?>> open = new ArrayList<>();
          for (List<Need<?>> needs = checker.needs();
              !needs.isEmpty();
              needs = open.isEmpty() ? checker.needs() : List.of()) {
            needs.stream().filter(need -> !web.answer(need)).forEach(open::add);
          }
          return open;
        });
    return JsonReader.readObject(checker.evidence()).object("http").names();
  }

  private Checker run() {
    Checker checker = Checker.replaying(evidence());
    HOST.serve(checker::needs);
    return checker;
  }
}
