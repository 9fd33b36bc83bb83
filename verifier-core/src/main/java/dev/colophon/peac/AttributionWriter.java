package dev.colophon.peac;

import dev.colophon.crypto.PrivateKey;
import dev.colophon.json.Canonical;
import dev.colophon.json.Json;
import dev.colophon.json.JsonObject;
import dev.colophon.json.JsonReader;
import dev.colophon.text.BadInputException;
import dev.colophon.text.Timestamps;
import dev.colophon.text.Unicode;
import java.util.List;
import java.util.Map;

/** Signs attestations for one issuer, and puts them in section 6's carriers. */
public record AttributionWriter(PrivateKey key, String issuer) {
  private static final String KEYS_PATH = "/.well-known/peac-jwks.json";

  public static final String OBLIGATIONS = Description.OBLIGATIONS;

  /** Section 2.5, for text that is in NFC. */
  public static byte[] normalText(String composed) {
    return Unicode.utf8(Form.withoutTrailingSpace(composed));
  }

  public static byte[] normalJson(String json) {
    return Form.sorted(JsonReader.read(json));
  }

  /**
   * Takes every member but the type, the issuer and the time.
   *
   * @throws BadInputException if a checker would refuse the result
   */
  public String sign(JsonObject members, long now) {
    JsonObject fields =
        JsonObject.EMPTY
            .with("type", Schema.TYPE)
            .with("issuer", issuer)
            .with("issued_at", Timestamps.formatSeconds(now))
            .withAll(members);
    String jws = Jws.sign(key, Canonical.JCS.bytes(fields));
    Problem.Fault fault = Attestation.read(jws).fault();
    JsonObject extensions = fields.object("extensions");
    String cause =
        fault != null
            ? fault.cause()
            : extensions.has(OBLIGATIONS)
                ? Description.obligationsFault(extensions.get(OBLIGATIONS))
                : null;
    if (cause != null) {
      throw BadInputException.malformed(cause);
    }
    return jws;
  }

  /** The issuer's configuration and its JWK Set, by path. */
  public Map<String, JsonObject> keyDocuments() {
    JsonObject jwk = key.publicKey().toJwk().with("use", "sig").with("alg", "EdDSA");
    return Map.of(
        Issuer.PATH,
        JsonObject.EMPTY
            .with("version", Issuer.VERSION)
            .with("issuer", issuer)
            .with("jwks_uri", issuer + KEYS_PATH),
        KEYS_PATH,
        JsonObject.EMPTY.with("keys", new Json.Array(List.of(jwk))));
  }

  /** Sections 6.2 and 6.4. */
  public static JsonObject addTo(JsonObject body, String jws) {
    if (body.has("jsonrpc")) {
      return body.with("result", withMeta(body.object("result"), jws));
    }
    return body.with(Carriers.BODY_MEMBER, jws);
  }

  private static JsonObject withMeta(JsonObject result, String jws) {
    return result.with("_meta", result.object("_meta").with(Carriers.META_MEMBER, jws));
  }

  /** Section 6.5. */
  public static String event(String jws) {
    return "event: " + Carriers.EVENT + "\ndata: " + jws + "\n\n";
  }
}
