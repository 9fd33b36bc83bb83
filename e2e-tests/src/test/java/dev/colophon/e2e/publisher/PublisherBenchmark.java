package dev.colophon.e2e.publisher;

import static org.assertj.core.api.Assertions.assertThat;

import dev.colophon.javalin.publishing.SafeHtml;
import dev.colophon.javalin.store.Database;
import dev.colophon.javalin.store.Post;
import dev.colophon.javalin.store.Posts;
import dev.colophon.json.JsonObject;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.BiFunction;

/**
 * The time of a request at 100,000 posts, over that at 10,000. The two servers take turns, so that
 * noise from the machine falls on both. scripts/bench runs it.
 */
public final class PublisherBenchmark {
  private static final int SMALL = 10_000;
  private static final int LARGE = 100_000;
  private static final int ROUNDS = 201;
  private static final String POSTS = "/wp/v2/posts";

  private record Request(boolean loggedIn, BiFunction<Studio, Integer, String> path) {}

  private PublisherBenchmark() {}

  public static void main(String[] args) throws Exception {
    Random random = new Random(1);
    Map<String, Request> requests = new LinkedHashMap<>();
    requests.put("List, first page", new Request(false, (site, size) -> POSTS));
    requests.put(
        "List, last page", new Request(false, (site, size) -> POSTS + "?page=" + size * 9 / 100));
    requests.put(
        "List by title", new Request(false, (site, size) -> POSTS + "?orderby=title&order=asc"));
    requests.put("List by author", new Request(false, (site, size) -> POSTS + "?author=2"));
    requests.put(
        "List of any status",
        new Request(true, (site, size) -> POSTS + "?status=any&context=edit"));
    requests.put(
        "Read by id", new Request(false, (site, size) -> POSTS + '/' + published(random, size)));
    requests.put(
        "Read by slug",
        new Request(false, (site, size) -> POSTS + "?slug=post-" + published(random, size)));
    requests.put(
        "A post's signed page",
        new Request(false, (site, size) -> site.origin + "/post-" + published(random, size) + '/'));
    requests.put("The front page", new Request(false, (site, size) -> site.origin + '/'));
    requests.put(
        "List, any page at random",
        new Request(
            false, (site, size) -> POSTS + "?page=" + (1 + random.nextInt(size * 9 / 100))));
    requests.put(
        "Search",
        new Request(false, (site, size) -> POSTS + "?search=number+" + published(random, size)));
    for (Engine engine : Engine.values()) {
      try (Studio small = filled(args[0], engine, SMALL);
          Studio large = filled(args[0], engine, LARGE)) {
        requests.values().forEach(request -> measure(small, large, request));
        requests.forEach(
            (name, request) -> {
              double[] millis = measure(small, large, request);
              System.out.printf(
                  Locale.ROOT,
                  "%-10s %-26s %7.2f ms %7.2f ms  x%.2f%n",
                  engine,
                  name,
                  millis[0],
                  millis[1],
                  millis[1] / millis[0]);
            });
      }
    }
    System.exit(0);
  }

  /** Every tenth post is a draft. */
  private static int published(Random random, int size) {
    return 10 * random.nextInt(size / 10) + 1;
  }

  private static Studio filled(String parent, Engine engine, int size) throws Exception {
    Studio studio = new Studio(Files.createTempDirectory(Path.of(parent), "benchmark"), engine);
    try (Database database = Database.open(studio.home.folder(), studio.database)) {
      database.change(handle -> new Posts(handle).save(post(1)));
      // The rest are copies of that one, since storing each by itself would take minutes.
      database.change(
          handle -> {
            handle.execute(
"""
INSERT INTO posts
WITH RECURSIVE numbers (n) AS (SELECT 2 UNION ALL SELECT n + 1 FROM numbers WHERE n < ?)
SELECT n, type, CASE WHEN n % 10 = 0 THEN 'draft' ELSE status END, 1 + n % 3, 0, 'post-' || n,
  dated_at + n, modified_at + n, 0, mime_type, 'number ' || (n * 7919 % 100003),
  'number ' || n || search_text, title, title_html, excerpt, excerpt_html, content, content_html, details
FROM numbers, posts
""",
                size);
            handle.execute("DELETE FROM post_counts");
            handle.execute(
                "INSERT INTO post_counts SELECT type, status, author_id, COUNT(*) FROM posts GROUP"
                    + " BY type, status, author_id");
          });
      if (engine == Engine.POSTGRESQL) {
        // Autovacuum would have done this on a site that grew over time.
        database.read(handle -> handle.execute("VACUUM ANALYZE"));
      }
    }
    return studio;
  }

  private static Post post(long id) {
    Instant date = Instant.parse("2020-01-01T00:00:00Z");
    return new Post(
        id,
        Post.Type.POST,
        Post.Status.PUBLISH,
        1,
        0,
        "post-1",
        date,
        date,
        0,
        "",
        SafeHtml.title("A post"),
        Post.Markup.NONE,
        SafeHtml.article("Some words about printing. ".repeat(40)),
        JsonObject.EMPTY);
  }

  /** The median milliseconds on each server. */
  private static double[] measure(Studio small, Studio large, Request request) {
    double[][] times = new double[2][ROUNDS];
    long stop = System.nanoTime() + Duration.ofSeconds(5).toNanos();
    int rounds = 0;
    for (; rounds < ROUNDS && (rounds < 11 || System.nanoTime() < stop); rounds++) {
      times[0][rounds] = time(small, request, SMALL);
      times[1][rounds] = time(large, request, LARGE);
    }
    Arrays.sort(times[0], 0, rounds);
    Arrays.sort(times[1], 0, rounds);
    return new double[] {times[0][rounds / 2], times[1][rounds / 2]};
  }

  private static double time(Studio site, Request request, int size) {
    String path = request.path().apply(site, size);
    long start = System.nanoTime();
    Client.Answer answer = (request.loggedIn() ? site.admin : site.nobody).get(path);
    double millis = (System.nanoTime() - start) / 1e6;
    assertThat(answer.status()).as(path).isEqualTo(200);
    assertThat(answer.text()).as(path).contains("A post");
    return millis;
  }
}
