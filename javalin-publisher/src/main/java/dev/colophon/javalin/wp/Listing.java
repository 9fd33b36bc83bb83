package dev.colophon.javalin.wp;

import dev.colophon.javalin.rest.Arg;
import dev.colophon.javalin.rest.Call;
import dev.colophon.javalin.rest.Paging;
import dev.colophon.javalin.rest.Reply;
import dev.colophon.javalin.rest.RestError;
import dev.colophon.javalin.rest.Route;
import dev.colophon.javalin.store.Database;
import dev.colophon.javalin.store.Post;
import dev.colophon.javalin.store.PostQuery;
import dev.colophon.javalin.store.User;
import dev.colophon.json.Json;
import dev.colophon.text.Ascii;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;

/** Reading one type's collection, and one of its items. */
record Listing(Database database, Post.Type type) {
  List<Route> routes() {
    return List.of(
        Route.of("GET", type.route, "Lists them.", this::list)
            .openTo(Route.Access.ANYONE)
            .taking(Call.CONTEXT)
            .taking(Paging.ARGS)
            .taking(filters()),
        Route.of(
                "GET",
                type.route + "/{id}",
                "Gives one.",
                call ->
                    database.read(
                        handle ->
                            Reply.ok(
                                PostJson.of(call, handle, Ownership.readable(call, handle, type)))))
            .openTo(Route.Access.ANYONE)
            .taking(Call.CONTEXT));
  }

  private List<Arg> filters() {
    boolean isMedia = type == Post.Type.ATTACHMENT;
    List<String> orders = new ArrayList<>(List.of("relevance", "include"));
    Stream.of(PostQuery.Order.values())
        .map(order -> Ascii.lower(order.name()))
        .forEach(orders::add);
    List<Arg> args =
        new ArrayList<>(
            List.of(
                Arg.text("search", 200, "Words that must all occur."),
                Arg.list(Arg.text("slug", 600, "Only those with these slugs.")),
                Arg.list(
                        Arg.choice(
                            "status",
                            isMedia
                                ? List.of("inherit", "private", "any")
                                : List.of(
                                    "publish", "draft", "pending", "private", "future", "trash",
                                    "any"),
                            "Only those with these statuses."))
                    .byDefault(Json.strings(List.of(isMedia ? "inherit" : "publish"))),
                Arg.choice("order", List.of("asc", "desc"), "The direction.")
                    .byDefault(Json.of("desc")),
                Arg.choice("orderby", orders, "What to sort by.").byDefault(Json.of("date")),
                Arg.list(Arg.integer("author", 0, "Only those by these users.")),
                Arg.list(Arg.integer("include", 0, "Only these ids.")),
                Arg.list(Arg.integer("exclude", 0, "None of these ids.")),
                Arg.time("after", "Only those dated after this."),
                Arg.time("before", "Only those dated before this."),
                Arg.time("modified_after", "Only those changed after this."),
                Arg.time("modified_before", "Only those changed before this.")));
    if (type != Post.Type.POST) {
      args.add(Arg.list(Arg.integer("parent", 0, "Only those with these parents.")));
    }
    if (isMedia) {
      args.add(
          Arg.choice(
              "media_type",
              List.of("image", "video", "audio", "text", "application"),
              "Only those of this kind."));
      args.add(Arg.text("mime_type", 100, "Only those of this type."));
    }
    return args;
  }

  private Reply list(Call call) {
    User viewer = call.viewer();
    boolean toEdit = call.context().equals("edit");
    if (toEdit && viewer == null) {
      throw new RestError(
          401,
          "rest_forbidden_context",
          "Sorry, you are not allowed to edit posts in this post type.");
    }
    Set<Post.Status> statuses = statuses(call);
    PostQuery query =
        new PostQuery(type, statuses, viewer)
            .byAuthors(call.numbers("author"))
            .byAuthors(
                toEdit && !call.user().isAdministrator() ? List.of(call.user().id()) : List.of())
            .withIds(call.numbers("include"))
            .withoutIds(call.numbers("exclude"))
            .withParents(call.numbers("parent"))
            .withSlugs(
                call.args().texts("slug").stream()
                    .map(slug -> slug.toLowerCase(Locale.ROOT))
                    .toList())
            .containing(call.text("search").orElse(""))
            .withMimeType(
                call.text("mime_type")
                    .or(() -> call.text("media_type").map(kind -> kind + '/'))
                    .orElse(""))
            .after(PostQuery.Order.DATE, call.time("after"))
            .before(PostQuery.Order.DATE, call.time("before"))
            .after(PostQuery.Order.MODIFIED, call.time("modified_after"))
            .before(PostQuery.Order.MODIFIED, call.time("modified_before"));
    sort(call, query);
    return database.snapshot(
        handle -> {
          Paging paging = new Paging(call, statuses.isEmpty() ? 0 : query.count(handle));
          return paging.reply(
              query.list(handle, paging.total(), paging.offset(), paging.size()).stream()
                  .map(post -> PostJson.of(call, handle, post))
                  .toList());
        });
  }

  private Set<Post.Status> statuses(Call call) {
    boolean isMedia = type == Post.Type.ATTACHMENT;
    List<String> words = call.args().texts("status");
    Set<Post.Status> statuses = EnumSet.noneOf(Post.Status.class);
    for (String word : words.isEmpty() ? List.of(isMedia ? "inherit" : "publish") : words) {
      if (call.viewer() == null && !word.equals("publish") && !word.equals("inherit")) {
        throw RestError.invalid("status", "Status is forbidden.");
      }
      statuses.addAll(
          switch (word) {
            case "any" ->
                isMedia
                    ? Set.of(Post.Status.INHERIT, Post.Status.WITHHELD, Post.Status.PRIVATE)
                    : Set.of(
                        Post.Status.PUBLISH,
                        Post.Status.DRAFT,
                        Post.Status.PENDING,
                        Post.Status.PRIVATE);
            case "inherit" ->
                call.viewer() == null
                    ? Set.of(Post.Status.INHERIT)
                    : Set.of(Post.Status.INHERIT, Post.Status.WITHHELD);
            // Nothing is ever scheduled, but clients ask.
            case "future" -> Set.<Post.Status>of();
            default -> Set.of(Post.Status.valueOf(word.toUpperCase(Locale.ROOT)));
          });
    }
    return statuses;
  }

  private static void sort(Call call, PostQuery query) {
    String by = call.text("orderby").orElseThrow();
    boolean upwards = call.text("order").orElseThrow().equals("asc");
    if (by.equals("relevance")) {
      query
          .orderedBy(PostQuery.Order.DATE, upwards)
          .titlesFirst(
              call.text("search")
                  .filter(words -> !words.isBlank())
                  .orElseThrow(
                      () ->
                          new RestError(
                              400,
                              "rest_no_search_term_defined",
                              "You need to define a search term to order by relevance.")));
    } else if (by.equals("include")) {
      if (call.numbers("include").isEmpty()) {
        throw new RestError(
            400,
            "rest_orderby_include_missing_include",
            "You need to define an include parameter to order by include.");
      }
      query.inOrderOf(call.numbers("include"));
    } else {
      query.orderedBy(PostQuery.Order.valueOf(by.toUpperCase(Locale.ROOT)), upwards);
    }
  }
}
