package dev.colophon.crypto;

import dev.colophon.json.Json;
import dev.colophon.json.JsonObject;
import dev.colophon.json.JsonReader;
import dev.colophon.text.Ascii;
import dev.colophon.text.BadInputException;
import dev.colophon.text.Base64Codec;
import dev.colophon.text.Hex;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads a public key as people hand it over: PEM, JWK, base64 or hex. */
public final class KeyText {
  /** How both the first and the last line end, with or without the word RSA before it. */
  private static final String PEM_LABEL = "PUBLIC KEY-----";

  private KeyText() {}

  /**
   * Reads one key.
   *
   * @throws BadInputException with a cause that never quotes the text, which may be secret
   */
  public static VerifyingKey parse(String input) {
    String text = (input.startsWith("\uFEFF") ? input.substring(1) : input).trim();
    JsonObject jwk = text.startsWith("{") ? onlyKey(JsonReader.readObject(text)) : null;
    if (text.contains("PRIVATE KEY") || (jwk != null && jwk.has("d"))) {
      throw BadInputException.malformed("it is a private key; give the public key instead");
    }
    VerifyingKey key = jwk != null ? VerifyingKey.fromJwk(jwk) : fromEncoded(withoutArmour(text));
    if (key == null) {
      throw BadInputException.malformed(
          "it is not a public key in PEM, JWK, base64 or hex: Ed25519, P-256, or RSA of 2,048 to"
              + " 8,192 bits");
    }
    return key;
  }

  /** A site's arr-keys file is a JWK Set. */
  private static JsonObject onlyKey(JsonObject json) {
    List<Json> keys = json.items("keys");
    if (keys.size() > 1) {
      throw BadInputException.malformed("it holds several keys; give each one by itself");
    }
    return !keys.isEmpty() && keys.get(0) instanceof JsonObject key ? key : json;
  }

  private static String withoutArmour(String text) {
    int begin = text.indexOf(PEM_LABEL);
    int end = begin < 0 ? -1 : text.indexOf("-----END", begin + PEM_LABEL.length());
    if (end >= 0 && text.indexOf(PEM_LABEL, end) != text.lastIndexOf(PEM_LABEL)) {
      throw BadInputException.malformed("it holds several keys; give each one by itself");
    }
    return Ascii.withoutSpace(end < 0 ? text : text.substring(begin + PEM_LABEL.length(), end));
  }

  private static @Nullable VerifyingKey fromEncoded(String text) {
    VerifyingKey key = VerifyingKey.fromBytes(Hex.decode(text));
    return key != null ? key : VerifyingKey.fromBytes(Base64Codec.decode(text));
  }
}
