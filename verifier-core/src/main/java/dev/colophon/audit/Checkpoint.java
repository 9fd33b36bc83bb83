package dev.colophon.audit;

import static java.util.Objects.requireNonNull;

import dev.colophon.crypto.HashAlgorithm;
import dev.colophon.crypto.PrivateKey;
import dev.colophon.crypto.PublicKey;
import dev.colophon.crypto.VerifyingKey;
import dev.colophon.json.Json;
import dev.colophon.json.JsonObject;
import dev.colophon.text.BadInputException;
import dev.colophon.text.Hex;
import dev.colophon.text.Timestamps;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A log's signed word for its size and its root. One exists only if its signature verifies. */
public final class Checkpoint {
  private static final String FORMAT = "colophon-checkpoint/1";

  private final JsonObject json;
  private final PublicKey key;

  private Checkpoint(JsonObject json, PublicKey key) {
    this.json = json;
    this.key = key;
  }

  public static Checkpoint sign(Frontier tree, long now, PrivateKey key) {
    JsonObject fields =
        JsonObject.EMPTY
            .with("format", FORMAT)
            .with("size", Json.of(tree.size()))
            .with("root", Hex.encode(tree.root()))
            .with("time", Timestamps.format(now));
    return new Checkpoint(Seal.sign(fields, key), key.publicKey());
  }

  /** Throws {@link BadInputException} unless it is signed, by the expected key if there is one. */
  public static Checkpoint read(JsonObject json, @Nullable VerifyingKey expected) {
    if (!json.text("format").equals(FORMAT)) {
      throw BadInputException.malformed("there is no checkpoint in the format " + FORMAT);
    }
    PublicKey key = Seal.signer(json);
    if (key == null) {
      throw BadInputException.malformed("the checkpoint's signature does not match");
    }
    if (expected != null && !expected.equals(key)) {
      throw BadInputException.malformed(
          "the checkpoint is signed by "
              + key.fingerprint()
              + ", not by "
              + expected.fingerprint());
    }
    if (json.count("size") < 0
        || Hex.decodeLowerCase(json.text("root"), 32) == null
        || Timestamps.parse(json.string("time")) == null) {
      throw BadInputException.malformed("the checkpoint lacks its size, its root or its time");
    }
    return new Checkpoint(json, key);
  }

  public JsonObject json() {
    return json;
  }

  public PublicKey key() {
    return key;
  }

  public long size() {
    return json.count("size");
  }

  public long time() {
    return requireNonNull(Timestamps.parse(json.string("time")));
  }

  public byte[] root() {
    return requireNonNull(Hex.decode(json.text("root")));
  }

  /** What an RFC 3161 authority stamps. */
  public byte[] digest() {
    return HashAlgorithm.SHA256.digest(Seal.bytes(json));
  }

  /** Throws unless the entry's proof, its member {@code inclusion}, leads to this root. */
  public Entry requireIncluded(JsonObject proved) {
    Entry entry = new Entry(proved.without(Entry.INCLUSION));
    if (!Merkle.includes(
        root(), size(), entry.leaf(), entry.index(), hashes(proved.items(Entry.INCLUSION)))) {
      throw BadInputException.malformed(
          "entry " + entry.index() + " is not in the log as it is shown");
    }
    return entry;
  }

  /** Throws unless this log begins with all that the earlier checkpoint signed. */
  public void requireExtends(Checkpoint earlier, List<Json> proof) {
    if (!earlier.key.equals(key)) {
      throw BadInputException.malformed("the earlier checkpoint has another key");
    }
    if (earlier.size() > size()) {
      throw BadInputException.malformed(
          "the log had " + earlier.size() + " entries, and now has " + size());
    }
    if (!Merkle.isConsistent(earlier.root(), earlier.size(), root(), size(), hashes(proof))) {
      throw BadInputException.malformed(
          "the log does not prove that it still begins with its first "
              + earlier.size()
              + " entries");
    }
  }

  private static List<byte[]> hashes(List<Json> proof) {
    List<byte[]> hashes = new ArrayList<>();
    for (Json item : proof) {
      byte[] hash = item instanceof Json.Text text ? Hex.decodeLowerCase(text.value(), 32) : null;
      if (hash == null) {
        throw BadInputException.malformed("a proof holds something other than a hash");
      }
      hashes.add(hash);
    }
    return hashes;
  }
}
