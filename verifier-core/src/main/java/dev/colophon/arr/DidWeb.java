package dev.colophon.arr;

import dev.colophon.crypto.PublicKey;
import dev.colophon.crypto.VerifyingKey;
import dev.colophon.json.Json;
import dev.colophon.json.JsonObject;
import dev.colophon.text.Ascii;
import dev.colophon.web.Addresses;
import dev.colophon.web.Url;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The did:web method: a DID document on a site.
 *
 * @param home the origin, and any path, that the identifier names
 */
record DidWeb(String id, Url home) {
  private static final String PREFIX = "did:web:";
  private static final List<String> RELATIONSHIPS =
      List.of(
          "assertionMethod",
          "authentication",
          "keyAgreement",
          "capabilityInvocation",
          "capabilityDelegation");

  /** Returns null for any other identifier, and for one whose path could lead elsewhere. */
  static @Nullable DidWeb parse(String creator) {
    String id = Ascii.split(creator, '#').get(0);
    List<String> parts =
        Ascii.split(id.startsWith(PREFIX) ? id.substring(PREFIX.length()) : "", ':');
    String authority = Ascii.lower(parts.remove(0)).replace("%3a", ":");
    for (String part : parts) {
      if (!Ascii.isWord(part, "-._~@") || part.startsWith(".")) {
        return null;
      }
    }
    boolean isLocal = Addresses.isLocalhost(Ascii.split(authority, ':').get(0));
    Url home =
        Ascii.isWord(authority, "-._:")
            ? Url.parse(
                (isLocal ? "http://" : "https://") + authority + '/' + String.join("/", parts))
            : null;
    return home == null ? null : new DidWeb(id, home);
  }

  Url document() {
    return home.at((home.path().equals("/") ? "/.well-known" : home.path()) + "/did.json");
  }

  /** The methods that the document allows for claims: all of them, if it assigns none a purpose. */
  List<JsonObject> methodsIn(JsonObject document) {
    if (!document.text("id").equals(id)) {
      return List.of();
    }
    List<JsonObject> methods = new ArrayList<>(document.get("assertionMethod").objects());
    Set<String> named = new HashSet<>();
    for (String reference : document.texts("assertionMethod")) {
      named.add(absolute(reference));
    }
    boolean hasNoPurposes = Collections.disjoint(RELATIONSHIPS, document.names());
    for (JsonObject method : document.get("verificationMethod").objects()) {
      if (hasNoPurposes || named.contains(absolute(method.text("id")))) {
        methods.add(method);
      }
    }
    return methods;
  }

  private String absolute(String reference) {
    return reference.startsWith("#") ? id + reference : reference;
  }

  static @Nullable VerifyingKey keyOf(JsonObject method) {
    if (method.has("publicKeyJwk")) {
      return VerifyingKey.fromJwk(method.object("publicKeyJwk"));
    }
    return method.text("type").equals("Ed25519VerificationKey2018")
        ? PublicKey.fromBytes(DidKey.base58(method.text("publicKeyBase58")))
        : DidKey.fromMultibase(method.text("publicKeyMultibase"));
  }

  /** The document that lists one key. */
  JsonObject documentFor(VerifyingKey key) {
    String name = id + '#' + key.fingerprint();
    JsonObject method =
        JsonObject.EMPTY
            .with("id", name)
            .with("type", "JsonWebKey2020")
            .with("controller", id)
            .with("publicKeyJwk", key.toJwk());
    return JsonObject.EMPTY
        .with(
            "@context",
            Json.strings(
                List.of(
                    "https://www.w3.org/ns/did/v1",
                    "https://w3id.org/security/suites/jws-2020/v1")))
        .with("id", id)
        .with("verificationMethod", new Json.Array(List.of(method)))
        .with("assertionMethod", Json.strings(List.of(name)));
  }
}
