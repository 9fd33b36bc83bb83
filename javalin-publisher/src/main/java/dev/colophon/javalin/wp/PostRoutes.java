package dev.colophon.javalin.wp;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.colophon.javalin.publishing.SafeHtml;
import dev.colophon.javalin.publishing.SignedPages;
import dev.colophon.javalin.rest.Arg;
import dev.colophon.javalin.rest.Call;
import dev.colophon.javalin.rest.Paging;
import dev.colophon.javalin.rest.Reply;
import dev.colophon.javalin.rest.RestError;
import dev.colophon.javalin.rest.Route;
import dev.colophon.javalin.store.Database;
import dev.colophon.javalin.store.Post;
import dev.colophon.javalin.store.Posts;
import dev.colophon.javalin.store.Revisions;
import dev.colophon.json.Json;
import dev.colophon.json.JsonObject;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jdbi.v3.core.Handle;

/** Posts, or pages. As in WordPress, an author may write the first but not the second. */
public record PostRoutes(Database database, SignedPages pages, Post.Type type) {
  public List<Route> routes() {
    Route.Access writers = type == Post.Type.PAGE ? Route.Access.ADMINISTRATOR : Route.Access.USER;
    String one = type.route + "/{id}";
    List<Route> routes = new ArrayList<>(new Listing(database, type).routes());
    routes.addAll(
        List.of(
            Route.of("POST", type.route, "Makes one.", this::create)
                .openTo(writers, "rest_cannot_create")
                .taking(Editing.args(type))
                .creating(),
            Route.of("POST PUT PATCH", one, "Changes one, and signs it again.", this::update)
                .openTo(writers, "rest_cannot_edit")
                .taking(Editing.args(type)),
            Route.of("DELETE", one, "Puts one in the trash, or deletes it.", this::delete)
                .openTo(writers, "rest_cannot_delete")
                .taking(Arg.flag("force", "Whether to delete it for good.")),
            Route.of(
                    "GET",
                    one + "/revisions",
                    "Lists its versions, each with its page as it was signed.",
                    this::revisions)
                .openTo(Route.Access.USER, "rest_cannot_read")
                .taking(Call.CONTEXT)
                .taking(Paging.ARGS)));
    return routes;
  }

  private Reply create(Call call) {
    return database.write(
        handle -> {
          Post post =
              edit(
                  call,
                  handle,
                  Post.blank(new Posts(handle).nextId(), type, call.user().id(), call.now()));
          return Reply.of(201, PostJson.of(call, handle, post))
              .with("Location", call.url(type.route + '/' + post.id()));
        });
  }

  private Reply update(Call call) {
    return database.write(
        handle ->
            Reply.ok(
                PostJson.of(
                    call,
                    handle,
                    edit(
                        call,
                        handle,
                        Ownership.manageable(call, handle, type, "rest_cannot_edit")))));
  }

  private Post edit(Call call, Handle handle, Post before) {
    Post edited = new Editing(call, handle, before).result(Provenance.of(call, before));
    if (Stream.of(edited.title(), edited.content(), edited.excerpt())
        .allMatch(text -> text.raw().isBlank())) {
      throw new RestError(400, "empty_content", "Content, title, and excerpt are empty.");
    }
    boolean isPublic = edited.status().isPublic();
    Post post =
        edited.withDetails(
            edited
                .details()
                .with(
                    "signed_versions",
                    Json.of(before.number("signed_versions") + (isPublic ? 1 : 0))));
    new Posts(handle).save(post);
    SignedPages.Page page =
        isPublic ? pages.of(handle, post, call.visit().site(), call.visit().publication()) : null;
    new Revisions(handle)
        .add(
            post,
            call.user(),
            page == null ? null : new String(page.bytes, UTF_8),
            page == null ? null : page.attribution);
    return post;
  }

  private Reply delete(Call call) {
    return database.write(
        handle -> {
          Post post = Ownership.manageable(call, handle, type, "rest_cannot_delete");
          if (call.args().isTrue("force")) {
            JsonObject previous = PostJson.of(call, handle, post);
            new Posts(handle).delete(post);
            return Reply.deleted(previous);
          }
          if (post.status() == Post.Status.TRASH) {
            throw new RestError(410, "rest_already_trashed", "The post has already been deleted.");
          }
          Post trashed = new Editing(call, handle, post).trashed();
          new Posts(handle).save(trashed);
          return Reply.ok(PostJson.of(call, handle, trashed));
        });
  }

  private Reply revisions(Call call) {
    return database.read(
        handle -> {
          Post post = Ownership.manageable(call, handle, type, "rest_cannot_read");
          Revisions revisions = new Revisions(handle);
          Paging paging = new Paging(call, revisions.count(post));
          return paging.reply(
              revisions.of(post, paging.offset(), paging.size()).stream()
                  .map(revision -> json(call, revision))
                  .toList());
        });
  }

  private static JsonObject json(Call call, Revisions.Revision revision) {
    String date = Call.format(revision.created());
    return JsonObject.EMPTY
        .with("id", Json.of(revision.id()))
        .with("parent", Json.of(revision.post()))
        .with("author", Json.of(revision.author()))
        .with("date", date)
        .with("date_gmt", date)
        .with("modified", date)
        .with("modified_gmt", date)
        .with(
            "title",
            PostJson.markup(call, revision.title(), SafeHtml.title(revision.title()).html()))
        .with(
            "content",
            PostJson.markup(call, revision.content(), SafeHtml.article(revision.content()).html()))
        .with(
            "excerpt",
            PostJson.markup(call, revision.excerpt(), SafeHtml.article(revision.excerpt()).html()))
        .with(
            Provenance.NAME,
            JsonObject.EMPTY
                .with("signed_page", Json.of(revision.signedPage()))
                .with("attribution", Json.of(revision.attribution())));
  }
}
