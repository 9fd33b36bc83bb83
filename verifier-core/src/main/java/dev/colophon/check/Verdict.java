package dev.colophon.check;

import dev.colophon.Badge;
import dev.colophon.Binding;
import dev.colophon.Check;
import dev.colophon.Signer;
import dev.colophon.Status;
import dev.colophon.json.Json;
import dev.colophon.json.JsonObject;
import dev.colophon.text.Tokens;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A finished finding. {@code Claim} is its public face. */
public record Verdict(
    String protocol,
    Source source,
    Status status,
    Binding binding,
    Signer signer,
    @Nullable String code,
    Badge badge,
    String headline,
    String summary,
    List<Check> checks,
    List<String> warnings,
    Map<String, String> statements,
    JsonObject details,
    boolean isSubject,
    @Nullable Supplier<String> raw) {

  Json toJson(boolean withRaw) {
    return JsonObject.EMPTY
        .with("protocol", protocol)
        .with("source", Tokens.of(source))
        .with("status", Tokens.of(status))
        .with("binding", Tokens.of(binding))
        .with(
            "signer",
            JsonObject.EMPTY
                .with("level", Tokens.of(signer.level()))
                .withOptional("name", signer.name())
                .withOptional("key", signer.key()))
        .withOptional("code", code)
        .with("badge", Tokens.of(badge))
        .with("headline", headline)
        .with("summary", summary)
        .with("checks", Json.array(checks, Verdict::toJson))
        .with("warnings", Json.strings(warnings))
        .with("statements", JsonObject.of(statements, Json.Text::new))
        .with("details", details)
        .withOptional("raw", withRaw && raw != null ? raw.get() : null);
  }

  private static Json toJson(Check check) {
    return JsonObject.EMPTY
        .with("name", check.name())
        .with("outcome", Tokens.of(check.outcome()))
        .with("detail", check.detail());
  }
}
