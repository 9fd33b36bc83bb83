package dev.colophon.javalin.publishing;

import dev.colophon.AiDeclaration;
import dev.colophon.AiTraining;
import dev.colophon.Attribution;
import dev.colophon.ContentHash;
import dev.colophon.Statement;
import dev.colophon.json.Json;
import dev.colophon.json.JsonObject;
import dev.colophon.site.Publication;
import dev.colophon.site.SiteState;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;

/**
 * What an author states in the claims of a post or a media item: the writable part of {@code
 * provenance}.
 */
public record Terms(JsonObject json) {
  /** A null or an empty value takes a term away, and one that is not named stays. */
  public Terms changedBy(JsonObject given) {
    JsonObject changed = json;
    for (String name : given.names()) {
      Json value = given.get(name);
      boolean isEmpty =
          value == Json.Literal.NULL
              || value == Json.Literal.FALSE
              || value.equals(Json.strings(List.of()))
              || (value instanceof Json.Text text && text.value().isBlank());
      changed =
          isEmpty
              ? changed.without(name)
              : changed.with(
                  name, value instanceof Json.Text text ? Json.of(text.value().strip()) : value);
    }
    if (!changed.has("ai_use") && (changed.has("ai_reviewed") || changed.has("ai_model"))) {
      if (!given.names().contains("ai_use")) {
        throw new IllegalArgumentException("ai_reviewed and ai_model need ai_use.");
      }
      changed = changed.without("ai_reviewed", "ai_model");
    }
    return new Terms(changed);
  }

  /** Takes what the site states of everything. */
  Statement statement(Statement site) {
    Statement statement = site.withUpstream(json.texts("upstream")).withAiTraining(training());
    statement = json.has("intent") ? statement.withDescription(json.text("intent")) : statement;
    statement = json.has("tool") ? statement.withTool(json.text("tool")) : statement;
    statement = json.has("license") ? statement.withLicense(json.text("license")) : statement;
    return json.has("ai_use")
        ? statement.withAiDeclaration(
            new AiDeclaration(
                constant(AiDeclaration.Use.class, json.text("ai_use")),
                json.isTrue("ai_reviewed"),
                json.string("ai_model")))
        : statement;
  }

  AiTraining training() {
    return constant(AiTraining.class, Objects.toString(json.string("ai_training"), "unstated"));
  }

  List<JsonObject> sources() {
    return json.get("sources").objects();
  }

  /** Empty unless it lists sources. */
  Optional<Attribution> attribution() {
    List<Attribution.Source> sources =
        sources().stream()
            .map(
                source ->
                    Attribution.Source.of(
                        source.text("url"),
                        constant(
                            Attribution.Usage.class,
                            Objects.toString(source.string("usage"), "direct_reference"))))
            .toList();
    return sources.isEmpty()
        ? Optional.empty()
        : Optional.of(
            Attribution.of(
                constant(
                    Attribution.Derivation.class,
                    Objects.toString(json.string("derivation"), "synthesis")),
                sources));
  }

  /**
   * Throws {@link IllegalArgumentException} now, for what a protocol would refuse on publishing.
   */
  public void check(SiteState site, Publication publication, Instant now) {
    site.fileSigner(publication.origin())
        .build()
        .signBeside(new byte[0], statement(site.statement()));
    attribution()
        .ifPresent(
            attribution ->
                publication
                    .attributionSigner()
                    .orElseThrow()
                    .sign(attribution.withOutput(ContentHash.ofBytes(new byte[0])), now));
  }

  private static <E extends Enum<E>> E constant(Class<E> type, String word) {
    return Enum.valueOf(type, word.toUpperCase(Locale.ROOT));
  }
}
