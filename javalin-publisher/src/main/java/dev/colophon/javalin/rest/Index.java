package dev.colophon.javalin.rest;

import dev.colophon.json.Json;
import dev.colophon.json.JsonObject;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The routes that describe the API: WordPress's index, one for each namespace, and OpenAPI. */
public final class Index {
  private final List<Route> routes;
  private final Function<Visit, JsonObject> about;

  private Index(List<Route> described, Function<Visit, JsonObject> about) {
    this.routes = new ArrayList<>(described);
    this.about = about;
  }

  /** The routes, with those that describe them. Takes what the index says of the site. */
  public static List<Route> around(List<Route> described, Function<Visit, JsonObject> about) {
    Index index = new Index(described, about);
    List<Route> own =
        new ArrayList<>(
            List.of(Route.of("GET", "/", "Describes the site and every route.", index::whole)));
    for (String namespace : index.namespaces()) {
      own.add(
          Route.of(
              "GET",
              '/' + namespace,
              "Describes the routes of " + namespace + ".",
              call -> index.part(call, namespace)));
    }
    own.add(OpenApi.route("/colophon/v1/openapi", index.routes));
    index.routes.addAll(0, own.stream().map(route -> route.openTo(Route.Access.ANYONE)).toList());
    return List.copyOf(index.routes);
  }

  private List<String> namespaces() {
    return routes.stream()
        .map(Route::namespace)
        .filter(namespace -> !namespace.isEmpty())
        .distinct()
        .toList();
  }

  private Reply whole(Call call) {
    return Reply.ok(
        about
            .apply(call.visit())
            .with("namespaces", Json.strings(namespaces()))
            .with("routes", byExpression(call.visit(), routes)));
  }

  private Reply part(Call call, String namespace) {
    return Reply.ok(
        JsonObject.EMPTY
            .with("namespace", namespace)
            .with(
                "routes",
                byExpression(
                    call.visit(),
                    routes.stream().filter(route -> route.namespace().equals(namespace)).toList()))
            .with("_links", JsonObject.EMPTY.with("up", call.link("/", false))));
  }

  private static JsonObject byExpression(Visit visit, List<Route> routes) {
    return JsonObject.of(
        routes.stream()
            .collect(
                Collectors.groupingBy(Route::expression, LinkedHashMap::new, Collectors.toList())),
        same -> describe(visit, same));
  }

  /** Takes the routes that share one path. */
  static JsonObject describe(Visit visit, List<Route> same) {
    Route first = same.get(0);
    JsonObject description =
        JsonObject.EMPTY
            .with("namespace", first.namespace())
            .with(
                "methods",
                Json.strings(same.stream().flatMap(route -> route.methods().stream()).toList()))
            .with(
                "endpoints",
                Json.array(
                    same,
                    route ->
                        JsonObject.EMPTY
                            .with("methods", Json.strings(route.methods()))
                            .with("args", args(route))));
    return first.placeholders().isEmpty()
        ? description.with(
            "_links",
            JsonObject.EMPTY.with(
                "self",
                Json.array(
                    List.of(first),
                    route -> JsonObject.EMPTY.with("href", visit.apiRoot() + route.path()))))
        : description;
  }

  private static JsonObject args(Route route) {
    JsonObject args = JsonObject.EMPTY;
    for (String name : route.placeholders()) {
      args =
          args.with(
              name,
              JsonObject.EMPTY
                  .with("type", name.equals("id") ? "integer" : "string")
                  .with("required", Json.of(false)));
    }
    for (Arg arg : route.args()) {
      args = args.with(arg.name(), arg.schema().with("required", Json.of(arg.isRequired())));
    }
    return args;
  }
}
