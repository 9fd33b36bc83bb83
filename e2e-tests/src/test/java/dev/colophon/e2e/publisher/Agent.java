package dev.colophon.e2e.publisher;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.colophon.crypto.HashAlgorithm;
import dev.colophon.json.Canonical;
import dev.colophon.json.JsonObject;
import dev.colophon.json.JsonReader;
import dev.colophon.text.Base64Codec;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.Signature;
import java.time.Instant;
import java.util.Arrays;
import java.util.UUID;

/** A user of the registry with an Ed25519 key, which the JDK signs with. */
final class Agent {
  final Client client;
  private final KeyPair keys;

  Agent(Client client) throws GeneralSecurityException {
    this(client, KeyPairGenerator.getInstance("Ed25519").generateKeyPair());
  }

  private Agent(Client client, KeyPair keys) {
    this.client = client;
    this.keys = keys;
  }

  /** Another login with the same key. */
  Agent as(Client other) {
    return new Agent(other, keys);
  }

  /** Takes JSON in which ' stands for ". */
  static JsonObject json(String text) {
    return JsonReader.readObject(text.replace('\'', '"'));
  }

  static String sha256(Object content) {
    return HashAlgorithm.SHA256
        .hash(content instanceof byte[] bytes ? bytes : content.toString().getBytes(UTF_8))
        .hex();
  }

  static Client.Answer post(Client client, String path, JsonObject body) {
    return client.send(
        "POST",
        client.origin() + path,
        body.toString().getBytes(UTF_8),
        "Content-Type",
        "application/json");
  }

  Client.Answer post(String path, JsonObject body) {
    return post(client, path, body);
  }

  private String signature(JsonObject signed) {
    try {
      Signature signer = Signature.getInstance("Ed25519");
      signer.initSign(keys.getPrivate());
      signer.update(Canonical.PYTHON_SPACED.bytes(signed));
      return Base64Codec.standard(signer.sign());
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException(e);
    }
  }

  private String publicKey() {
    return Base64Codec.standard(Arrays.copyOfRange(keys.getPublic().getEncoded(), 12, 44));
  }

  /** A signed policy record with a new id. */
  JsonObject policy(String source, String type, String more) {
    JsonObject record =
        json("{" + more + "}")
            .with("permissionId", UUID.randomUUID().toString())
            .with("sourceIdentifier", source)
            .with("permissionType", type);
    return signedPolicy(record);
  }

  JsonObject signedPolicy(JsonObject record) {
    JsonObject unsigned = record.without("verificationMetadata");
    return unsigned.with(
        "verificationMetadata",
        json("{'declarationTimestamp': '2026-01-01T00:00:00Z', 'signatureMethod': 'ed25519'}")
            .with("signature", signature(unsigned))
            .with("publicKeyId", publicKey()));
  }

  JsonObject signed(JsonObject record) {
    JsonObject whole = record.with("provenanceIntegrity", record.object("provenanceIntegrity"));
    return whole.with(
        "provenanceIntegrity",
        whole
            .object("provenanceIntegrity")
            .with(
                "provenanceSignature",
                json("{'signatureAlgorithm': 'ed25519'}")
                    .with("signatureValue", signature(whole))
                    .with("publicKeyId", publicKey())));
  }

  Client.Answer register(String source, String hash, JsonObject content, String record) {
    return post(
        "/content/register",
        JsonObject.EMPTY
            .with("content", content.with("sourceUri", source).with("contentHash", hash))
            .with("provenance", signed(json("{" + record + "}"))));
  }

  /** The record that follows the one which an answer tells of. */
  JsonObject after(JsonObject answer, String members) {
    return signed(
        json("{" + members + "}")
            .with("contentId", answer.text("contentId"))
            .with(
                "provenanceIntegrity",
                JsonObject.EMPTY.with("previousRecordHash", answer.text("recordHash"))));
  }

  Client.Answer extend(JsonObject answer, String members) {
    return post("/content/" + answer.text("contentId") + "/provenance", after(answer, members));
  }

  static String processing(Instant date, String input, String output) {
    return "'processingStep': {'processingType': 'resize', 'processingDate': '%s', 'inputHashes': ['%s'], 'outputHashes': ['%s']}"
        .formatted(date, input, output);
  }
}
