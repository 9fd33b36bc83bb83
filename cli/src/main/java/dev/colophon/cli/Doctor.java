package dev.colophon.cli;

import static java.util.Objects.requireNonNull;

import dev.colophon.Claim;
import dev.colophon.Status;
import dev.colophon.arp.Arp;
import dev.colophon.json.JsonReader;
import dev.colophon.jvm.Host;
import dev.colophon.jvm.Locations;
import dev.colophon.site.Observation;
import dev.colophon.text.Ascii;
import dev.colophon.text.Printable;
import dev.colophon.text.Timestamps;
import dev.colophon.text.Tokens;
import dev.colophon.text.Unicode;
import dev.colophon.web.Response;
import dev.colophon.web.Robots;
import dev.colophon.web.Url;
import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Explains what checks of a site saw, in terms of what its owner can change. */
final class Doctor {
  private static final Pattern IMAGE =
      Pattern.compile("(?i)<img\\b[^<>]{0,2000}?\\ssrc\\s*=\\s*[\"']?([^\"'\\s>]+)");
  private static final int MAX_PICTURES = 8;
  private static final Duration NEAR_EXPIRY = Duration.ofDays(14);
  private static final String REACH_FILTER =
      "Let requests for /.well-known/ and /robots.txt reach the filter, through any proxy and"
          + " without a login.";

  private final Host host;
  private final Observation page;
  private final Url url;
  private final Instant now;
  private final Set<Diagnosis> found = new LinkedHashSet<>();
  private final Set<String> documentsSeen = new HashSet<>();

  Doctor(Host host, Observation page) {
    this.host = host;
    this.page = page;
    this.url =
        requireNonNull(
            Url.parse(Objects.toString(page.response().redirectedTo(), page.report().subject())));
    this.now = page.report().checkedAt();
  }

  List<Diagnosis> examine() {
    page.report()
        .error()
        .ifPresent(
            error ->
                found.add(
                    Diagnosis.fault(
                        url + ": " + error, "Give the URL of a page that a stranger can read.")));
    if (!url.isSecure()) {
      found.add(
          Diagnosis.fault(
              "The site is on plain HTTP, so its keys do not count and no badge can be green.",
              "Serve it over HTTPS."));
    }
    page.report().warnings().forEach(warning -> found.add(Diagnosis.fault(warning, REACH_FILTER)));
    reasoning();
    training();
    documents(page);
    boolean anySigned = content(page);
    for (String picture : pictures()) {
      anySigned |= content(Observation.of(host, picture, now));
    }
    if (!anySigned) {
      found.add(
          Diagnosis.note(
              "Nothing here is signed. To sign it, list its path under signFiles or signPages. A"
                  + " response that sets a cookie, or is marked private or no-store, is not"
                  + " signed."));
    }
    return List.copyOf(found);
  }

  private void reasoning() {
    Optional<Claim> own =
        page.claims("arp").stream()
            .filter(claim -> claim.source().equals("well-known"))
            .findFirst();
    if (own.isEmpty()) {
      found.add(missingReasoning());
      return;
    }
    Claim claim = own.get();
    if (claim.status() != Status.VALID) {
      found.add(Diagnosis.fault("reasoning.json: " + claim.summary(), reasoningMend(claim)));
      return;
    }
    found.add(
        Diagnosis.ok("reasoning.json is signed with the key in the DNS of " + url.domain() + "."));
    Long expiry =
        claim.details().get("_arp_signature") instanceof Map<?, ?> block
            ? Timestamps.parse(String.valueOf(block.get("expires_at")))
            : null;
    if (expiry != null && expiry < now.plus(NEAR_EXPIRY).toEpochMilli()) {
      found.add(
          Diagnosis.fault(
              "reasoning.json expires on " + Timestamps.date(expiry) + ".", signAgain()));
    }
    claim.warnings().forEach(warning -> found.add(Diagnosis.note("reasoning.json: " + warning)));
  }

  private Diagnosis missingReasoning() {
    List<String> segments = Ascii.split(url.path(), '/');
    for (int depth = 2; depth <= Math.min(3, segments.size()); depth++) {
      String context = String.join("/", segments.subList(0, depth));
      if (!context.endsWith("/")
          && Observation.of(host, url.origin() + context + Arp.PATH, now).claims("arp").size()
              > 0) {
        return Diagnosis.fault(
            "The application is under the context path "
                + context
                + ", so it never sees /.well-known/ or /robots.txt.",
            "Deploy it at the root, or have a proxy send those two to "
                + context
                + "/.well-known/ and "
                + context
                + "/robots.txt.");
      }
    }
    return Diagnosis.fault(
        "The site has no " + Arp.PATH + ".",
        "Add the filter, mapped to /* in the root application. " + REACH_FILTER);
  }

  private String reasoningMend(Claim claim) {
    return switch (claim.code().orElse("")) {
      case "FAIL_NO_DNS" ->
          "Publish the record that colophon records prints. A new one can take an hour to be seen.";
      case "FAIL_DOMAIN_MISMATCH" ->
          "Add "
              + url.domain()
              + " to domains in colophon.json, and publish its record; or redirect it to the listed"
              + " name.";
      case "FAIL_EXPIRED" -> signAgain();
      case "FAIL_INVALID" ->
          "Compare the DNS record with what colophon records prints, and let nothing edit the file"
              + " after it is signed.";
      case "FAIL_NO_ARP", "FAIL_UNSIGNED_POLICY" ->
          "Let the filter serve this path, or write it with colophon sign --site-root.";
      default ->
          "Check the domain's name servers and the server's clock, or try another resolver with"
              + " --dns.";
    };
  }

