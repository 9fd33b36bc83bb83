package dev.colophon.javalin.wp;

import dev.colophon.javalin.publishing.Slugs;
import dev.colophon.javalin.rest.Arg;
import dev.colophon.javalin.rest.Call;
import dev.colophon.javalin.rest.Reply;
import dev.colophon.javalin.rest.RestError;
import dev.colophon.javalin.rest.Route;
import dev.colophon.javalin.store.Database;
import dev.colophon.javalin.store.Posts;
import dev.colophon.javalin.store.User;
import dev.colophon.javalin.store.Users;
import dev.colophon.json.Json;
import dev.colophon.json.JsonObject;
import dev.colophon.text.Ascii;
import dev.colophon.text.Tokens;
import java.util.List;

/** Users, and the caller's own application passwords. Only the command adds a user. */
public record UserRoutes(Database database) {
  private static final String USERS = "/wp/v2/users";
  private static final String PASSWORDS = USERS + "/me/application-passwords";

  public List<Route> routes() {
    String nobody = "rest_not_logged_in";
    return List.of(
        Route.of("GET", USERS + "/{id}", "Gives a user who has published something.", this::one)
            .openTo(Route.Access.ANYONE)
            .taking(Call.CONTEXT),
        Route.of(
                "GET",
                USERS + "/me",
                "Gives the caller.",
                call -> Reply.ok(json(call, call.user())))
            .openTo(Route.Access.USER, nobody)
            .taking(Call.CONTEXT),
        Route.of(
                "GET",
                PASSWORDS,
                "Lists the caller's application passwords.",
                call ->
                    Reply.ok(
                        Json.array(
                            database.read(handle -> new Users(handle).passwordsOf(call.user())),
                            UserRoutes::json)))
            .openTo(Route.Access.USER, nobody),
        Route.of(
                "POST",
                PASSWORDS,
                "Makes an application password, and shows it this once.",
                this::issue)
            .openTo(Route.Access.USER, nobody)
            .taking(Arg.text("name", 100, "What it is for.").required())
            .creating(),
        Route.of("DELETE", PASSWORDS + "/{uuid}", "Revokes an application password.", this::revoke)
            .openTo(Route.Access.USER, nobody));
  }

  private Reply one(Call call) {
    return database.read(
        handle -> {
          User user =
              new Users(handle)
                  .find(call.id())
                  .orElseThrow(
                      () -> new RestError(404, "rest_user_invalid_id", "Invalid user ID."));
          User viewer = call.viewer();
          if ((viewer == null || !viewer.mayManage(user.id()))
              && (call.context().equals("edit") || !new Posts(handle).hasPublished(user.id()))) {
            throw RestError.refused(
                viewer, "rest_user_cannot_view", "Sorry, you are not allowed to list users.");
          }
          return Reply.ok(json(call, user));
        });
  }

  private Reply issue(Call call) {
    try {
      Users.Issued issued =
          database.write(
              handle ->
                  new Users(handle)
                      .issue(call.user(), call.text("name").orElseThrow(), call.now()));
      return Reply.of(201, json(issued.password()).with("password", issued.secret()));
    } catch (IllegalArgumentException e) {
      throw RestError.invalid("name", e);
    }
  }

  private Reply revoke(Call call) {
    return database.write(
        handle -> {
          Users users = new Users(handle);
          Users.Password password =
              users.passwordsOf(call.user()).stream()
                  .filter(own -> own.id().equalsIgnoreCase(call.placeholder("uuid")))
                  .findFirst()
                  .orElseThrow(
                      () ->
                          new RestError(
                              404,
                              "rest_application_password_not_found",
                              "Application password not found."));
          users.revoke(password);
          return Reply.deleted(json(password));
        });
  }

  private static JsonObject json(Users.Password password) {
    return JsonObject.EMPTY
        .with("uuid", password.id())
        .with("name", password.name())
        .with("created", Call.format(password.created()));
  }

  private static JsonObject json(Call call, User user) {
    // A name may be an e-mail address, which readers are not to learn.
    String shown = Ascii.split(user.name(), '@').get(0);
    JsonObject json =
        JsonObject.EMPTY
            .with("id", Json.of(user.id()))
            .with("name", shown)
            .with("url", "")
            .with("description", "")
            .with("link", call.visit().link("/"))
            .with("slug", Slugs.of(shown));
    if (call.context().equals("edit")) {
      JsonObject capabilities = JsonObject.EMPTY;
      for (String capability :
          List.of("read", "edit_posts", "publish_posts", "delete_posts", "upload_files")) {
        capabilities = capabilities.with(capability, Json.of(true));
      }
      for (String capability :
          user.isAdministrator()
              ? List.of("edit_others_posts", "edit_pages", "publish_pages", "manage_options")
              : List.<String>of()) {
        capabilities = capabilities.with(capability, Json.of(true));
      }
      json =
          json.with("username", user.name())
              .with("roles", Json.strings(List.of(Tokens.of(user.role()))))
              .with("registered_date", user.created().toString())
              .with("capabilities", capabilities);
    }
    return json.with(
        "_links", JsonObject.EMPTY.with("self", call.link(USERS + '/' + user.id(), false)));
  }
}
