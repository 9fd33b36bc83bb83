package dev.colophon;

import dev.colophon.crypto.HashAlgorithm;
import dev.colophon.json.JsonObject;
import dev.colophon.jvm.Digests;
import dev.colophon.media.Content;
import dev.colophon.peac.AttributionWriter;
import dev.colophon.text.Base64Codec;
import dev.colophon.text.Normalising;
import java.text.Normalizer;
import java.util.HexFormat;

/**
 * PEAC's hash of some content, in its normal form.
 *
 * @param value the SHA-256, in base64url without padding
 */
public record ContentHash(String value) {
  public static ContentHash ofBytes(byte[] bytes) {
    return new ContentHash(
        Base64Codec.url(
            HexFormat.of().parseHex(Digests.hash(HashAlgorithm.SHA256, Content.of(bytes)).hex())));
  }

  /** In NFC, unless it has over 30 combining marks in a row, and without trailing white space. */
  public static ContentHash ofText(String text) {
    String composed =
        Normalising.takesText(text) ? Normalizer.normalize(text, Normalizer.Form.NFC) : text;
    return ofBytes(AttributionWriter.normalText(composed));
  }

  /** With sorted keys, and without white space. */
  public static ContentHash ofJson(String json) {
    return ofBytes(AttributionWriter.normalJson(json));
  }

  /** Whether a valid PEAC claim gives this as the content or the excerpt of one of its sources. */
  public boolean isCitedBy(Claim claim) {
    return claim.protocol().equals("peac")
        && claim.status() == Status.VALID
        && claim.detailsAsJson().object("evidence").get("sources").objects().stream()
            .anyMatch(
                source ->
                    toJson().equals(source.get("content_hash"))
                        || toJson().equals(source.get("excerpt_hash")));
  }

  JsonObject toJson() {
    return JsonObject.EMPTY.with("alg", "sha-256").with("value", value).with("enc", "base64url");
  }
}
