package dev.colophon.javalin.wp;

import dev.colophon.javalin.publishing.MediaFolder;
import dev.colophon.javalin.publishing.PageTemplates;
import dev.colophon.javalin.publishing.SafeHtml;
import dev.colophon.javalin.rest.Call;
import dev.colophon.javalin.store.Post;
import dev.colophon.javalin.store.Rendition;
import dev.colophon.javalin.store.Renditions;
import dev.colophon.json.Json;
import dev.colophon.json.JsonObject;
import dev.colophon.text.Tokens;
import java.util.List;
import org.jdbi.v3.core.Handle;

/** A post, a page or a media item, as WordPress gives it. */
final class PostJson {
  private static final String[] WHEN_EMBEDDED = {
    "id",
    "date",
    "slug",
    "type",
    "link",
    "title",
    "excerpt",
    "author",
    "featured_media",
    "caption",
    "alt_text",
    "media_type",
    "mime_type",
    "media_details",
    "source_url",
    Provenance.NAME,
    "_links"
  };

  private PostJson() {}

  static JsonObject of(Call call, Handle handle, Post post) {
    boolean isMedia = post.type() == Post.Type.ATTACHMENT;
    String guid = call.visit().link("/") + "?p=" + post.id();
    JsonObject links =
        JsonObject.EMPTY
            .with("self", call.link(post.type().route + '/' + post.id(), false))
            .with("collection", call.link(post.type().route, false))
            .with("author", call.link("/wp/v2/users/" + post.author(), true));
    JsonObject json =
        JsonObject.EMPTY
            .with("id", Json.of(post.id()))
            .with("date", Call.format(post.date()))
            .with("date_gmt", Call.format(post.date()))
            .with("guid", markup(call, guid, guid))
            .with("modified", Call.format(post.modified()))
            .with("modified_gmt", Call.format(post.modified()))
            .with("slug", post.slug())
            .with(
                "status",
                post.status() == Post.Status.WITHHELD ? "inherit" : Tokens.of(post.status()))
            .with("type", Tokens.of(post.type()))
            .with(
                "link",
                post.status() == Post.Status.PUBLISH
                    ? call.visit().link(PageTemplates.pathOf(post))
                    : guid)
            .with("title", markup(call, post.title().raw(), post.title().html()))
            .with("author", Json.of(post.author()))
            .with("comment_status", "closed")
            .with("ping_status", "closed")
            .with("template", "")
            .with("meta", JsonObject.EMPTY)
            .withAll(isMedia ? media(call, handle, post) : writing(call, post));
    if (!isMedia) {
      links =
          links.with(
              "version-history",
              call.link(post.type().route + '/' + post.id() + "/revisions", false));
    }
    if (post.number("featured_media") > 0) {
      links =
          links.with(
              "wp:featuredmedia",
              call.link(Post.Type.ATTACHMENT.route + '/' + post.number("featured_media"), true));
    }
    if (post.type() == Post.Type.PAGE && post.parent() > 0) {
      links = links.with("up", call.link(post.type().route + '/' + post.parent(), true));
    }
    json =
        json.with(
            "_links",
            links.with(
                "curies",
                new Json.Array(
                    List.of(
                        JsonObject.EMPTY
                            .with("name", "wp")
                            .with("href", "https://api.w.org/{rel}")
                            .with("templated", Json.of(true))))));
    return call.context().equals("embed") ? json.only(WHEN_EMBEDDED) : json;
  }

  private static JsonObject writing(Call call, Post post) {
    Json none = Json.strings(List.of());
    JsonObject json =
        JsonObject.EMPTY
            .with(
                "content",
                markup(call, post.content().raw(), post.content().html())
                    .with("protected", Json.of(false)))
            .with(
                "excerpt",
                markup(call, post.excerpt().raw(), SafeHtml.excerptOf(post))
                    .with("protected", Json.of(false)))
            .with("featured_media", Json.of(post.number("featured_media")))
            .with(Provenance.NAME, Provenance.ofPost(call, post));
    return post.type() == Post.Type.PAGE
        ? json.with("parent", Json.of(post.parent())).with("menu_order", Json.of(post.menuOrder()))
        : json.with("sticky", Json.of(false))
            .with("format", "standard")
            .with("categories", none)
            .with("tags", none);
  }

  private static JsonObject media(Call call, Handle handle, Post item) {
    List<Rendition> files = new Renditions(handle).of(item.id());
    if (files.isEmpty()) {
      throw Ownership.noSuchPost();
    }
    Rendition full = files.get(0);
    String url = call.visit().link(full.path());
    JsonObject sizes = JsonObject.EMPTY;
    for (Rendition file : full.width() > 0 ? files : List.<Rendition>of()) {
      sizes =
          sizes.with(
              file.size(),
              measures(file)
                  .with("file", file.path().substring(file.path().lastIndexOf('/') + 1))
                  .with("mime_type", file.mimeType())
                  .with("source_url", call.visit().link(file.path())));
    }
    return JsonObject.EMPTY
        .with("link", url)
        .with("description", markup(call, item.content().raw(), item.content().html()))
        .with("caption", markup(call, item.excerpt().raw(), item.excerpt().html()))
        .with("alt_text", item.details().text("alt_text"))
        .with("media_type", item.mimeType().startsWith("image/") ? "image" : "file")
        .with("mime_type", item.mimeType())
        .with(
            "media_details",
            measures(full)
                .with("file", full.path().substring(MediaFolder.URL_PATH.length() + 1))
                .with("sizes", sizes))
        .with("post", item.parent() == 0 ? Json.Literal.NULL : Json.of(item.parent()))
        .with("source_url", url)
        .with(Provenance.NAME, Provenance.ofMedia(call, handle, item, url));
  }

  private static JsonObject measures(Rendition file) {
    JsonObject size = JsonObject.EMPTY.with("filesize", Json.of(file.bytes()));
    return file.width() == 0
        ? size
        : size.with("width", Json.of(file.width())).with("height", Json.of(file.height()));
  }

  static JsonObject markup(Call call, String raw, String html) {
    return JsonObject.EMPTY
        .withOptional("raw", call.context().equals("edit") ? raw : null)
        .with("rendered", html);
  }
}
