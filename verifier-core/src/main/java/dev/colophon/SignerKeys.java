package dev.colophon;

import static java.util.Objects.requireNonNull;

import dev.colophon.aioschema.ManifestWriter;
import dev.colophon.arr.AttestationWriter;
import dev.colophon.check.ClaimWriter;
import dev.colophon.crypto.Hash;
import dev.colophon.crypto.HashAlgorithm;
import dev.colophon.crypto.KeyPair;
import dev.colophon.crypto.PrivateKey;
import dev.colophon.json.JsonObject;
import dev.colophon.text.Unicode;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A signer's keys, and the writers that use them. */
record SignerKeys(
    @Nullable KeyPair arr,
    @Nullable PrivateKey aioSchema,
    @Nullable String creator,
    boolean unlinkable) {
  /** The writers for one file's claims. */
  List<ClaimWriter> writers(String id) {
    return unlinkable ? derivedFor(id).writers() : writers();
  }

  List<ClaimWriter> writers() {
    List<ClaimWriter> writers = new ArrayList<>();
    if (arr != null) {
      writers.add(attestationWriter());
    }
    if (aioSchema != null) {
      writers.add(new ManifestWriter(aioSchema));
    }
    return writers;
  }

  AttestationWriter attestationWriter() {
    if (arr == null) {
      throw new IllegalStateException("This needs a key for ARR.");
    }
    return new AttestationWriter(arr, creator);
  }

  /** The writer whose key signed the attestation: an unlinkable one, or else the usual one. */
  AttestationWriter writerOf(JsonObject envelope) {
    AttestationWriter derived =
        derivedFor(AttestationWriter.originalId(envelope.object("attestation")))
            .attestationWriter();
    return derived.hasSigned(envelope) ? derived : attestationWriter();
  }

  /** Whether the key is one of these, or one that they give for a claim with this id. */
  boolean includes(String fingerprint, String id) {
    SignerKeys derived = derivedFor(id);
    return Stream.of(arr, aioSchema, derived.arr, derived.aioSchema)
        .anyMatch(key -> key != null && key.publicKey().fingerprint().equals(fingerprint));
  }

  /** Such keys look random to everyone else, yet need no storing to renew or revoke with. */
  private SignerKeys derivedFor(String id) {
    String label = "colophon-unlinkable/1 " + id;
    return new SignerKeys(
        arr == null ? null : arr.derive(label),
        aioSchema == null ? null : aioSchema.derive(label),
        null,
        false);
  }

  /** Has the form of a version 4 UUID, which both protocols take. */
  UUID stableId(Hash content) {
    String input =
        (arr != null
                ? attestationWriter().keyDocument()
                : new ManifestWriter(requireNonNull(aioSchema)).keyDocument())
            + content.hex();
    ByteBuffer bits = ByteBuffer.wrap(HashAlgorithm.SHA256.digest(Unicode.utf8(input)));
    return new UUID((bits.getLong() & ~0xf000L) | 0x4000L, (bits.getLong() >>> 2) | Long.MIN_VALUE);
  }
}
