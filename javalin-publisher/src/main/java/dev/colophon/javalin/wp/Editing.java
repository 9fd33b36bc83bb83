package dev.colophon.javalin.wp;

import dev.colophon.javalin.publishing.SafeHtml;
import dev.colophon.javalin.publishing.Slugs;
import dev.colophon.javalin.publishing.Terms;
import dev.colophon.javalin.rest.Arg;
import dev.colophon.javalin.rest.Call;
import dev.colophon.javalin.rest.RestError;
import dev.colophon.javalin.store.PlainText;
import dev.colophon.javalin.store.Post;
import dev.colophon.javalin.store.Posts;
import dev.colophon.javalin.store.Users;
import dev.colophon.json.Json;
import dev.colophon.json.JsonObject;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.jdbi.v3.core.Handle;

/** Applies a call's arguments to a post, a page or a media item, within a write. */
record Editing(Call call, Handle handle, Post before) {
  private static final String TRASHED = "__trashed";
  private static final int MAX_DEPTH = 100;

  /** A client's clock may run a little ahead. */
  private static final Duration SKEW = Duration.ofMinutes(1);

  static List<Arg> args(Post.Type type) {
    List<Arg> args =
        new ArrayList<>(
            List.of(
                Arg.text("title", 1000, "Its title. Markup is taken out."),
                Arg.text("slug", 600, "The name in its address."),
                Arg.integer("author", 0, "The id of its author."),
                Arg.time("date", "When it was published. UTC, unless it has an offset."),
                Arg.time("date_gmt", "The same as date."),
                Provenance.arg(type)));
    if (type == Post.Type.ATTACHMENT) {
      args.addAll(
          List.of(
              Arg.choice(
                  "status",
                  List.of("inherit", "publish", "private"),
                  "Whether it is public with its post, or never."),
              Arg.text("caption", "Its caption, as HTML."),
              Arg.text("description", "Its description, as HTML."),
              Arg.text("alt_text", 2000, "What it shows, for those who cannot see it."),
              Arg.integer(
                  "post", 0, "The post that it belongs to. It is public only while that is.")));
      return args;
    }
    args.addAll(
        List.of(
            Arg.choice(
                "status",
                List.of("publish", "draft", "pending", "private", "trash"),
                "Only what is published is public."),
            Arg.text("content", "Its body, as HTML."),
            Arg.text("excerpt", "Its summary, as HTML."),
            Arg.integer("featured_media", 0, "The id of the picture at its top."),
            Arg.text("password", "Must be empty: there are no protected posts.")));
    if (type == Post.Type.PAGE) {
      args.addAll(
          List.of(
              Arg.integer("parent", 0, "The page above it."),
              Arg.integer("menu_order", Integer.MIN_VALUE, "Its place among the pages.")));
    }
    return args;
  }

  Post result(Terms terms) {
    return result(terms, status(), call.text("title").map(SafeHtml::title).orElse(before.title()));
  }

  Post trashed() {
    return result(new Terms(before.terms()), Post.Status.TRASH, before.title());
  }

  private Post result(Terms terms, Post.Status status, Post.Markup title) {
    if (!call.text("password").orElse("").isEmpty()) {
      throw RestError.invalid("password", "There are no protected posts. Make it private instead.");
    }
    Optional<Instant> chosen = chosenDate();
    // A draft's date follows its edits, until it is published or given one.
    boolean isDated = before.details().isTrue("dated") || chosen.isPresent();
    Instant date = chosen.orElse(isDated || isMedia() ? before.date() : call.now());
    if (status == Post.Status.PUBLISH && date.isAfter(call.now().plus(SKEW))) {
      throw RestError.invalid("date", "Posts cannot be scheduled. Keep it as a draft until then.");
    }
    JsonObject details =
        before
            .details()
            .with("terms", terms.json())
            .with(
                "dated",
                Json.of(isDated || status == Post.Status.PUBLISH || status == Post.Status.PRIVATE))
            .with("featured_media", Json.of(featuredMedia()))
            .with("alt_text", call.text("alt_text").orElse(before.details().text("alt_text")));
    return new Post(
        before.id(),
        before.type(),
        status,
        author(),
        parent(),
        slug(status, title),
        date,
        call.now(),
        call.number("menu_order").orElse(before.menuOrder()),
        before.mimeType(),
        title,
        call.text(isMedia() ? "caption" : "excerpt")
            .map(SafeHtml::article)
            .orElse(before.excerpt()),
        call.text(isMedia() ? "description" : "content")
            .map(SafeHtml::article)
            .orElse(before.content()),
        details);
  }

