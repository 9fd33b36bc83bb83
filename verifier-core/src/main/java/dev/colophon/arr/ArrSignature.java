package dev.colophon.arr;

import dev.colophon.crypto.PrivateKey;
import dev.colophon.crypto.PublicKey;
import dev.colophon.crypto.Signable;
import dev.colophon.json.Canonical;
import dev.colophon.json.JsonObject;
import dev.colophon.text.Ascii;
import dev.colophon.text.BadInputException;
import dev.colophon.text.Base64Codec;
import java.util.List;

/** Section 3.2: {@code algorithm:base64}. */
final class ArrSignature {
  static final String ED25519 = "ed25519";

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

  static String write(PrivateKey key, JsonObject signed) {
    return ED25519 + ':' + Base64Codec.url(key.sign(Canonical.JCS.bytes(signed)));
  }

  String algorithm() {
    return algorithm;
  }

  boolean isBy(PublicKey key) {
    return algorithm.equals(ED25519) && signed.formSignedBy(key, value) != null;
  }
}
