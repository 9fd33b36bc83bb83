package dev.colophon.arr;

import static java.util.Objects.requireNonNull;

import dev.colophon.crypto.P256Key;
import dev.colophon.crypto.PublicKey;
import dev.colophon.crypto.VerifyingKey;
import dev.colophon.text.Ascii;
import dev.colophon.text.Hex;
import java.math.BigInteger;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The did:key method: a multicodec prefix and a public key, in base58. */
final class DidKey {
  static final String PREFIX = "did:key:";

  private static final String ALPHABET =
      "123456789ABCDEFGHJKLMNPQRSTUVWXYZabcdefghijkmnopqrstuvwxyz";
  private static final BigInteger BASE = BigInteger.valueOf(ALPHABET.length());
  private static final String ED25519 = "ed01";
  private static final String P256 = "8024";
  private static final String RSA = "8524";

  /** More than the largest RSA key takes. Base58 costs the square of its length. */
  private static final int MAX_LENGTH = 1500;

  private DidKey() {}

  static String of(VerifyingKey key) {
    StringBuilder digits = new StringBuilder();
    byte[] bytes = requireNonNull(Hex.decode(codecOf(key) + Hex.encode(key.raw())));
    for (BigInteger rest = new BigInteger(1, bytes); rest.signum() > 0; rest = rest.divide(BASE)) {
      digits.append(ALPHABET.charAt(rest.mod(BASE).intValue()));
    }
    return PREFIX + 'z' + digits.reverse();
  }

  /** Reads a multibase value; returns null unless it is a usable key of a kind that ARR allows. */
  static @Nullable VerifyingKey fromMultibase(String text) {
    byte[] bytes = text.startsWith("z") ? base58(text.substring(1)) : null;
    VerifyingKey key =
        bytes == null || bytes.length < 2
            ? null
            : VerifyingKey.fromBytes(Arrays.copyOfRange(bytes, 2, bytes.length));
    return key != null && Hex.encode(requireNonNull(bytes)).startsWith(codecOf(key)) ? key : null;
  }

  static byte @Nullable [] base58(String text) {
    if (text.length() > MAX_LENGTH || !Ascii.all(text, c -> ALPHABET.indexOf(c) >= 0)) {
      return null;
    }
    BigInteger value = BigInteger.ZERO;
    int zeros = 0;
    for (int i = 0; i < text.length(); i++) {
      value = value.multiply(BASE).add(BigInteger.valueOf(ALPHABET.indexOf(text.charAt(i))));
      zeros += value.signum() == 0 ? 1 : 0;
    }
    byte[] bytes = new byte[zeros + (value.bitLength() + 7) / 8];
    byte[] signed = value.toByteArray();
    System.arraycopy(
        signed, signed.length - (bytes.length - zeros), bytes, zeros, bytes.length - zeros);
    return bytes;
  }

  private static String codecOf(VerifyingKey key) {
    return key instanceof PublicKey ? ED25519 : key instanceof P256Key ? P256 : RSA;
  }
}
