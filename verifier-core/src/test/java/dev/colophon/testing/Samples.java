package dev.colophon.testing;

import dev.colophon.FileSigner;
import dev.colophon.SigningKey;
import dev.colophon.Statement;
import dev.colophon.check.Draft;
import dev.colophon.json.Canonical;
import dev.colophon.json.JsonObject;
import dev.colophon.json.JsonReader;
import dev.colophon.text.Base64Codec;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.Signature;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.UUID;

/** Keys, pictures and statements that are the same in every run. */
public final class Samples {
  public static final Instant NOW = Instant.parse("2027-03-01T12:00:00Z");
  public static final String SITE = "https://studio.example";
  public static final SigningKey ARR_KEY = SigningKey.fromSeed(seed(1));
  public static final SigningKey AIOSCHEMA_KEY = SigningKey.fromSeed(seed(2));
  public static final SigningKey ARP_KEY = SigningKey.fromSeed(seed(3));

  private Samples() {}

  public static byte[] seed(int filler) {
    byte[] seed = new byte[32];
    Arrays.fill(seed, (byte) filler);
    return seed;
  }

  /** A claim's makings, dated {@link #NOW}, that state nothing. The site may be null. */
  public static Draft draft(int id, String site) {
    return new Draft(new UUID(0, id), NOW.toEpochMilli(), site, Statement.NONE, null);
  }

  public static Clock at(Instant instant) {
    return Clock.fixed(instant, ZoneOffset.UTC);
  }

  /** Signs with both protocols, and names no site. */
  public static FileSigner.Builder signer() {
    return FileSigner.builder().arr(ARR_KEY).aioSchema(AIOSCHEMA_KEY).clock(at(NOW));
  }

  /** One of the files that make-pictures.py draws. */
  public static byte[] picture(String name) {
    try (InputStream in = Samples.class.getResourceAsStream(name)) {
      return in.readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Each picture's pHash as Pillow and NumPy compute it, by name. */
  public static JsonObject perceptualHashes() {
    return JsonReader.readObject(picture("phash.json"));
  }

  public static String reasoning(String domain) {
    return """
    {"$schema": "https://arp-protocol.org/schema/v1.2.json",
     "protocol": "Agentic Reasoning Protocol (ARP)", "version": "1.2",
     "domain": "%s", "entity": "A print studio",
     "entity_claims": {"framing_context": "It prints."},
     "content_policy": {"ai_training": "disallowed"}}
    """
        .formatted(domain);
  }

  /** An ATPE record that the JDK signed. */
  public static JsonObject signedWithP256(JsonObject policy, String algorithm)
      throws GeneralSecurityException {
    KeyPairGenerator generator = KeyPairGenerator.getInstance("EC");
    generator.initialize(256);
    KeyPair pair = generator.generateKeyPair();
    Signature signature = Signature.getInstance(algorithm);
    signature.initSign(pair.getPrivate());
    signature.update(Canonical.PYTHON_SPACED.bytes(policy));
    return policy.with(
        "verificationMetadata",
        JsonObject.EMPTY
            .with("signatureMethod", "ecdsa-p256")
            .with("signature", Base64Codec.standard(signature.sign()))
            .with("publicKeyId", Base64Codec.standard(pair.getPublic().getEncoded())));
  }
}
