package dev.colophon.arr;

import dev.colophon.check.ClaimWriter;
import dev.colophon.check.ContentProtocol;
import dev.colophon.check.Draft;
import dev.colophon.crypto.Hash;
import dev.colophon.crypto.KeyPair;
import dev.colophon.crypto.VerifyingKey;
import dev.colophon.json.Json;
import dev.colophon.json.JsonObject;
import dev.colophon.json.JsonWriter;
import dev.colophon.media.Insertion;
import dev.colophon.text.BadInputException;
import dev.colophon.text.Printable;
import dev.colophon.text.Timestamps;
import dev.colophon.text.Tokens;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Signs attestations in the forms that both the specification and the reference SDK read. */
public final class AttestationWriter implements ClaimWriter {
  private final KeyPair key;
  private final String creator;

  public AttestationWriter(KeyPair key) {
    this(key, null);
  }

  /** Without a creator, the identifier holds the key. */
  public AttestationWriter(KeyPair key, @Nullable String creator) {
    this.key = key;
    this.creator = creator != null ? creator : Creator.holding(key.publicKey());
    VerifyingKey held = Creator.parse(this.creator).key();
    if (this.creator.isBlank() || (held != null && !held.equals(key.publicKey()))) {
      throw BadInputException.malformed("the creator is empty, or holds another key");
    }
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
            .with("creator", creator)
            .withOptional("intent", draft.statement().description().orElse(null))
            .withOptional("tool", draft.statement().tool().orElse(null))
            .withOptional("license", draft.statement().license().orElse(null))
            .with("expires", expiry(draft.statement().expiry(), draft.now()))
            .with("revocable", Json.of(true));
    List<String> upstream = draft.statement().upstream();
    for (String id : upstream) {
      if (!Arr.fitsInPath(id)) {
        throw BadInputException.malformed(
            "the upstream " + Printable.quote(id) + " is not the id of an attestation");
      }
    }
    fields = upstream.isEmpty() ? fields : fields.with("upstream", Json.strings(upstream));
    JsonObject extensions =
        JsonObject.EMPTY
            .withOptional(Attestation.SITE_EXTENSION, draft.site())
            .withOptional(
                Arr.TRAINING_EXTENSION,
                draft.statement().aiTraining().map(Tokens::of).orElse(null));
    return extensions.isEmpty() ? fields : fields.with("extensions", extensions);
  }

  /** Section 5.1. */
  private static String expiry(Optional<LocalDate> chosen, long now) {
    long expiry =
        chosen
            .map(day -> Math.max(0, Math.min(day.toEpochDay(), 1 << 21)) * Timestamps.DAY)
            .orElse(Timestamps.plusYears(now, Attestation.DEFAULT_YEARS));
    if (expiry <= now || expiry > Timestamps.plusYears(now, Attestation.MAX_YEARS)) {
      throw BadInputException.malformed("the expiry must be after today, and within 25 years");
    }
    return Timestamps.date(expiry);
  }

  /** The id of the first attestation in a line of renewals. Unlinkable keys are derived from it. */
  public static String originalId(JsonObject attestation) {
    return attestation.text(attestation.has("renews") ? "renews" : "id");
  }

  /**
   * Section 5.2. It always names the original, so that one look-up finds it however often that is
   * done.
   */
  public JsonObject renew(JsonObject envelope, String id, long now, Optional<LocalDate> until) {
    JsonObject fields = ownFields(envelope);
    return sign(
        fields
            .with("id", id)
            .with("created", Timestamps.formatSeconds(now))
            .with("expires", expiry(until, now))
            .with("renews", originalId(fields)));
  }

  /** Section 5.3.1. */
  public JsonObject revoke(String id, long now, @Nullable String reason) {
    JsonObject revocation =
        JsonObject.EMPTY
            .with("attestation_id", id)
            .with("revoked_at", Timestamps.formatSeconds(now))
            .withOptional("reason", reason);
    return JsonObject.EMPTY
        .with("revocation", revocation)
        .with("signature", ArrSignature.write(key, revocation));
  }

  public boolean hasSigned(JsonObject envelope) {
    Attestation attestation = Attestation.readOrNull(envelope);
    return attestation != null && attestation.signature().isBy(key.publicKey());
  }

  private JsonObject ownFields(JsonObject envelope) {
    if (!hasSigned(envelope)) {
      throw BadInputException.malformed("it is not an attestation that this key signed");
    }
    return envelope.object("attestation");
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
    insertion.addTag(Arr.TAG, json);
  }

  @Override
  public Map<String, JsonObject> keyDocuments() {
    DidWeb did = DidWeb.parse(creator);
    return did == null
        ? Map.of(Keys.PATH, keyDocument())
        : Map.of(did.document().path(), did.documentFor(key.publicKey()));
  }

  public JsonObject keyDocument() {
    return JsonObject.EMPTY.with("keys", new Json.Array(List.of(key.publicKey().toJwk())));
  }
}
