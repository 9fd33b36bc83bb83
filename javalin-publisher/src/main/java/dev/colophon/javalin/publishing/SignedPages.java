package dev.colophon.javalin.publishing;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.colophon.ContentHash;
import dev.colophon.javalin.store.Blog;
import dev.colophon.javalin.store.Post;
import dev.colophon.javalin.store.PostQuery;
import dev.colophon.javalin.store.Posts;
import dev.colophon.javalin.store.Rendition;
import dev.colophon.javalin.store.Renditions;
import dev.colophon.json.JsonObject;
import dev.colophon.site.Etags;
import dev.colophon.site.Publication;
import dev.colophon.site.SiteState;
import dev.colophon.text.Unicode;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jdbi.v3.core.Handle;
import org.jspecify.annotations.Nullable;

/**
 * Signs the public pages. A page's bytes follow from the database and the home folder, so every
 * server sends the same ones.
 */
public final class SignedPages {
  private static final int CACHE_BYTES = 32 << 20;
  private static final int MAX_PAGES_LISTED = 20;

  /**
   * A page with its manifest, and the JWS for it if it lists sources. The bytes must not be
   * changed.
   */
  public static final class Page {
    public final byte[] bytes;
    public final String etag;
    public final @Nullable String attribution;

    private Page(byte[] bytes, @Nullable String attribution) {
      this.bytes = bytes;
      this.etag = Etags.of(bytes);
      this.attribution = attribution;
    }
  }

  /** All that a page's claims depend on. */
  private record Draft(String html, JsonObject terms, Instant dated, Publication publication) {}

  private final Workshop workshop;
  private final Cache<Draft, Page> cache =
      Caffeine.newBuilder()
          .maximumWeight(CACHE_BYTES)
          .weigher((Draft draft, Page page) -> 3 * page.bytes.length)
          .executor(Runnable::run)
          .build();

  public SignedPages(Workshop workshop) {
    this.workshop = workshop;
  }

  /** It is dated by the last change to anything that it shows. */
  public Page of(Handle handle, Post post, SiteState site, Publication publication) {
    Blog blog = workshop.blog(handle, site);
    Optional<Post> featured =
        Optional.of(post.number("featured_media"))
            .filter(id -> id > 0)
            .flatMap(new Posts(handle)::find)
            .filter(item -> item.status().isPublic() && item.mimeType().startsWith("image/"));
    List<Rendition> files =
        featured.map(item -> new Renditions(handle).of(item.id())).orElse(List.of());
    Rendition picture =
        files.stream()
            .filter(file -> file.size().equals("large"))
            .findFirst()
            .or(() -> files.stream().findFirst())
            .orElse(null);
    String html =
        new PageTemplates(blog, publication)
            .post(post, picture, featured.map(item -> item.details().text("alt_text")).orElse(""));
    return sign(
        site,
        new Draft(
            html,
            post.terms(),
            latest(site, blog, Stream.concat(Stream.of(post), featured.stream())),
            publication));
  }

  /** Empty past the last page. */
  public Optional<Page> front(Handle handle, long page, SiteState site, Publication publication) {
    Blog blog = workshop.blog(handle, site);
    PostQuery published = new PostQuery(Post.Type.POST, Set.of(Post.Status.PUBLISH), null);
    long total = published.count(handle);
    List<Post> posts =
        published.list(handle, total, (page - 1) * blog.postsPerPage(), blog.postsPerPage());
    if (posts.isEmpty() && page > 1) {
      return Optional.empty();
    }
    PostQuery standing =
        new PostQuery(Post.Type.PAGE, Set.of(Post.Status.PUBLISH), null)
            .orderedBy(PostQuery.Order.MENU_ORDER, true);
    List<Post> pages = standing.list(handle, standing.count(handle), 0, MAX_PAGES_LISTED);
    String html =
        new PageTemplates(blog, publication)
            .front(posts, pages, page, page * blog.postsPerPage() < total);
    return Optional.of(
        sign(
            site,
            new Draft(
                html,
                JsonObject.EMPTY,
                latest(site, blog, Stream.concat(posts.stream(), pages.stream())),
                publication)));
  }

  /** A file's time can be wrong, and a claim from the future would be invalid. */
  private Instant latest(SiteState site, Blog blog, Stream<Post> shown) {
    Instant now = workshop.clock().instant();
    return Stream.concat(Stream.of(site.changedAt(), blog.changed()), shown.map(Post::modified))
        .filter(time -> !time.isAfter(now))
        .max(Comparator.naturalOrder())
        .orElse(now)
        .truncatedTo(ChronoUnit.SECONDS);
  }

  private Page sign(SiteState site, Draft draft) {
    return cache.get(
        draft,
        absent -> {
          Terms terms = new Terms(draft.terms());
          byte[] bytes =
              site.pageSigner(draft.publication().origin())
                  .stableIds()
                  .clock(Clock.fixed(draft.dated(), ZoneOffset.UTC))
                  .build()
                  .signPage(Unicode.utf8(draft.html()), terms.statement(site.statement()))
                  .bytes();
          return new Page(
              bytes,
              terms
                  .attribution()
                  .flatMap(
                      sources ->
                          draft
                              .publication()
                              .attributionSigner()
                              .map(
                                  signer ->
                                      signer
                                          .sign(
                                              sources.withOutput(ContentHash.ofBytes(bytes)),
                                              draft.dated())
                                          .jws()))
                  .orElse(null));
        });
  }
}
