package dev.colophon.arr;

import dev.colophon.check.ClaimWriter;
import dev.colophon.check.ContentProtocol;
import dev.colophon.check.Draft;
import dev.colophon.crypto.Hash;
import dev.colophon.crypto.PrivateKey;
import dev.colophon.json.Json;
import dev.colophon.json.JsonObject;
import dev.colophon.json.JsonWriter;
import dev.colophon.media.Insertion;
import dev.colophon.text.Base64Codec;
import dev.colophon.text.Timestamps;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Signs attestations in the forms that both the specification and the reference SDK read. */
public final class AttestationWriter implements ClaimWriter {
  private final PrivateKey key;

  public AttestationWriter(PrivateKey key) {
    this.key = key;
  }

  @Override
  public ContentProtocol protocol() {
    return new Arr();
  }

  @Override
  public Function<Hash, JsonObject> prepare(Draft draft) {
    JsonObject fields = fields(draft);
    return hash -> sign(fields.with("content_hash", hash.algorithm().token() + ':' + hash.hex()));
  }

  /** Everything but the content hash. */
  public JsonObject fields(Draft draft) {
    JsonObject fields =
        JsonObject.EMPTY
            .with("version", "arr/0.1")
            .with("id", draft.id().toString())
            .with("created", Timestamps.formatSeconds(draft.now()))
            .with("creator", Keys.SELF_CONTAINED + Base64Codec.url(key.publicKey().raw()))
            .withOptional("intent", draft.statement().description().orElse(null))
            .withOptional("tool", draft.statement().tool().orElse(null))
            .withOptional("license", draft.statement().license().orElse(null))
            .with(
                "expires",
                Timestamps.date(Timestamps.plusYears(draft.now(), Attestation.DEFAULT_YEARS)))
            .with("revocable", Json.of(true));
    String site = draft.site();
    return site == null
        ? fields
        : fields.with("extensions", JsonObject.EMPTY.with(Attestation.SITE_EXTENSION, site));
  }

  /** Section 3.3. */
  public JsonObject sign(JsonObject attestation) {
    return JsonObject.EMPTY
        .with("attestation", attestation)
        .with("signature", ArrSignature.write(key, attestation));
  }

  @Override
  public void embed(Insertion insertion, JsonObject claim) {
    String json = JsonWriter.inert(claim);
    insertion.addProperties("arr", Arr.NAMESPACE, Map.of(Arr.PROPERTY, json));
    insertion.addTextChunk(Arr.PNG_KEYWORD, json);
  }

  @Override
  public String keyPath() {
    return Keys.PATH;
  }

  @Override
  public JsonObject keyDocument() {
    return JsonObject.EMPTY.with("keys", new Json.Array(List.of(key.publicKey().toJwk())));
  }
}
