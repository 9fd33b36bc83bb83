package dev.colophon.aioschema;

import static java.util.Objects.requireNonNull;

import dev.colophon.Statement;
import dev.colophon.check.ClaimWriter;
import dev.colophon.check.ContentProtocol;
import dev.colophon.check.Draft;
import dev.colophon.check.Options;
import dev.colophon.crypto.Hash;
import dev.colophon.crypto.HashAlgorithm;
import dev.colophon.crypto.PrivateKey;
import dev.colophon.json.Canonical;
import dev.colophon.json.Json;
import dev.colophon.json.JsonObject;
import dev.colophon.json.JsonWriter;
import dev.colophon.media.Insertion;
import dev.colophon.media.Pixels;
import dev.colophon.text.BadInputException;
import dev.colophon.text.Base64Codec;
import dev.colophon.text.Hex;
import dev.colophon.text.Timestamps;
import dev.colophon.text.Tokens;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.UUID;
import java.util.function.Function;

/** Signs manifests as version 0.5.5 in Python's canonical form, which the most tools read. */
public final class ManifestWriter implements ClaimWriter {
  private static final String VERSION = "0.5.5";

  private final PrivateKey key;

  public ManifestWriter(PrivateKey key) {
    this.key = key;
  }

  @Override
  public ContentProtocol protocol() {
    return new AioSchema();
  }

  @Override
  public Function<Hash, JsonObject> prepare(Draft draft) {
    JsonObject extensions =
        extensions(draft).with("public_key", Base64Codec.standard(key.publicKey().raw()));
    if (Canonical.PYTHON.bytes(extensions).length > Extensions.MAX_BYTES) {
      throw BadInputException.overLimit(
          "the statement is longer than the 4,096 bytes that AIOSchema allows");
    }
    AnchorUri previous = AnchorUri.parse(draft.statement().previousVersion().orElse(""));
    if (draft.statement().previousVersion().isPresent()
        && (previous == null || !previous.isPlain())) {
      throw BadInputException.malformed(
          "the previous version is not of the form aios-anchor:service:id");
    }
    return hash -> sign(core(draft, hash, key.publicKey().fingerprint()), extensions);
  }

  /** A level 1 manifest, which names nobody. */
  public static JsonObject unsigned(Draft draft, Hash hash) {
    JsonObject extensions =
        extensions(draft).without(Manifest.SITE_EXTENSION).with("compliance_level", Json.of(1));
    return JsonObject.EMPTY
        .with("core", core(draft, hash, draft.id().toString()))
        .with("extensions", extensions);
  }

  private static JsonObject core(Draft draft, Hash hash, String creator) {
    JsonObject fields =
        JsonObject.EMPTY
            .with("asset_id", (draft.stable() ? draft.id() : versionSeven(draft)).toString())
            .with("schema_version", VERSION)
            .with("creation_timestamp", Timestamps.formatSeconds(draft.now()))
            .with("hash_original", Manifest.prefixed(hash))
            .with("creator_id", creator);
    return fields
        .with(
            "core_fingerprint",
            Manifest.prefixed(HashAlgorithm.SHA256.hash(Canonical.PYTHON.bytes(fields))))
        .with("signature", Json.Literal.NULL)
        .with("manifest_signature", Json.Literal.NULL)
        .with("anchor_reference", Json.Literal.NULL)
        .with("previous_version_anchor", Json.of(draft.statement().previousVersion().orElse(null)));
  }

  /** RFC 9562: the time in milliseconds, then the random bits of a version 4 id. */
  private static UUID versionSeven(Draft draft) {
    long high = draft.now() << 16 | 0x7000 | (draft.id().getMostSignificantBits() & 0xfff);
    return new UUID(high, draft.id().getLeastSignificantBits());
  }

