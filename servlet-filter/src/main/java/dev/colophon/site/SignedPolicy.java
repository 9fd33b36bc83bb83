package dev.colophon.site;

import dev.colophon.AiTraining;
import dev.colophon.PolicySigner;
import dev.colophon.SigningKey;
import dev.colophon.atpe.PolicyRecord;
import dev.colophon.json.Json;
import dev.colophon.json.JsonObject;
import dev.colophon.json.JsonReader;
import dev.colophon.json.JsonWriter;
import dev.colophon.text.Ascii;
import dev.colophon.text.Tokens;
import dev.colophon.text.Unicode;
import dev.colophon.web.Page;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A policy's signed record for one origin, and the same in each of ATPE's four carriers. */
public final class SignedPolicy {
  private final Policy policy;
  private final String id;
  private final String record;
  private final Map<String, String> directives = new LinkedHashMap<>();
  private final List<Map.Entry<String, String>> headers = new ArrayList<>();
  private final List<Map.Entry<String, String>> signals;
  private final String tags;

  SignedPolicy(Policy policy, String origin, SigningKey key, Store store, Instant now) {
    JsonObject unsigned = policy.record(origin);
    this.policy = policy;
    this.id = HashedIds.of(Unicode.utf8(key.publicKey() + JsonWriter.compact(unsigned)));
    String signed =
        new PolicySigner(key)
            .sign(JsonObject.EMPTY.with("permissionId", id).withAll(unsigned).toString(), now);
    String signature =
        JsonReader.readObject(signed).object(PolicyRecord.METADATA).text("signature");
    // The kept record differs only in its date, which is when the policy was first published.
    this.record =
        Optional.of(store.keep(Store.policy(id), signed))
            .filter(kept -> kept.contains(signature))
            .orElse(signed);
    directives.put("-Policy-ID", id);
    if (!policy.contentTypes().isEmpty()) {
      directives.put("-Content-Types", String.join(",", policy.contentTypes()));
    }
    if (policy.license() != null) {
      directives.put("-License", policy.license());
    }
    directives.put("-Signature", "ed25519:" + signature);
    headers.add(
        Map.entry(
            "AI-Training-Allowed",
            policy.permission() == AiTraining.CONDITIONAL
                ? "conditional"
                : String.valueOf(policy.permission() == AiTraining.ALLOWED)));
    directives.forEach((name, value) -> headers.add(Map.entry("AI-Training" + name, value)));
    this.signals = CommonSignals.headers(policy);
    this.tags =
        CommonSignals.tags(policy)
            + each("<meta name=\"%s\" content=\"%s\">", true)
            + Page.SCRIPT_START
            + JsonWriter.inert(jsonLd(signature))
            + "</script>";
  }

  private JsonObject jsonLd(String signature) {
    JsonObject permission =
        JsonObject.EMPTY
            .with("@type", "AITrainingPermission")
            .with("permissionStatus", Tokens.of(policy.permission()))
            .with("policyId", id)
            .withOptional("license", policy.license())
            .with("signature", "ed25519:" + signature);
    return JsonObject.EMPTY
        .with("@context", "https://schema.org")
        .with("@type", "WebPage")
        .with(
            "aiTrainingPermission",
            policy.contentTypes().isEmpty()
                ? permission
                : permission.with("contentTypes", Json.strings(policy.contentTypes())));
  }

  /** No value needs escaping: the settings allow none that would. */
  private String each(String format, boolean lowerCase) {
    Map<String, String> all = new LinkedHashMap<>(Map.of("", Tokens.of(policy.permission())));
    all.putAll(directives);
    StringBuilder out = new StringBuilder();
    all.forEach(
        (name, value) ->
            out.append(
                format.formatted(
                    lowerCase ? Ascii.lower("AI-Training" + name) : "AI-Training" + name, value)));
    return out.toString();
  }

  public Policy policy() {
    return policy;
  }

  public String id() {
    return id;
  }

  String record() {
    return record;
  }

  public List<Map.Entry<String, String>> headers() {
    return headers;
  }

  /** The headers of the unsigned signals, which may stand beside others of the same name. */
  public List<Map.Entry<String, String>> signals() {
    return signals;
  }

  public boolean grantsInSignals() {
    return policy.isUnconditional();
  }

  /** The meta tags and the JSON-LD, in ASCII. */
  public String tags() {
    return tags;
  }

  String robotsLines() {
    return each("%s: %s\n", false) + "AI-Training-Version: 1.0\n";
  }
}
