package dev.colophon.javalin.log;

import dev.colophon.aioschema.PerceptualHash;
import dev.colophon.json.JsonObject;
import dev.colophon.text.Ascii;
import dev.colophon.text.BadInputException;
import dev.colophon.text.Base64Codec;
import dev.colophon.text.Hex;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A perceptual hash of 64 bits. It is filed under each of its four quarters: if two hashes differ
 * in few bits, some quarter differs in fewer still, so a search reads only a few buckets. This is
 * multi-index hashing (Norouzi, Punjani and Fleet, 2012), and it misses nothing.
 */
public record Fingerprint(String algorithm, long bits) {
  public static final List<String> ALGORITHMS = List.of("phash", "ahash", "dhash");
  public static final int MAX_DISTANCE = 10;
  private static final int PARTS = 4;
  private static final int PART_BITS = Long.SIZE / PARTS;

  /**
   * Takes any of the names in use, and the value in hexadecimal or base64. Empty for another
   * algorithm.
   */
  public static Optional<Fingerprint> of(String name, String value) {
    String algorithm = Ascii.lower(name.strip()).replace("phash-v1", "phash");
    if (!ALGORITHMS.contains(algorithm)) {
      return Optional.empty();
    }
    String text = value.strip();
    byte[] bytes = text.length() == 2 * Long.BYTES ? Hex.decode(text) : Base64Codec.decode(text);
    if (bytes == null || bytes.length != Long.BYTES) {
      throw BadInputException.malformed(
          "the " + algorithm + " is not 64 bits in hexadecimal or base64");
    }
    return Optional.of(new Fingerprint(algorithm, ByteBuffer.wrap(bytes).getLong()));
  }

  /** The one that an AIOSchema manifest states. */
  public static Optional<Fingerprint> in(JsonObject manifest) {
    JsonObject binding = manifest.object("extensions").object("soft_binding");
    return of(binding.text("algorithm"), binding.text("fingerprint"));
  }

  static Fingerprint parse(String text) {
    int colon = text.indexOf(':');
    return of(text.substring(0, Math.max(0, colon)), text.substring(colon + 1))
        .orElseThrow(() -> BadInputException.malformed("a fingerprint names no algorithm"));
  }

  /** A picture of one colour has no bits set, and would match every other such picture. */
  private boolean isFlat() {
    return bits == 0;
  }

  public List<Term> buckets() {
    return isFlat()
        ? List.of()
        : IntStream.range(0, PARTS).mapToObj(part -> bucket(part, quarter(part))).toList();
  }

  /** Every bucket that a hash within the distance must have one of. */
  List<Term> bucketsWithin(int distance) {
    List<Term> buckets = new ArrayList<>();
    for (int part = 0; part < PARTS && !isFlat(); part++) {
      // The radii, each plus one, add up to more than the distance.
      addAround(buckets, part, quarter(part), 0, Math.floorDiv(distance - part, PARTS));
    }
    return buckets;
  }

  private void addAround(List<Term> buckets, int part, int quarter, int firstBit, int radius) {
    if (radius >= 0) {
      buckets.add(bucket(part, quarter));
      for (int bit = firstBit; bit < PART_BITS; bit++) {
        addAround(buckets, part, quarter ^ (1 << bit), bit + 1, radius - 1);
      }
    }
  }

  /** Neighbouring bits tend to agree, so a quarter takes diagonals of the 8 by 8 square. */
  private int quarter(int part) {
    int quarter = 0;
    for (int bit = 0; bit < Long.SIZE; bit++) {
      if ((bit + bit / 8) % PARTS == part) {
        quarter = quarter << 1 | (int) (bits >>> bit & 1);
      }
    }
    return quarter;
  }

  private Term bucket(int part, int quarter) {
    return new Term(algorithm + ' ' + part + ' ' + quarter, bits);
  }

  public int distance(long other) {
    return Long.bitCount(bits ^ other);
  }

  @Override
  public String toString() {
    return algorithm + ':' + PerceptualHash.format(bits);
  }
}
