package dev.colophon.cli;

import dev.colophon.Checker;
import dev.colophon.Claim;
import dev.colophon.Report;
import dev.colophon.check.Evidence;
import dev.colophon.check.Need;
import dev.colophon.check.Options;
import dev.colophon.json.JsonObject;
import dev.colophon.jvm.FileContent;
import dev.colophon.jvm.Host;
import dev.colophon.media.Content;
import dev.colophon.text.Unicode;
import dev.colophon.web.Response;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;

/** A report, with the answers that led to it. */
record Observation(Report report, Evidence evidence) {
  static Observation of(Host host, String url, Instant now) {
    return run(host, Checker.of(url, now.toEpochMilli(), Options.DEFAULT));
  }

  /** Checks a file and these sidecars without any network. */
  static Observation offline(Host host, Path file, Map<String, byte[]> sidecars, Instant now)
      throws IOException {
    String url = file.toString().matches("(?is).*\\.html?") ? "file:///file.html" : "file:///file";
    Evidence evidence = new Evidence(url, now.toEpochMilli(), Options.DEFAULT);
    evidence.http().put(url, served(FileContent.open(file)));
    sidecars.forEach(
        (suffix, sidecar) -> evidence.http().put(url + suffix, served(Content.of(sidecar))));
    return run(host, Checker.replaying(evidence));
  }

  /** Checks a reasoning.json against the domain's real DNS. */
  static Observation ofReasoning(Host host, String json, String domain, Instant now) {
    Checker checker =
        Checker.of(
            "file:///reasoning.json",
            now.toEpochMilli(),
            Options.read(JsonObject.EMPTY.with("domain", domain)));
    ((Need.Fetch) checker.needs().get(0)).answer(served(Content.of(Unicode.utf8(json))));
    return run(host, checker);
  }

  private static Observation run(Host host, Checker checker) {
    host.serve(checker::needs);
    return new Observation(checker.report(), checker.seen());
  }

  private static Response served(Content content) {
    return new Response(200, Map.of(), content, null, null);
  }

  /** What the subject answered. */
  Response response() {
    return evidence.http().values().stream().findFirst().orElse(Response.NOT_FOUND);
  }

  List<Claim> claims(String... protocols) {
    return report.claims().stream()
        .filter(claim -> List.of(protocols).contains(claim.protocol()))
        .toList();
  }
}
