package dev.colophon.arr;

import dev.colophon.crypto.KeyPair;
import dev.colophon.crypto.P256Key;
import dev.colophon.crypto.PublicKey;
import dev.colophon.crypto.Signable;
import dev.colophon.crypto.VerifyingKey;
import dev.colophon.json.Canonical;
import dev.colophon.json.JsonObject;
import dev.colophon.text.Ascii;
import dev.colophon.text.BadInputException;
import dev.colophon.text.Base64Codec;
import java.util.List;

/** Section 3.2: {@code algorithm:base64}. */
final class ArrSignature {
  private static final String ED25519 = "ed25519";
  private static final String P256 = "ecdsa-p256";
  private static final String RSA = "rsa-sha256";

  /**
   * "Sorted alphabetically" means RFC 8785 to us, and {@code localeCompare} to the reference SDK.
   */
  private static final List<Canonical> FORMS = List.of(Canonical.JCS, Canonical.JAVASCRIPT_LOCALE);

  private final String algorithm;
  private final byte[] value;
  private final Signable signed;

  private ArrSignature(String algorithm, byte[] value, JsonObject signed) {
    this.signed = new Signable(signed, FORMS);
    this.algorithm = algorithm;
    this.value = value;
  }

  static ArrSignature read(String text, JsonObject signed) {
    int colon = text.indexOf(':');
    byte[] value = colon > 0 ? Base64Codec.decode(text.substring(colon + 1)) : null;
    if (value == null || value.length == 0) {
      throw BadInputException.malformed(
          text.isEmpty()
              ? "it has no signature"
              : "its signature is not of the form algorithm:base64");
    }
    return new ArrSignature(Ascii.lower(text.substring(0, colon)), value, signed);
  }

  static String write(KeyPair key, JsonObject signed) {
    return algorithmOf(key.publicKey())
        + ':'
        + Base64Codec.url(key.sign(Canonical.JCS.bytes(signed)));
  }

  String algorithm() {
    return algorithm;
  }

  /** Section 3.1. */
  boolean hasKnownAlgorithm() {
    return List.of(ED25519, P256, RSA).contains(algorithm);
  }

  private static String algorithmOf(VerifyingKey key) {
    return key instanceof PublicKey ? ED25519 : key instanceof P256Key ? P256 : RSA;
  }

  boolean isBy(VerifyingKey key) {
    return algorithm.equals(algorithmOf(key)) && signed.formSignedBy(key, value) != null;
  }
}