  private static String signAgain() {
    return "The filter signs it daily, so look for a cache that ignores no-cache. On a static host,"
        + " run colophon sign --site-root again.";
  }

  private void training() {
    List<Claim> claims = page.claims("atpe");
    if (claims.isEmpty()) {
      found.add(
          Diagnosis.note(
              "Nothing is declared about AI training. To declare something, set aiTraining in"
                  + " colophon.json."));
      return;
    }
    for (Claim claim : claims) {
      String what = "The training policy (" + claim.source() + "): " + claim.summary();
      switch (claim.status()) {
        case VALID -> {}
        case UNSIGNED -> found.add(Diagnosis.note(what));
        case UNVERIFIED -> found.add(Diagnosis.fault(what, REACH_FILTER));
        case EXPIRED ->
            found.add(
                Diagnosis.fault(
                    what,
                    "Purge any cache in front of the site, and remove old hand-written"
                        + " declarations."));
        default ->
            found.add(
                Diagnosis.fault(
                    what,
                    "List "
                        + url.origin()
                        + " under domains in colophon.json, and remove any AI-Training headers or"
                        + " tags that the application sets itself."));
      }
    }
    List<String> valid =
        claims.stream().filter(claim -> claim.status() == Status.VALID).map(Claim::source).toList();
    if (!valid.isEmpty()) {
      found.add(
          Diagnosis.ok(
              "AI training is "
                  + Tokens.of(page.report().aiTraining())
                  + " here, signed in: "
                  + String.join(", ", valid)
                  + "."));
    }
    if (valid.contains("header")
        && !valid.contains("meta")
        && page.response().mediaType().equals("text/html")) {
      found.add(
          Diagnosis.note(
              "The page has no training tags. They are left out of a page that is compressed before"
                  + " the filter sees it, or has no doctype or head."));
    }
  }

  /** The public documents that a check read must be readable by an agent in a browser too. */
  private void documents(Observation observation) {
    boolean hasRobotsClaim =
        observation.claims("atpe").stream().anyMatch(claim -> claim.source().equals("robots"));
    observation
        .evidence()
        .http()
        .forEach(
            (address, response) -> {
              Url at = requireNonNull(Url.parse(address));
              boolean isJson =
                  !address.equals(observation.report().subject())
                      && Unicode.skim(response.body().bytes(0, 64))
                          .stripLeading()
                          .matches("(?s)[\\[{].*");
              boolean isRobots = hasRobotsClaim && at.path().equals(Robots.PATH);
              if (at.hasOriginOf(url)
                  && response.isSuccess()
                  && (isJson || isRobots)
                  && documentsSeen.add(at.path())) {
                String type = isJson ? "application/json" : "text/plain";
                if (!response.mediaType().equals(type) && !response.mediaType().endsWith("+json")) {
                  found.add(
                      Diagnosis.fault(
                          at.path()
                              + " is served as "
                              + Printable.quote(response.mediaType())
                              + ".",
                          "Serve it as " + type + "."));
                }
                cors(at.path(), response);
              }
            });
  }

  private void cors(String path, Response response) {
    if (!"*".equals(response.headers().get("access-control-allow-origin"))) {
      found.add(
          Diagnosis.fault(
              path + " does not allow every origin, so agents in browsers cannot read it.",
              "Send Access-Control-Allow-Origin: * with it, and let any proxy pass that on."));
    }
  }

  /** Returns whether the resource has, or announces, claims of its own. */
  private boolean content(Observation observation) {
    String path = requireNonNull(Url.parse(observation.report().subject())).path();
    Optional<Claim> lead = observation.report().lead();
    if (lead.isEmpty()) {
      return false;
    }
    Claim claim = lead.get();
    boolean isEmbedded =
        observation.claims("arr", "aioschema").stream()
            .anyMatch(any -> !any.source().equals("sidecar"));
    switch (claim.badge()) {
      case VERIFIED -> found.add(Diagnosis.ok(path + " is signed and unchanged."));
      case SIGNED ->
          found.add(
              Diagnosis.fault(
                  path + ": " + claim.summary(),
                  "Serve the key documents over HTTPS. " + REACH_FILTER));
      case ALTERED, SIMILAR ->
          found.add(
              Diagnosis.fault(
                  path
                      + (isEmbedded
                          ? " was changed after it was signed."
                          : " does not match its sidecar, and has no embedded claim: its metadata"
                              + " was stripped, or it was replaced."),
                  "Turn off image optimisation, metadata stripping and HTML rewriting in any CDN or"
                      + " proxy. On a static host, sign as the last step."));
      default ->
          found.add(
              Diagnosis.fault(
                  path + ": " + claim.summary(),
                  "Remove that claim from the file, or sign the original again."));
    }
    cors(path, observation.response());
    documents(observation);
    return true;
  }

  private List<String> pictures() {
    String html =
        page.response().mediaType().equals("text/html")
            ? Unicode.skim(page.response().body().bytes(0, JsonReader.MAX_BYTES))
            : "";
    return IMAGE
        .matcher(html)
        .results()
        .flatMap(
            image ->
                Stream.ofNullable(Locations.resolve(url, image.group(1).replace("&amp;", "&"))))
        .filter(url::hasOriginOf)
        .map(Url::toString)
        .distinct()
        .limit(MAX_PICTURES)
        .toList();
  }
}
