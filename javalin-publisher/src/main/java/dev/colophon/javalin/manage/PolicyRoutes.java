package dev.colophon.javalin.manage;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.colophon.javalin.publishing.Workshop;
import dev.colophon.javalin.rest.Arg;
import dev.colophon.javalin.rest.Call;
import dev.colophon.javalin.rest.Reply;
import dev.colophon.javalin.rest.RestError;
import dev.colophon.javalin.rest.Route;
import dev.colophon.json.Json;
import dev.colophon.json.JsonObject;
import dev.colophon.site.Policy;
import dev.colophon.site.Publication;
import dev.colophon.site.Settings;
import dev.colophon.site.SignedPolicy;
import dev.colophon.site.SiteException;
import dev.colophon.site.SiteState;
import java.io.IOException;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The training policies, which are the setting {@code aiTraining}. */
public record PolicyRoutes(Workshop workshop) {
  private static final String PATH = "/colophon/v1/policies";
  private static final String POLICIES = "policies";
  private static final int MAX_POLICIES = 200;

  public List<Route> routes() {
    Arg policies =
        Arg.object(POLICIES, "A policy, or just a permission, for each path.", List.of())
            .required();
    return List.of(
        Route.of("GET", PATH, "Gives the training policies.", call -> current()),
        Route.of("PUT POST", PATH, "Replaces the training policies.", this::replace)
            .taking(policies),
        Route.of(
                "POST",
                PATH + "/preview",
                "Shows how policies would be published for a path, and saves nothing.",
                this::preview)
            .taking(
                policies,
                Arg.text("path", 2000, "The path to show them for.").byDefault(Json.of("/"))));
  }

  private Reply current() {
    return Reply.ok(
        JsonObject.EMPTY.with(POLICIES, json(workshop.home().load().settings().policies())));
  }

  private Reply replace(Call call) throws IOException {
    workshop.home().savePolicies(json(read(call)));
    workshop.site().reload();
    return current();
  }

  private Reply preview(Call call) {
    SiteState site = call.visit().site();
    Publication trial =
        site.trying(
            site.settings().signingNothing(workshop.media().inForce(read(call))),
            call.visit().publication().origin(),
            call.now());
    SignedPolicy policy = trial.policyFor(Policy.encode(call.text("path").orElseThrow()));
    String tags = policy == null ? "" : policy.tags();
    int script = Math.max(0, tags.indexOf("<script"));
    String headers =
        policy == null
            ? ""
            : Stream.concat(policy.headers().stream(), policy.signals().stream())
                .map(header -> header.getKey() + ": " + header.getValue() + '\n')
                .collect(Collectors.joining());
    return Reply.ok(
        JsonObject.EMPTY
            .with("headers", headers)
            .with("meta", tags.substring(0, script).replace(">", ">\n"))
            .with("json_ld", tags.substring(script))
            .with("robots", new String(trial.robots(new byte[0]), UTF_8)));
  }

  /** Each path is read by itself first, so that every fault can stand beside its field. */
  private static List<Policy> read(Call call) {
    JsonObject given = call.args().object(POLICIES);
    if (given.names().size() > MAX_POLICIES) {
      throw RestError.invalid(POLICIES, "There are more than the limit of 200 policies.");
    }
    JsonObject fields = JsonObject.EMPTY;
    for (String path : given.names()) {
      try {
        Settings.readPolicies(given.only(path));
      } catch (SiteException e) {
        fields =
            fields.with(
                path,
                JsonObject.EMPTY.with(
                    e.field().equals("aiTraining") ? "path" : e.field(), e.advice()));
      }
    }
    try {
      return Settings.readPolicies(given);
    } catch (SiteException e) {
      throw RestError.invalid(
          JsonObject.EMPTY.with(POLICIES, String.valueOf(e.getMessage())),
          JsonObject.EMPTY.with("fields", fields));
    }
  }

  private static JsonObject json(List<Policy> policies) {
    return JsonObject.of(
        new TreeMap<>(policies.stream().collect(Collectors.toMap(Policy::path, policy -> policy))),
        Policy::toJson);
  }
}
