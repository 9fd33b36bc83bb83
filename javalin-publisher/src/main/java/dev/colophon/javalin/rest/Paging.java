package dev.colophon.javalin.rest;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.colophon.json.Json;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** One page of a collection, and the headers that lead to the others. */
public record Paging(Call call, long total) {
  public static final List<Arg> ARGS =
      List.of(
          Arg.integer("page", 1, "Which page.").byDefault(Json.of(1)),
          Arg.integer("per_page", 1, "How many items a page has.")
              .atMost(100)
              .byDefault(Json.of(10)),
          Arg.integer("offset", 0, "How many items to skip before the first page."));

  public int size() {
    return call.number("per_page").orElseThrow().intValue();
  }

  public long offset() {
    return call.number("offset").orElse(0L) + (page() - 1) * size();
  }

  private long page() {
    return call.number("page").orElseThrow();
  }

  public Reply reply(List<? extends Json> items) {
    long pages = (total + size() - 1) / size();
    if (page() > pages && total > 0) {
      throw new RestError(
          400,
          "rest_post_invalid_page_number",
          "The page number requested is larger than the number of pages available.");
    }
    Reply reply =
        Reply.ok(new Json.Array(List.copyOf(items)))
            .with("X-WP-Total", String.valueOf(total))
            .with("X-WP-TotalPages", String.valueOf(pages));
    List<String> links = new ArrayList<>();
    if (page() > 1) {
      links.add(link(Math.max(1, Math.min(page() - 1, pages)), "prev"));
    }
    if (offset() + size() < total) {
      links.add(link(page() + 1, "next"));
    }
    return links.isEmpty() ? reply : reply.with("Link", String.join(", ", links));
  }

  private String link(long page, String relation) {
    String query =
        Parameters.pairs(call.visit().http().queryString()).stream()
            .filter(
                pair ->
                    !List.of("page", "rest_route", "_wpnonce", "_method").contains(pair.getKey()))
            .map(
                pair ->
                    URLEncoder.encode(pair.getKey(), UTF_8)
                        + '='
                        + URLEncoder.encode(pair.getValue(), UTF_8)
                        + '&')
            .collect(Collectors.joining());
    return '<'
        + call.url(call.path())
        + '?'
        + query
        + "page="
        + page
        + ">; rel=\""
        + relation
        + '"';
  }
}