  private static JsonObject extensions(Draft draft) {
    Statement statement = draft.statement();
    String description = statement.description().orElse(null);
    if (description != null
        && description.codePointCount(0, description.length()) > Extensions.MAX_DESCRIPTION) {
      throw BadInputException.overLimit(
          "the description is longer than the 256 characters that AIOSchema allows");
    }
    JsonObject extensions =
        JsonObject.EMPTY
            .withOptional("description", description)
            .withOptional("software", statement.tool().orElse(null))
            .withOptional("license", statement.license().orElse(null))
            .withAll(statement.aiDeclaration().map(AiDeclarations::write).orElse(JsonObject.EMPTY))
            .with("compliance_level", Json.of(2))
            .withOptional(Extensions.TRAINING, statement.aiTraining().map(Tokens::of).orElse(null))
            .withOptional(Manifest.SITE_EXTENSION, draft.site());
    Pixels pixels = draft.pixels();
    return pixels == null
        ? extensions
        : extensions.with(
            "soft_binding",
            JsonObject.EMPTY
                .with("algorithm", PerceptualHash.NAME)
                .with("fingerprint", PerceptualHash.format(PerceptualHash.of(pixels)))
                .with("threshold_info", Json.of(Options.DEFAULT_THRESHOLD)));
  }

  /**
   * The digest for an authority to stamp. It covers the creator and the time, beside the content.
   */
  public static byte[] digestToStamp(JsonObject manifest) {
    return requireNonNull(Hex.decode(Manifest.of(manifest).fingerprint().hex()));
  }

  /** As {@link #anchored(JsonObject, AnchorUri)}, with the stamped digest for the anchor's id. */
  public JsonObject anchored(JsonObject manifest, String service) {
    return anchored(manifest, new AnchorUri(service, Hex.encode(digestToStamp(manifest))));
  }

  /** One of our manifests at level 3. Its fingerprint and its core signature stay as they were. */
  public JsonObject anchored(JsonObject manifest, AnchorUri anchor) {
    return sign(
        manifest.object("core").with("anchor_reference", anchor.toString()),
        manifest.object("extensions").with("compliance_level", Json.of(3)));
  }

  private JsonObject sign(JsonObject unsigned, JsonObject extensions) {
    JsonObject core = unsigned.with("signature", signature(Manifest.coreFields(unsigned)));
    JsonObject whole = JsonObject.EMPTY.with("core", core).with("extensions", extensions);
    return whole.with(
        "core", core.with("manifest_signature", signature(Manifest.signedWhole(whole))));
  }

  private String signature(JsonObject signed) {
    return "ed25519-" + Hex.encode(key.sign(Canonical.PYTHON.bytes(signed)));
  }

  @Override
  public void describe(Insertion insertion, Draft draft) {
    if (draft.dateInXmp()) {
      StandardXmp.addDate(insertion, draft.now());
    }
    StandardXmp.add(insertion, draft.statement());
  }

  /** With Appendix C's own properties, for tools that read no JSON. No check reads those. */
  @Override
  public void embed(Insertion insertion, JsonObject claim) {
    JsonObject core = claim.object("core");
    JsonObject extensions = claim.object("extensions");
    Map<String, String> properties = new LinkedHashMap<>();
    properties.put(AioSchema.PROPERTY, JsonWriter.inert(claim));
    properties.put("assetId", core.text("asset_id"));
    properties.put("schemaVersion", core.text("schema_version"));
    properties.put("coreFingerprint", core.text("core_fingerprint"));
    properties.put("manifestSignature", core.text("manifest_signature"));
    properties.put("aiModelUsed", extensions.text("ai_model_used"));
    properties.put("pHashFingerprint", extensions.object("soft_binding").text("fingerprint"));
    properties.values().removeIf(String::isEmpty);
    insertion.addProperties("aioschema", AioSchema.NAMESPACE, properties);
  }

  @Override
  public JsonObject forPage(JsonObject claim) {
    return JsonObject.EMPTY
        .with("@context", AioSchema.CONTEXT)
        .with("@type", AioSchema.TYPE)
        .withAll(claim);
  }

  @Override
  public Map<String, JsonObject> keyDocuments() {
    return Map.of(Signatures.keyPath(key.publicKey().fingerprint()), keyDocument());
  }

  public JsonObject keyDocument() {
    return JsonObject.EMPTY
        .with("creator_id", key.publicKey().fingerprint())
        .with("public_key", Base64Codec.standard(key.publicKey().raw()))
        .with("revoked", Json.of(false));
  }
}
