package dev.colophon.javalin.wp;

import dev.colophon.javalin.publishing.Workshop;
import dev.colophon.javalin.rest.Arg;
import dev.colophon.javalin.rest.Call;
import dev.colophon.javalin.rest.Reply;
import dev.colophon.javalin.rest.RestError;
import dev.colophon.javalin.rest.Route;
import dev.colophon.javalin.rest.Visit;
import dev.colophon.javalin.store.Blog;
import dev.colophon.json.Json;
import dev.colophon.json.JsonObject;
import java.util.List;

/** The settings of the public pages. */
public record SettingsRoutes(Workshop workshop) {
  private static final String PATH = "/wp/v2/settings";

  public List<Route> routes() {
    return List.of(
        Route.of(
            "GET", PATH, "Gives the site's settings.", call -> reply(call, blog(call.visit()))),
        Route.of("POST PUT PATCH", PATH, "Changes the site's settings.", this::update)
            .taking(
                Arg.text("title", 200, "The site's name."),
                Arg.text("description", 500, "Its tagline."),
                Arg.text("language", 20, "Its language, such as en_US."),
                Arg.integer("posts_per_page", 1, "How many posts the front page lists.")
                    .atMost(100)));
  }

  /** What the API's index says of the site. */
  public JsonObject about(Visit visit) {
    Blog blog = blog(visit);
    String home = visit.publication().origin().origin();
    return JsonObject.EMPTY
        .with("name", blog.title())
        .with("description", blog.description())
        .with("url", home)
        .with("home", home)
        .with("gmt_offset", Json.of(0))
        .with("timezone_string", "UTC")
        .with(
            "authentication",
            JsonObject.EMPTY.with(
                "application-passwords", JsonObject.EMPTY.with("endpoints", JsonObject.EMPTY)));
  }

  private Blog blog(Visit visit) {
    return workshop.database().read(handle -> workshop.blog(handle, visit.site()));
  }

  private Reply update(Call call) {
    if (!call.text("language").orElse("en").matches("[A-Za-z]{2,3}([_-][A-Za-z0-9]{2,8})*")) {
      throw RestError.invalid("language", "language is not a code such as en_US.");
    }
    return reply(
        call,
        workshop
            .database()
            .write(
                handle -> {
                  Blog old = workshop.blog(handle, call.visit().site());
                  Blog blog =
                      new Blog(
                          call.text("title").orElse(old.title()),
                          call.text("description").orElse(old.description()),
                          call.text("language").orElse(old.language()),
                          call.number("posts_per_page")
                              .map(Long::intValue)
                              .orElse(old.postsPerPage()),
                          call.now());
                  blog.save(handle);
                  return blog;
                }));
  }

  private static Reply reply(Call call, Blog blog) {
    return Reply.ok(
        blog.toJson()
            .with("url", call.visit().publication().origin().origin())
            .with("timezone", "UTC"));
  }
}
