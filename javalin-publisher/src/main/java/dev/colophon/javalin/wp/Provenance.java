package dev.colophon.javalin.wp;

import dev.colophon.Attribution;
import dev.colophon.Checker;
import dev.colophon.javalin.publishing.ClaimState;
import dev.colophon.javalin.publishing.Terms;
import dev.colophon.javalin.rest.Arg;
import dev.colophon.javalin.rest.Call;
import dev.colophon.javalin.rest.RestError;
import dev.colophon.javalin.store.Post;
import dev.colophon.javalin.store.Signings;
import dev.colophon.json.Json;
import dev.colophon.json.JsonObject;
import dev.colophon.text.Tokens;
import java.util.ArrayList;
import java.util.List;
import org.jdbi.v3.core.Handle;

/** The field {@code provenance}: what an author states, and what was signed. */
final class Provenance {
  static final String NAME = "provenance";

  private Provenance() {}

  static Arg arg(Post.Type type) {
    List<Arg> members =
        new ArrayList<>(
            List.of(
                Arg.text("intent", 256, "What the work is, or is for."),
                Arg.text("tool", 200, "What made it, as name/version."),
                Arg.text("license", 200, "An SPDX identifier or a URL."),
                Arg.choice(
                    "ai_use",
                    List.of("none", "editing", "assisted", "manipulated", "generated", ""),
                    "How AI was used."),
                Arg.flag("ai_reviewed", "Whether a person reviewed the result."),
                Arg.text("ai_model", 200, "The model that was used."),
                Arg.object("signed", "What was signed.", List.of()).readOnly()));
    if (type == Post.Type.ATTACHMENT) {
      members.add(
          Arg.choice(
              "ai_training",
              List.of("allowed", "conditional", "disallowed", ""),
              "Whether AI may be trained on it, in place of the site's policy."));
      members.add(
          Arg.list(
              Arg.text("upstream", 128, "The ids of the ARR attestations that it builds on.")));
    } else {
      members.add(
          Arg.list(
              Arg.object(
                  "sources",
                  "What it draws on, for its PEAC attribution.",
                  List.of(
                      Arg.text("url", 2048, "The source, or a PEAC receipt for it."),
                      Arg.text("title", 200, "Its name on the page."),
                      Arg.choice("usage", Attribution.Usage.values(), "How it was used.")))));
      members.add(
          Arg.choice(
              "derivation", Attribution.Derivation.values(), "How it came from its sources."));
    }
    return Arg.object(NAME, "What the claims state.", members);
  }

  /** The post's terms with the call's changes, if they can be signed. */
  static Terms of(Call call, Post post) {
    try {
      Terms terms = new Terms(post.terms()).changedBy(call.args().object(NAME));
      if (!terms.json().equals(post.terms())) {
        terms.check(call.visit().site(), call.visit().publication(), call.now());
      }
      return terms;
    } catch (IllegalArgumentException e) {
      throw RestError.invalid(NAME, e);
    }
  }

  /** Nothing is signed for a post that is not public. */
  static JsonObject ofPost(Call call, Post post) {
    List<String> protocols =
        post.terms().has("sources") ? List.of("aioschema", "peac") : List.of("aioschema");
    return post.terms()
        .with(
            "signed",
            !post.status().isPublic()
                ? Json.Literal.NULL
                : JsonObject.EMPTY
                    .with("protocols", Json.strings(protocols))
                    .with("at", post.modified().toString())
                    .with("version", Json.of(post.number("signed_versions")))
                    .with("history", call.url(post.type().route + '/' + post.id() + "/revisions")));
  }

  static JsonObject ofMedia(Call call, Handle handle, Post item, String url) {
    Signings.Signing signing =
        new Signings(handle).holding(item.details().text("signing")).orElseThrow();
    return item.terms()
        .with(
            "signed",
            JsonObject.EMPTY
                .with("protocols", Json.strings(List.of("arr", "aioschema")))
                .with("at", signing.created().toString())
                .with("id", signing.id())
                .with("expires", signing.expires().toString())
                .with(
                    "state",
                    Tokens.of(ClaimState.of(signing, item, call.visit().site(), call.now())))
                .with(
                    "sidecars",
                    Json.strings(Checker.sidecarSuffixes().stream().map(url::concat).toList()))
                .with("notes", item.details().get("notes")));
  }
}
