package dev.colophon.javalin.rest;

import dev.colophon.json.Json;
import dev.colophon.json.JsonObject;
import dev.colophon.json.JsonReader;
import dev.colophon.text.Ascii;
import dev.colophon.text.Tokens;
import java.util.ArrayList;
import java.util.List;

/** The routes as an OpenAPI 3.1 document. */
public final class OpenApi {
  private static final JsonObject COMPONENTS =
      JsonReader.readObject(
"""
{"securitySchemes": {"password": {"type": "http", "scheme": "basic", "description": "A user's name and an application password."}},
 "schemas": {"Error": {"type": "object", "required": ["code", "message", "data"], "properties": {
   "code": {"type": "string"}, "message": {"type": "string"},
   "data": {"type": "object", "required": ["status"], "properties": {"status": {"type": "integer"}}}}}},
 "responses": {"Error": {"description": "A refusal, with its cause.",
   "content": {"application/json": {"schema": {"$ref": "#/components/schemas/Error"}}}}}}
""");

  private OpenApi() {}

  /** The routes, with one at the path that describes them. */
  public static List<Route> around(List<Route> described, String path) {
    List<Route> all = new ArrayList<>(described);
    all.add(route(path, all));
    return List.copyOf(all);
  }

  /** The list is read at each request, so it may come to hold this route too. */
  static Route route(String path, List<Route> described) {
    return Route.of(
            "GET",
            path,
            "Describes the API in OpenAPI 3.1.",
            call -> Reply.ok(document(call.visit(), described)))
        .openTo(Route.Access.ANYONE);
  }

  private static JsonObject document(Visit visit, List<Route> routes) {
    JsonObject paths = JsonObject.EMPTY;
    for (Route route : routes) {
      for (String method : route.methods()) {
        paths =
            paths.with(
                route.path(),
                paths.object(route.path()).with(Ascii.lower(method), operation(route, method)));
      }
    }
    return JsonObject.EMPTY
        .with("openapi", "3.1.0")
        .with("info", JsonObject.EMPTY.with("title", "Colophon").with("version", "1"))
        .with("servers", new Json.Array(List.of(JsonObject.EMPTY.with("url", visit.apiRoot()))))
        .with("paths", paths)
        .with("components", COMPONENTS);
  }

  private static JsonObject operation(Route route, String method) {
    boolean hasBody = !method.equals("GET") && !method.equals("DELETE");
    List<Json> parameters = new ArrayList<>();
    route
        .placeholders()
        .forEach(
            name ->
                parameters.add(
                    parameter(
                        name, "path", true, typed(name.equals("id") ? "integer" : "string"))));
    if (!hasBody) {
      route
          .args()
          .forEach(
              arg ->
                  parameters.add(parameter(arg.name(), "query", arg.isRequired(), arg.schema())));
    }
    JsonObject password = JsonObject.EMPTY.with("password", Json.strings(List.of()));
    JsonObject success =
        JsonObject.EMPTY
            .with("description", "Success.")
            .with(
                "content",
                JsonObject.EMPTY.with(
                    route.body() == Route.Body.EVENT_STREAM
                        ? "text/event-stream"
                        : "application/json",
                    JsonObject.EMPTY));
    JsonObject operation =
        JsonObject.EMPTY
            .with("operationId", Ascii.lower(method) + route.path().replaceAll("\\W+", "_"))
            .with("summary", route.summary())
            .with("x-access", Tokens.of(route.access()))
            .with(
                "security",
                new Json.Array(
                    route.access() == Route.Access.ANYONE
                        ? List.of(JsonObject.EMPTY, password)
                        : List.of(password)))
            .with("parameters", new Json.Array(parameters))
            .with(
                "responses",
                JsonObject.EMPTY
                    .with(String.valueOf(route.status()), success)
                    .with(
                        "default", JsonObject.EMPTY.with("$ref", "#/components/responses/Error")));
    return hasBody && (!route.args().isEmpty() || route.body() == Route.Body.DOCUMENT)
        ? operation.with("requestBody", JsonObject.EMPTY.with("content", content(route)))
        : operation;
  }

  private static JsonObject content(Route route) {
    JsonObject fields =
        typed("object")
            .with("properties", Arg.schemas(route.args()))
            .with(
                "required",
                Json.strings(
                    route.args().stream().filter(Arg::isRequired).map(Arg::name).toList()));
    JsonObject content =
        JsonObject.EMPTY.with("application/json", JsonObject.EMPTY.with("schema", fields));
    if (route.body() != Route.Body.UPLOAD) {
      return content;
    }
    JsonObject form =
        fields.with(
            "properties",
            fields.object("properties").with("file", typed("string").with("format", "binary")));
    return (route.status() == 201 ? JsonObject.EMPTY : content)
        .with("multipart/form-data", JsonObject.EMPTY.with("schema", form))
        .with("application/octet-stream", JsonObject.EMPTY);
  }

  private static JsonObject typed(String type) {
    return JsonObject.EMPTY.with("type", type);
  }

  private static JsonObject parameter(
      String name, String place, boolean isRequired, JsonObject schema) {
    JsonObject parameter =
        JsonObject.EMPTY
            .with("name", name)
            .with("in", place)
            .with("required", Json.of(isRequired))
            .with("schema", schema);
    return schema.text("type").equals("array")
        ? parameter.with("explode", Json.of(false))
        : parameter;
  }
}