  /** A client that sends back all it read has changed at most one of the two. */
  private Optional<Instant> chosenDate() {
    return Stream.of("date", "date_gmt")
        .flatMap(name -> call.time(name).stream())
        .filter(date -> !date.equals(before.date()))
        .findFirst();
  }

  private boolean isMedia() {
    return before.type() == Post.Type.ATTACHMENT;
  }

  private Post.Status status() {
    Post.Status asked =
        call.text("status")
            .map(word -> Post.Status.valueOf(word.toUpperCase(Locale.ROOT)))
            .orElse(before.status());
    if (!isMedia() || asked == Post.Status.PRIVATE) {
      return asked;
    }
    return new Posts(handle).find(parent()).filter(post -> !post.status().isPublic()).isPresent()
        ? Post.Status.WITHHELD
        : Post.Status.INHERIT;
  }

  private long author() {
    long author = call.number("author").filter(id -> id > 0).orElse(before.author());
    if (!call.user().mayManage(author)) {
      throw new RestError(
          403, "rest_cannot_edit_others", "Sorry, you are not allowed to write as another user.");
    }
    return new Users(handle)
        .find(author)
        .orElseThrow(() -> new RestError(400, "rest_invalid_author", "Invalid author ID."))
        .id();
  }

  private long parent() {
    long id = call.number(isMedia() ? "post" : "parent").orElse(before.parent());
    if (id == 0 || id == before.parent()) {
      return id;
    }
    Posts posts = new Posts(handle);
    Post parent =
        posts
            .find(id)
            .filter(
                post ->
                    isMedia() ? post.type() != Post.Type.ATTACHMENT : post.type() == Post.Type.PAGE)
            .orElseThrow(
                () -> new RestError(400, "rest_post_invalid_id", "Invalid post parent ID."));
    if (!call.user().mayManage(parent.author())) {
      throw new RestError(
          403, "rest_cannot_edit", "Sorry, you are not allowed to upload media to this post.");
    }
    long above = id;
    for (int depth = 0; above != 0; depth++) {
      if (above == before.id() || depth == MAX_DEPTH) {
        throw RestError.invalid(
            "parent", "A page cannot stand beneath itself, or more than 100 levels deep.");
      }
      above = posts.find(above).map(Post::parent).orElse(0L);
    }
    return id;
  }

  private long featuredMedia() {
    long id = call.number("featured_media").orElse(before.number("featured_media"));
    if (id != 0
        && id != before.number("featured_media")
        && new Posts(handle)
            .find(id)
            .filter(item -> item.type() == Post.Type.ATTACHMENT && item.isVisibleTo(call.user()))
            .isEmpty()) {
      throw new RestError(400, "rest_invalid_featured_media", "Invalid featured media ID.");
    }
    return id;
  }

  /** A draft needs none yet, and what is in the trash lets go of its own. */
  private String slug(Post.Status status, Post.Markup title) {
    String kept =
        before.status() == Post.Status.TRASH
            ? before.slug().replaceFirst(TRASHED + "$", "")
            : before.slug();
    String slug =
        call.text("slug").filter(given -> !given.equals(before.slug())).map(Slugs::of).orElse(kept);
    if (status == Post.Status.TRASH) {
      return slug + TRASHED;
    }
    if (slug.isEmpty() && (status == Post.Status.DRAFT || status == Post.Status.PENDING)) {
      return slug;
    }
    String wanted = slug.isEmpty() ? Slugs.of(PlainText.of(title.html())) : slug;
    return Slugs.free(
        wanted.isEmpty() ? String.valueOf(before.id()) : wanted,
        before.id(),
        candidate -> new Posts(handle).isTaken(candidate, before));
  }
}
