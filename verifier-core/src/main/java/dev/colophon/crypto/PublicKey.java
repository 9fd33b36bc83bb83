package dev.colophon.crypto;

import dev.colophon.json.JsonObject;
import dev.colophon.text.Base64Codec;
import dev.colophon.text.Hex;
import java.util.Arrays;
import org.bouncycastle.math.ec.rfc8032.Ed25519;
import org.jspecify.annotations.Nullable;

/** An Ed25519 public key that is on the curve and not of small order. */
public final class PublicKey implements VerifyingKey {
  /** SubjectPublicKeyInfo up to the key (RFC 8410). BouncyCastle's ASN.1 would double the Wasm. */
  private static final String SPKI_PREFIX = "302a300506032b6570032100";

  private final byte[] raw;
  private final Ed25519.PublicPoint point;

  private PublicKey(byte[] raw, Ed25519.PublicPoint point) {
    this.raw = raw;
    this.point = point;
  }

  /** Reads 32 raw bytes or SubjectPublicKeyInfo; returns null if that is no usable key. */
  public static @Nullable PublicKey fromBytes(byte @Nullable [] bytes) {
    if (bytes == null) {
      return null;
    }
    boolean wrapped = bytes.length == 44 && Hex.encode(bytes).startsWith(SPKI_PREFIX);
    if (!wrapped && bytes.length != Ed25519.PUBLIC_KEY_SIZE) {
      return null;
    }
    byte[] raw = Arrays.copyOfRange(bytes, bytes.length - Ed25519.PUBLIC_KEY_SIZE, bytes.length);
    Ed25519.PublicPoint point = Ed25519.validatePublicKeyPartialExport(raw, 0);
    return point == null ? null : new PublicKey(raw, point);
  }

  public static @Nullable PublicKey fromBase64(String text) {
    return fromBytes(Base64Codec.decode(text));
  }

  /** Reads RFC 8037's form; returns null for any other kind of key. */
  static @Nullable PublicKey fromJwk(JsonObject jwk) {
    return jwk.text("kty").equals("OKP") && jwk.text("crv").equals("Ed25519")
        ? fromBase64(jwk.text("x"))
        : null;
  }

  @Override
  public String scheme() {
    return "Ed25519";
  }

  @Override
  public JsonObject toJwk() {
    return JsonObject.EMPTY
        .with("kty", "OKP")
        .with("crv", "Ed25519")
        .with("x", Base64Codec.url(raw))
        .with("kid", fingerprint());
  }

  @Override
  public boolean verifies(byte[] message, byte[] signature) {
    return signature.length == Ed25519.SIGNATURE_SIZE
        && Ed25519.verify(signature, 0, point, message, 0, message.length);
  }

  @Override
  public byte[] raw() {
    return raw.clone();
  }

  /** The first half of the key's SHA-256, in the form that AIOSchema gives it. */
  @Override
  public String fingerprint() {
    return "ed25519-fp-" + HashAlgorithm.SHA256.hash(raw).hex().substring(0, 32);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof PublicKey key && Arrays.equals(raw, key.raw);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(raw);
  }
}
