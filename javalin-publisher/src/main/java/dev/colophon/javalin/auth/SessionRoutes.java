package dev.colophon.javalin.auth;

import static java.util.Objects.requireNonNull;

import dev.colophon.javalin.rest.Api;
import dev.colophon.javalin.rest.Call;
import dev.colophon.javalin.rest.Reply;
import dev.colophon.javalin.rest.RestError;
import dev.colophon.javalin.rest.Route;
import dev.colophon.javalin.store.Database;
import dev.colophon.javalin.store.Sessions;
import dev.colophon.javalin.store.User;
import dev.colophon.javalin.store.Users;
import dev.colophon.json.Json;
import dev.colophon.json.JsonObject;
import dev.colophon.text.Tokens;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** Lets the admin page trade a password for a cookie that scripts cannot read. */
public record SessionRoutes(Database database, Logins logins) {
  private static final String PATH = "/colophon/v1/session";

  public List<Route> routes() {
    return List.of(
        Route.of("POST", PATH, "Starts a session for the admin page.", this::start)
            .openTo(Route.Access.USER)
            .creating(),
        Route.of("GET", PATH, "Gives a page of this origin the nonce of its session.", this::resume)
            .openTo(Route.Access.ANYONE),
        Route.of("DELETE", PATH, "Ends the session.", this::end).openTo(Route.Access.USER));
  }

  private Reply start(Call call) {
    if (call.visit().http().header("Authorization") == null) {
      throw new RestError(
          403, "rest_forbidden", "A session needs a password, and cannot start another.");
    }
    Users.Login login = requireNonNull(call.visit().caller().login());
    String token = database.write(handle -> new Sessions(handle).start(login, call.now()));
    setCookie(call, token, Sessions.LIFETIME);
    return Reply.of(
        201,
        json(database.read(handle -> new Sessions(handle).find(token, call.now())).orElseThrow()));
  }

  /** The answer allows no credentials under CORS, so only this origin can read the nonce. */
  private Reply resume(Call call) {
    return Reply.ok(
        json(
            logins
                .session(call.visit().http(), call.now())
                .orElseThrow(
                    () ->
                        new RestError(
                            401, "rest_not_logged_in", "You are not currently logged in."))));
  }

  private Reply end(Call call) {
    Optional.ofNullable(call.visit().http().cookie(Logins.COOKIE))
        .ifPresent(token -> database.change(handle -> new Sessions(handle).end(token)));
    setCookie(call, "", Duration.ZERO);
    return Reply.ok(JsonObject.EMPTY.with("deleted", Json.of(true)));
  }

  private static void setCookie(Call call, String token, Duration lifetime) {
    call.visit()
        .http()
        .res()
        .addHeader(
            "Set-Cookie",
            Logins.COOKIE
                + '='
                + token
                + "; Path="
                + Api.PREFIX
                + "; Max-Age="
                + lifetime.toSeconds()
                + "; HttpOnly; SameSite=Strict"
                + (call.visit().apiRoot().startsWith("https:") ? "; Secure" : ""));
  }

  private static JsonObject json(Sessions.Session session) {
    User user = session.login().user();
    return JsonObject.EMPTY
        .with("nonce", session.nonce())
        .with(
            "user",
            JsonObject.EMPTY
                .with("id", Json.of(user.id()))
                .with("name", user.name())
                .with("role", Tokens.of(user.role())));
  }
}
