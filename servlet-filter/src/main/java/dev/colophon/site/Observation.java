package dev.colophon.site;

import dev.colophon.Checker;
import dev.colophon.Claim;
import dev.colophon.Report;
import dev.colophon.check.Evidence;
import dev.colophon.check.Need;
import dev.colophon.check.Options;
import dev.colophon.json.Json;
import dev.colophon.json.JsonObject;
import dev.colophon.jvm.FileContent;
import dev.colophon.jvm.Host;
import dev.colophon.jvm.Locations;
import dev.colophon.media.Content;
import dev.colophon.text.Unicode;
import dev.colophon.web.Response;
import dev.colophon.web.Url;
import dev.colophon.web.UrlPaths;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** A report, with the answers that led to it. */
public record Observation(Report report, Evidence evidence) {
  public static Observation of(Host host, String url, Instant now) {
    return run(host, Checker.of(url, now.toEpochMilli(), Options.DEFAULT));
  }

  /** Checks a file and these sidecars without any network. */
  public static Observation offline(Host host, Path file, Map<String, byte[]> sidecars, Instant now)
      throws IOException {
    String url = Locations.isPage(file) ? "file:///file.html" : "file:///file";
    Evidence evidence = new Evidence(url, now.toEpochMilli(), Options.DEFAULT);
    evidence.http().put(url, Response.of(FileContent.open(file)));
    sidecars.forEach(
        (suffix, sidecar) -> evidence.http().put(url + suffix, Response.of(Content.of(sidecar))));
    return run(host, Checker.replaying(evidence));
  }

  /** Checks a URL that a stranger gave. */
  public static Observation ofStrangers(Host host, Url url, boolean allowsPrivate, Instant now) {
    Options options =
        Options.read(JsonObject.EMPTY.with(Options.Flag.TDM_FILE.member, Json.of(true)));
    Checker checker = Checker.of(url.toString(), now.toEpochMilli(), options);
    host.serve(checker::needs, allowsPrivate);
    return new Observation(checker.report(), checker.seen());
  }

  /** Checks bytes and their sidecars. Sites are asked for keys, and no local file is read. */
  public static Observation ofUpload(
      Host host, String name, Content file, Map<String, byte[]> sidecars, Instant now) {
    String url = "file:///" + UrlPaths.escapeText(name, "");
    Checker checker = Checker.of(url, now.toEpochMilli(), Options.DEFAULT);
    host.serve(
        () -> {
          List<Need<?>> forHost = new ArrayList<>();
          for (List<Need<?>> needs = checker.needs();
              !needs.isEmpty();
              needs = forHost.isEmpty() ? checker.needs() : List.of()) {
            for (Need<?> need : needs) {
              if (need instanceof Need.Fetch fetch && fetch.url.isFile()) {
                fetch.answer(
                    fetch.isSubject
                        ? Response.of(file)
                        : sidecars.entrySet().stream()
                            .filter(sidecar -> fetch.url.path().endsWith(sidecar.getKey()))
                            .map(sidecar -> Response.of(Content.of(sidecar.getValue())))
                            .findFirst()
                            .orElse(Response.NOT_FOUND));
              } else {
                forHost.add(need);
              }
            }
          }
          return forHost;
        });
    return new Observation(checker.report(), checker.seen());
  }

  /** Checks a reasoning.json against the domain's real DNS. */
  static Observation ofReasoning(Host host, String json, String domain, Instant now) {
    Checker checker =
        Checker.of(
            "file:///reasoning.json",
            now.toEpochMilli(),
            Options.read(JsonObject.EMPTY.with("domain", domain)));
    ((Need.Fetch) checker.needs().get(0)).answer(Response.of(Content.of(Unicode.utf8(json))));
    return run(host, checker);
  }

  private static Observation run(Host host, Checker checker) {
    host.serve(checker::needs);
    return new Observation(checker.report(), checker.seen());
  }

  /** What the subject answered. */
  public Response response() {
    return evidence.http().values().stream().findFirst().orElse(Response.NOT_FOUND);
  }

  public List<Claim> claims(String... protocols) {
    return report.claims().stream()
        .filter(claim -> List.of(protocols).contains(claim.protocol()))
        .toList();
  }
}
