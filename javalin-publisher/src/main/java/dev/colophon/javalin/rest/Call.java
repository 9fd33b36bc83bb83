package dev.colophon.javalin.rest;

import static java.util.Objects.requireNonNull;

import dev.colophon.javalin.store.User;
import dev.colophon.json.Json;
import dev.colophon.json.JsonObject;
import dev.colophon.json.JsonWriter;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A request to one route, with its arguments checked. */
public record Call(
    Visit visit, String path, Map<String, String> placeholders, JsonObject args, Uploads uploads) {
  public static final Arg CONTEXT =
      Arg.choice("context", List.of("view", "embed", "edit"), "Which fields to give.")
          .byDefault(Json.of("view"));

  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ss").withZone(ZoneOffset.UTC);

  /** As WordPress writes a time, with no zone. Every one here is UTC. */
  public static String format(Instant instant) {
    return TIME.format(instant);
  }

  public @Nullable User viewer() {
    return visit.caller().user();
  }

  /** For a route that is not open to anyone. */
  public User user() {
    return requireNonNull(viewer());
  }

  public Instant now() {
    return visit.now();
  }

  public String url(String route) {
    return visit.apiRoot() + route;
  }

  /** The number in the path. One that is too long to be an id gives 0, which nothing has. */
  public long id() {
    String digits = placeholder("id");
    return digits.length() > 15 ? 0 : Long.parseLong(digits);
  }

  public String placeholder(String name) {
    return requireNonNull(placeholders.get(name));
  }

  /** A write answers with every field. */
  public String context() {
    return text("context").orElse("edit");
  }

  public Optional<String> text(String name) {
    return Optional.ofNullable(args.string(name));
  }

  public Optional<Long> number(String name) {
    return args.get(name) instanceof Json.Numeral number
        ? Optional.of(Long.parseLong(number.text()))
        : Optional.empty();
  }

  public List<Long> numbers(String name) {
    return args.items(name).stream().map(item -> Long.parseLong(JsonWriter.compact(item))).toList();
  }

  public Optional<Instant> time(String name) {
    return text(name).map(Instant::parse).map(instant -> instant.truncatedTo(ChronoUnit.SECONDS));
  }

  /** One entry of a resource's {@code _links}. */
  public Json link(String route, boolean embeddable) {
    JsonObject link = JsonObject.EMPTY.with("href", url(route));
    return new Json.Array(List.of(embeddable ? link.with("embeddable", Json.of(true)) : link));
  }
}
