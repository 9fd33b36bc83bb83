package dev.colophon.site;

import dev.colophon.AiTraining;
import dev.colophon.ReasoningSigner;
import dev.colophon.json.JsonObject;
import dev.colophon.text.BadInputException;
import dev.colophon.text.Unicode;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * The owner's ARP payload. The settings supply its domain and its training permission.
 *
 * @param source where it came from, for messages
 */
public record Reasoning(String source, JsonObject payload, Settings settings) {
  public static JsonObject payload(String entity, String about) {
    return JsonObject.EMPTY
        .with("$schema", "https://arp-protocol.org/schema/v1.2.json")
        .with("protocol", "Agentic Reasoning Protocol (ARP)")
        .with("version", "1.2")
        .with("entity", entity)
        .with("entity_claims", JsonObject.EMPTY.with("framing_context", about));
  }

  /** Throws {@link SiteException} if it could not be signed. */
  void check(ReasoningSigner signer) {
    try {
      settings.domains().forEach(domain -> sign(signer, domain.name(), Instant.EPOCH));
    } catch (IllegalArgumentException e) {
      throw new SiteException(
          source
              + ": "
              + (e.getCause() instanceof BadInputException cause ? cause.reason() : e.getMessage())
              + ".");
    }
  }

  String sign(ReasoningSigner signer, String domain, Instant now) {
    JsonObject json = payload.with("domain", domain);
    for (Policy policy : settings.policies()) {
      if (policy.path().equals("/")) {
        json =
            json.with(
                "content_policy",
                json.object("content_policy")
                    .without("ai_training")
                    .withOptional("ai_training", word(policy)));
      }
    }
    return signer.sign(Unicode.utf8(json.toString()), now);
  }

  /** ARP has one word for the whole site. It must never permit more than the policies do. */
  private @Nullable String word(Policy root) {
    if (root.permission() == AiTraining.DISALLOWED) {
      return root.contentTypes().isEmpty() ? "disallowed" : null;
    }
    return settings.policies().stream().allMatch(Policy::isUnconditional)
        ? "allowed"
        : "conditional";
  }
}
