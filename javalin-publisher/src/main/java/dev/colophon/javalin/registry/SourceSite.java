package dev.colophon.javalin.registry;

import dev.colophon.atpe.Atpe;
import dev.colophon.javalin.rest.RestError;
import dev.colophon.json.Json;
import dev.colophon.json.JsonObject;
import dev.colophon.json.JsonReader;
import dev.colophon.jvm.Host;
import dev.colophon.text.BadInputException;
import dev.colophon.web.Response;
import dev.colophon.web.Robots;
import dev.colophon.web.Url;
import dev.colophon.web.UrlPaths;
import java.util.List;
import java.util.Optional;

/** Asks a source's own site what it declares now. Nobody else can grant rights to its work. */
record SourceSite(Host host, Url site, boolean mayBePrivate) {
  /** Asking a site counts as this many questions against the caller's rate limit. */
  static final int COST = 100;

  /** The member of a permission's entry that holds the site's rules for the training agent. */
  static final String ROBOTS = "robots";

  /** The record as the site serves it, or empty if the site has replaced it or does not have it. */
  Optional<JsonObject> current(JsonObject record) {
    return served(record.text("permissionId"))
        .filter(
            served ->
                Permissions.isSame(served, record) && Permissions.successorOf(served) == null);
  }

  /** Whatever the site has under the id. */
  Optional<JsonObject> served(String id) {
    Response response = get(site.at(Atpe.VERIFY_PATH + "?policyId=" + UrlPaths.escapeText(id, "")));
    // A refusal or a rate limit does not say that there is no such record.
    if (!response.isSuccess() && response.status() != 404 && response.status() != 410) {
      throw unreachable(response.trouble());
    }
    if (response.redirectedTo() != null && !site.hasOriginOf(Url.parse(response.redirectedTo()))) {
      throw unreachable("it redirects to another origin");
    }
    if (!response.isSuccess()) {
      return Optional.empty();
    }
    try {
      return Optional.of(JsonReader.readObject(response.body().bytes()));
    } catch (BadInputException e) {
      throw unreachable("its answer is not a record");
    }
  }

  /** A policy for a whole site must not grant the paths that its robots.txt closes. */
  JsonObject robots() {
    Response response = get(site.at(Robots.PATH));
    if (response.isFailure() || response.status() == 429) {
      throw unreachable("for robots.txt, " + response.trouble());
    }
    List<Robots.Line> rules =
        response.isSuccess()
            ? new Robots(response.body()).rulesFor(Robots.TRAINING_AGENT, List.of())
            : List.of();
    return JsonObject.EMPTY.with(
        ROBOTS, Json.array(rules, rule -> Json.of(rule.name() + ':' + rule.value())));
  }

  static boolean allows(JsonObject entry, Url source) {
    return Robots.allows(
        entry.texts(ROBOTS).stream()
            .map(rule -> rule.split(":", 2))
            .map(rule -> new Robots.Line(rule[0], rule[rule.length - 1]))
            .toList(),
        source.path() + source.query());
  }

  private Response get(Url url) {
    if (!site.isSecure()) {
      throw new RestError(
          422,
          "registry_source_insecure",
          "Anyone on the way could answer for a plain http site, so the source must be https.");
    }
    if (site.isPrivate() && !mayBePrivate) {
      throw new RestError(
          422,
          "registry_source_private",
          "The source is on a private address, and the server was started without"
              + " --allow-private.");
    }
    return host.get(url, mayBePrivate);
  }

  private RestError unreachable(String why) {
    return new RestError(
        424,
        "registry_source_unreachable",
        "Could not ask " + site.authority() + " for its policy: " + why + ".");
  }
}
