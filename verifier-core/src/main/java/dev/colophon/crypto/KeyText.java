package dev.colophon.crypto;

import dev.colophon.json.Json;
import dev.colophon.json.JsonObject;
import dev.colophon.json.JsonReader;
import dev.colophon.text.Ascii;
import dev.colophon.text.BadInputException;
import dev.colophon.text.Hex;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads a public key as people hand it over: PEM, JWK, base64 or hex. */
public final class KeyText {
  private static final String PEM_BEGIN = "-----BEGIN PUBLIC KEY-----";
  private static final String PEM_END = "-----END PUBLIC KEY-----";

  private KeyText() {}

  /**
   * Reads one key.
   *
   * @throws BadInputException with a cause that never quotes the text, which may be secret
   */
  public static PublicKey parse(String input) {
    String text = (input.startsWith("\uFEFF") ? input.substring(1) : input).trim();
    JsonObject jwk = text.startsWith("{") ? onlyKey(JsonReader.readObject(text)) : null;
    if (text.contains("PRIVATE KEY") || (jwk != null && jwk.has("d"))) {
      throw BadInputException.malformed("it is a private key; give the public key instead");
    }
    PublicKey key = jwk != null ? PublicKey.fromJwk(jwk) : fromEncoded(withoutArmour(text));
    if (key == null) {
      throw BadInputException.malformed(
          "it is not an Ed25519 public key in PEM, JWK, base64 or hex");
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
    int begin = text.indexOf(PEM_BEGIN);
    int end = begin < 0 ? -1 : text.indexOf(PEM_END, begin + PEM_BEGIN.length());
    if (end >= 0 && text.indexOf(PEM_BEGIN, end) >= 0) {
      throw BadInputException.malformed("it holds several keys; give each one by itself");
    }
    return Ascii.withoutSpace(end < 0 ? text : text.substring(begin + PEM_BEGIN.length(), end));
  }

  private static @Nullable PublicKey fromEncoded(String text) {
    PublicKey key = PublicKey.fromBytes(Hex.decode(text));
    return key != null ? key : PublicKey.fromBase64(text);
  }
}
