package dev.colophon.crypto;

import dev.colophon.json.JsonObject;
import dev.colophon.text.Ascii;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A public key of any kind that a claim may be signed with. Equal keys are {@code equals}. */
public sealed interface VerifyingKey permits PublicKey, P256Key, RsaKey {
  /** Reads raw Ed25519, a P-256 point, PKCS#1 or SubjectPublicKeyInfo; else returns null. */
  static @Nullable VerifyingKey fromBytes(byte @Nullable [] bytes) {
    VerifyingKey key = PublicKey.fromBytes(bytes);
    key = key != null ? key : P256Key.fromEncoded(bytes);
    return key != null ? key : RsaKey.fromBytes(bytes);
  }

  /** Takes ATPE's names for Ed25519 and P-256; returns null unless the bytes are such a key. */
  static @Nullable VerifyingKey forMethod(String name, byte @Nullable [] bytes) {
    String method = Ascii.lower(name);
    if (method.equals("ed25519") || method.equals("eddsa")) {
      return PublicKey.fromBytes(bytes);
    }
    return method.startsWith("ecdsa") || List.of("es256", "p256", "p-256").contains(method)
        ? P256Key.fromBytes(bytes)
        : null;
  }

  /** Returns null for a key of another kind, or one that is not meant for signatures. */
  static @Nullable VerifyingKey fromJwk(JsonObject jwk) {
    if (jwk.has("use") && !jwk.text("use").equals("sig")) {
      return null;
    }
    return switch (jwk.text("kty")) {
      case "EC" -> P256Key.fromJwk(jwk);
      case "RSA" -> RsaKey.fromJwk(jwk);
      default -> PublicKey.fromJwk(jwk);
    };
  }

  /** The scheme's name, for people. */
  String scheme();

  boolean verifies(byte[] message, byte[] signature);

  /** The shortest of the forms that {@link #fromBytes} reads. */
  byte[] raw();

  JsonObject toJwk();

  String fingerprint();
}
