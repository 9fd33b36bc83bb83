package dev.colophon.javalin.rest;

import static java.util.Objects.requireNonNull;

import dev.colophon.javalin.store.User;
import dev.colophon.json.Json;
import dev.colophon.json.JsonObject;
import dev.colophon.json.JsonWriter;
import dev.colophon.servlet.SiteAccess;
import dev.colophon.text.Unicode;
import dev.colophon.web.UrlPaths;
import io.javalin.http.Context;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Finds a request's route, checks who asks and with what, and writes the answer. */
public final class Api {
  public static final String PREFIX = "/wp-json";

  private final Map<Route, Pattern> routes = new LinkedHashMap<>();
  private final Path incoming;
  private final long maxUpload;

  /** Takes the folder in which uploads wait, and the most bytes that one may have. */
  public Api(List<Route> routes, Path incoming, long maxUpload) {
    routes.forEach(route -> this.routes.put(route, route.pattern()));
    this.incoming = incoming;
    this.maxUpload = maxUpload;
  }

  /** The route that a request asks for, unless it is not for the API. */
  public static Optional<String> routeOf(Context http, String decodedPath) {
    String query = Objects.toString(http.queryString(), "");
    String route =
        UrlPaths.isWithin(decodedPath, PREFIX)
            ? decodedPath.substring(PREFIX.length())
            : (decodedPath.equals("/") || decodedPath.equals("/index.php"))
                    && query.contains("rest_route")
                ? Parameters.ofQuery(query).string("rest_route")
                : null;
    return Optional.ofNullable(route)
        .map(
            path ->
                path.length() > 1 && path.endsWith("/")
                    ? path.substring(0, path.length() - 1)
                    : path)
        .map(path -> path.isEmpty() ? "/" : path);
  }

  public void answer(Visit visit, String path) throws IOException {
    JsonObject query = Parameters.ofQuery(visit.http().queryString());
    Reply reply;
    try (Uploads uploads = new Uploads(visit.http().req(), incoming, maxUpload)) {
      String method = methodOf(visit.http(), query);
      reply =
          method.equals("OPTIONS")
              ? describe(visit, path)
              : call(visit, method, path, query, uploads);
      reply = Shaping.apply(reply, query, link -> follow(visit, link, uploads));
    } catch (RestError e) {
      reply = Shaping.apply(e.reply(), query, link -> Json.Literal.NULL);
    }
    write(visit.http(), reply);
  }

  /** Only a POST may stand for another method, so no link can change anything. */
  private static String methodOf(Context http, JsonObject query) {
    String method = http.req().getMethod();
    String meant =
        method.equals("POST")
            ? Objects.toString(
                    query.string("_method"),
                    Objects.toString(http.header("X-HTTP-Method-Override"), method))
                .strip()
                .toUpperCase(Locale.ROOT)
            : method;
    return meant.equals("HEAD") ? "GET" : meant;
  }

  private Reply call(Visit visit, String method, String path, JsonObject query, Uploads uploads)
      throws IOException {
    Route route =
        at(path).stream()
            .filter(candidate -> candidate.methods().contains(method))
            .findFirst()
            .orElseThrow(Api::noRoute);
    // Before the body is read, so that strangers cannot make the server take uploads.
    User user = visit.caller().user();
    if (route.access() != Route.Access.ANYONE
        && (user == null
            || (route.access() == Route.Access.ADMINISTRATOR && !user.isAdministrator()))) {
      throw RestError.refused(
          user,
          route.refusal(),
          user == null
              ? "You are not currently logged in."
              : "Sorry, only an administrator may do that.");
    }
    boolean takesFile = route.body() == Route.Body.UPLOAD;
    JsonObject body =
        method.equals("GET")
            ? JsonObject.EMPTY
            : uploads.isForm()
                ? uploads.readForm(takesFile, route.args().stream().map(Arg::name).toList())
                : takesFile && uploads.isRawFile()
                    ? JsonObject.EMPTY
                    : Parameters.ofBody(visit.http().req());
    Matcher found = requireNonNull(routes.get(route)).matcher(path);
    Map<String, String> placeholders =
        found.matches()
            ? route.placeholders().stream().collect(Collectors.toMap(name -> name, found::group))
            : Map.of();
    return route
        .handler()
        .handle(
            new Call(
                visit,
                path,
                placeholders,
                route.body() == Route.Body.DOCUMENT
                    ? body
                    : Validation.check(route.args(), query, body),
                uploads));
  }

  /**
   * An embedded resource is asked for as the same caller, so it shows no more than a request would.
   */
  private Json follow(Visit visit, String link, Uploads uploads) {
    try {
      return requireNonNull(
          call(
                  visit,
                  "GET",
                  link.substring(visit.apiRoot().length()),
                  JsonObject.EMPTY.with("context", "embed"),
                  uploads)
              .body());
    } catch (RestError e) {
      return requireNonNull(e.reply().body());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Reply describe(Visit visit, String path) {
    List<Route> found = at(path);
    if (found.isEmpty()) {
      throw noRoute();
    }
    return Reply.ok(Index.describe(visit, found))
        .with(
            "Allow",
            found.stream()
                .flatMap(route -> route.methods().stream())
                .collect(Collectors.joining(", ")))
        .with("Access-Control-Allow-Methods", "OPTIONS, GET, POST, PUT, PATCH, DELETE")
        .with(
            "Access-Control-Allow-Headers",
            "Authorization, Content-Disposition, Content-Type, Last-Event-ID,"
                + " X-HTTP-Method-Override");
  }

  private List<Route> at(String path) {
    return routes.entrySet().stream()
        .filter(route -> route.getValue().matcher(path).matches())
        .map(Map.Entry::getKey)
        .toList();
  }

  private static RestError noRoute() {
    return new RestError(
        404, "rest_no_route", "No route was found matching the URL and request method.");
  }

  /** Any origin may read an answer, but never with the cookie of the admin page. */
  public static void write(Context http, Reply reply) {
    Json body = reply.body();
    if (body != null) {
      reply.headers().forEach(header -> http.res().addHeader(header.getKey(), header.getValue()));
      SiteAccess.allowAnyOrigin(http.res());
      http.status(reply.status())
          .header("Cache-Control", "no-store")
          .header("X-Robots-Tag", "noindex")
          .contentType("application/json; charset=UTF-8")
          .result(Unicode.utf8(JsonWriter.compact(body)));
    }
  }
}
