package dev.colophon.peac;

import dev.colophon.crypto.PrivateKey;
import dev.colophon.crypto.PublicKey;
import dev.colophon.crypto.VerifyingKey;
import dev.colophon.json.Canonical;
import dev.colophon.json.JsonObject;
import dev.colophon.json.JsonReader;
import dev.colophon.text.Ascii;
import dev.colophon.text.BadInputException;
import dev.colophon.text.Base64Codec;
import dev.colophon.text.Printable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A compact JWS (RFC 7515) whose parts can be decoded. Nothing in it has been checked. */
final class Jws {
  private static final String TYPE = "peac.attribution";

  private static final String ALGORITHM = "EdDSA";

  final JsonObject header;
  final byte[] payload;

  private final byte[] signed;
  private final byte[] signature;

  private Jws(JsonObject header, byte[] payload, byte[] signed, byte[] signature) {
    this.header = header;
    this.payload = payload;
    this.signed = signed;
    this.signature = signature;
  }

  /** Returns null for any other text. */
  static @Nullable Jws parse(String text) {
    List<String> parts = Ascii.split(text, '.');
    if (parts.size() != 3) {
      return null;
    }
    byte[] header = Base64Codec.decode(parts.get(0));
    byte[] payload = Base64Codec.decode(parts.get(1));
    byte[] signature = Base64Codec.decode(parts.get(2));
    try {
      return header == null || payload == null || signature == null
          ? null
          : new Jws(
              JsonReader.readObject(header),
              payload,
              Ascii.toBytes(parts.get(0) + '.' + parts.get(1)),
              signature);
    } catch (BadInputException notJson) {
      return null;
    }
  }

  /** Whether the text, which may be cut short or broken, begins as an attribution does. */
  static boolean announcesAttribution(String text) {
    int dot = text.indexOf('.');
    Jws jws = dot < 0 ? null : parse(text.substring(0, dot) + "..");
    return jws != null && jws.isAttribution();
  }

  static String sign(PrivateKey key, byte[] payload) {
    JsonObject header =
        JsonObject.EMPTY
            .with("alg", ALGORITHM)
            .with("typ", TYPE)
            .with("kid", key.publicKey().fingerprint());
    String signed = Base64Codec.url(Canonical.JCS.bytes(header)) + '.' + Base64Codec.url(payload);
    return signed + '.' + Base64Codec.url(key.sign(Ascii.toBytes(signed)));
  }

  /** Section 4.1.9: a media type, whose letter case and prefix do not matter. */
  private boolean isAttribution() {
    return List.of(TYPE, "application/" + TYPE).contains(Ascii.lower(header.text("typ")));
  }

  /** What is wrong with the header, as a phrase, or null. */
  @Nullable String headerFault() {
    if (!header.text("alg").equals(ALGORITHM)) {
      return "its alg is " + Printable.quote(header.text("alg")) + ", and PEAC allows only EdDSA";
    }
    if (!isAttribution()) {
      return "its typ is not " + TYPE;
    }
    if (header.has("kid") && header.string("kid") == null) {
      return "its kid is not a string";
    }
    return header.has("crit") || header.has("b64")
        ? "its header demands an extension that PEAC does not have"
        : null;
  }

  boolean isBy(VerifyingKey key) {
    return key instanceof PublicKey && key.verifies(signed, signature);
  }
}
