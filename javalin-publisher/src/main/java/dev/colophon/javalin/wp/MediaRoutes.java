package dev.colophon.javalin.wp;

import dev.colophon.javalin.publishing.FileType;
import dev.colophon.javalin.publishing.SafeHtml;
import dev.colophon.javalin.publishing.SignedMedia;
import dev.colophon.javalin.publishing.Slugs;
import dev.colophon.javalin.publishing.Terms;
import dev.colophon.javalin.publishing.Workshop;
import dev.colophon.javalin.rest.Arg;
import dev.colophon.javalin.rest.Call;
import dev.colophon.javalin.rest.Reply;
import dev.colophon.javalin.rest.RestError;
import dev.colophon.javalin.rest.Route;
import dev.colophon.javalin.rest.Uploads;
import dev.colophon.javalin.store.PlainText;
import dev.colophon.javalin.store.Post;
import dev.colophon.javalin.store.Posts;
import dev.colophon.javalin.store.Signings;
import dev.colophon.json.JsonObject;
import dev.colophon.text.BadInputException;
import dev.colophon.text.Printable;
import java.io.IOException;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Media items. Files are signed before the write that names them, so no writer waits for that. */
public record MediaRoutes(Workshop workshop) {
  private static final Post.Type TYPE = Post.Type.ATTACHMENT;
  private static final DateTimeFormatter MONTH =
      DateTimeFormatter.ofPattern("uuuu/MM").withZone(ZoneOffset.UTC);

  public List<Route> routes() {
    List<Route> routes = new ArrayList<>(new Listing(workshop.database(), TYPE).routes());
    routes.addAll(
        List.of(
            Route.of("POST", TYPE.route, "Uploads a file, and signs it in each size.", this::create)
                .openTo(Route.Access.USER, "rest_cannot_create")
                .taking(Editing.args(TYPE))
                .with(Route.Body.UPLOAD)
                .creating(),
            Route.of(
                    "POST PUT PATCH",
                    TYPE.route + "/{id}",
                    "Changes one. A change to its provenance signs it again.",
                    this::update)
                .openTo(Route.Access.USER, "rest_cannot_edit")
                .taking(Editing.args(TYPE)),
            Route.of(
                    "DELETE",
                    TYPE.route + "/{id}",
                    "Deletes one. Its claims stay listed, so that copies can be revoked.",
                    this::delete)
                .openTo(Route.Access.USER, "rest_cannot_delete")
                .taking(Arg.flag("force", "Must be true: media have no trash."))));
    return routes;
  }

  private Reply create(Call call) throws IOException {
    Terms terms = Provenance.of(call, Post.blank(0, TYPE, call.user().id(), call.now()));
    Uploads.Received upload = call.uploads().file();
    FileType type =
        FileType.of(upload.file())
            .orElseThrow(
                () ->
                    new RestError(
                        415,
                        "rest_upload_sideload_error",
                        "Sorry, you are not allowed to upload this file type. By its content, it is"
                            + " none of "
                            + FileType.all()
                            + "."));
    String stem =
        PlainText.cut(
            Printable.line(
                upload.name().replaceFirst("(?s).*[/\\\\]", "").replaceFirst("\\.\\w{1,5}$", "")),
            200);
    String folder = workshop.media().adopt(upload.file());
    try {
      SignedMedia signed = sign(call, folder, type, terms);
      return workshop
          .database()
          .write(
              handle -> {
                JsonObject details =
                    JsonObject.EMPTY
                        .with("folder", folder)
                        .with("month", MONTH.format(call.now()))
                        .with("name", Slugs.of(stem).isEmpty() ? "file" : Slugs.of(stem));
                Post blank =
                    new Post(
                        new Posts(handle).nextId(),
                        TYPE,
                        Post.Status.INHERIT,
                        call.user().id(),
                        0,
                        "",
                        call.now(),
                        call.now(),
                        0,
                        type.mimeType,
                        new Post.Markup(stem, SafeHtml.escape(stem)),
                        Post.Markup.NONE,
                        Post.Markup.NONE,
                        details);
                Post item =
                    signed.publish(
                        handle, new Editing(call, handle, blank).result(terms), call.now());
                return Reply.of(201, PostJson.of(call, handle, item))
                    .with("Location", call.url(TYPE.route + '/' + item.id()));
              });
    } catch (IOException | RestError e) {
      // After a fault of the database, the write may have happened all the same, so the files stay.
      workshop.media().discard(folder);
      throw e;
    }
  }

  private SignedMedia sign(Call call, String folder, FileType type, Terms terms)
      throws IOException {
    try {
      return SignedMedia.sign(
          workshop, call.visit().site(), call.visit().publication().origin(), folder, type, terms);
    } catch (BadInputException e) {
      throw new RestError(
          e.isOverLimit() ? 413 : 400,
          "rest_upload_invalid_image",
          "The file cannot be used: " + e.reason() + ".");
    } catch (IllegalArgumentException e) {
      throw RestError.invalid(Provenance.NAME, e);
    }
  }

  private Reply update(Call call) throws IOException {
    Post seen =
        workshop
            .database()
            .read(handle -> Ownership.manageable(call, handle, TYPE, "rest_cannot_edit"));
    Terms terms = Provenance.of(call, seen);
    SignedMedia signed =
        terms.json().equals(seen.terms())
            ? null
            : sign(
                call,
                seen.details().text("folder"),
                FileType.named(seen.mimeType()).orElseThrow(),
                terms);
    try {
      Reply reply =
          workshop
              .database()
              .write(
                  handle -> {
                    Post before = Ownership.manageable(call, handle, TYPE, "rest_cannot_edit");
                    if (signed != null
                        && !before
                            .details()
                            .text("signing")
                            .equals(seen.details().text("signing"))) {
                      throw new RestError(
                          409,
                          "rest_edit_conflict",
                          "Somebody signed it again meanwhile. Read it, and try again.");
                    }
                    Post item =
                        new Editing(call, handle, before)
                            .result(signed == null ? new Terms(before.terms()) : terms);
                    if (signed == null) {
                      new Posts(handle).save(item);
                    }
                    new Signings(handle).follow(item);
                    return Reply.ok(
                        PostJson.of(
                            call,
                            handle,
                            signed == null ? item : signed.publish(handle, item, call.now())));
                  });
      if (signed != null) {
        workshop.media().discard(seen.details().text("signed_in"));
      }
      return reply;
    } catch (RestError e) {
      if (signed != null) {
        workshop.media().discard(signed.folder());
      }
      throw e;
    }
  }

  private Reply delete(Call call) {
    Map.Entry<String, JsonObject> deleted =
        workshop
            .database()
            .write(
                handle -> {
                  Post item = Ownership.manageable(call, handle, TYPE, "rest_cannot_delete");
                  if (!call.args().isTrue("force")) {
                    throw new RestError(
                        501,
                        "rest_trash_not_supported",
                        "Media do not support trashing. Set 'force=true' to delete.");
                  }
                  JsonObject previous = PostJson.of(call, handle, item);
                  new Posts(handle).delete(item);
                  return Map.entry(item.details().text("folder"), previous);
                });
    workshop.media().discard(deleted.getKey());
    return Reply.deleted(deleted.getValue());
  }
}
