package dev.colophon.crypto;

import static java.util.Objects.requireNonNull;

import dev.colophon.json.JsonObject;
import dev.colophon.text.Base64Codec;
import dev.colophon.text.Hex;
import java.math.BigInteger;
import java.util.Arrays;
import org.bouncycastle.crypto.engines.RSAEngine;
import org.bouncycastle.crypto.params.RSAKeyParameters;
import org.bouncycastle.util.BigIntegers;
import org.jspecify.annotations.Nullable;

/**
 * An RSA public key of 2,048 to 8,192 bits, for PKCS#1 v1.5 signatures over SHA-256. BouncyCastle's
 * signer for those needs its ASN.1 classes, which would double the Wasm.
 */
public final class RsaKey implements VerifyingKey {
  private static final int MIN_BITS = 2048;

  /** With the exponent's limit, this bounds the time that a hostile key can cost. */
  private static final int MAX_BITS = 8192;

  private static final int MAX_EXPONENT_BITS = 33;

  /** SubjectPublicKeyInfo between its own length and that of the key: rsaEncryption, BIT STRING. */
  private static final String ALGORITHM = "300d06092a864886f70d01010105000382";

  /** RFC 8017 section 9.2: the DigestInfo of SHA-256, up to the digest. */
  private static final String DIGEST_INFO = "3031300d060960864801650304020105000420";

  private final BigInteger modulus;
  private final BigInteger exponent;

  private RsaKey(BigInteger modulus, BigInteger exponent) {
    this.modulus = modulus;
    this.exponent = exponent;
  }

  private static @Nullable RsaKey of(byte @Nullable [] modulus, byte @Nullable [] exponent) {
    if (modulus == null
        || exponent == null
        || modulus.length > MAX_BITS
        || exponent.length > MAX_BITS) {
      return null;
    }
    BigInteger n = new BigInteger(1, modulus);
    BigInteger e = new BigInteger(1, exponent);
    boolean sound =
        n.bitLength() >= MIN_BITS
            && n.bitLength() <= MAX_BITS
            && n.testBit(0)
            && e.bitLength() >= 2
            && e.bitLength() <= MAX_EXPONENT_BITS
            && e.testBit(0);
    return sound ? new RsaKey(n, e) : null;
  }

  static @Nullable RsaKey fromJwk(JsonObject jwk) {
    return of(Base64Codec.decode(jwk.text("n")), Base64Codec.decode(jwk.text("e")));
  }

  /** Reads PKCS#1 or SubjectPublicKeyInfo. At these sizes, DER gives each a fixed layout. */
  static @Nullable RsaKey fromBytes(byte @Nullable [] bytes) {
    if (bytes == null || bytes.length < MIN_BITS / 8) {
      return null;
    }
    boolean wrapped = Hex.encode(Arrays.copyOfRange(bytes, 4, 21)).equals(ALGORITHM);
    byte[] der = Arrays.copyOfRange(bytes, wrapped ? 24 : 0, bytes.length);
    int end = 8 + ((der[6] & 0xff) << 8 | (der[7] & 0xff));
    RsaKey key =
        end + 2 < der.length
            ? of(Arrays.copyOfRange(der, 8, end), Arrays.copyOfRange(der, end + 2, der.length))
            : null;
    return key != null && Arrays.equals(key.raw(), der) ? key : null;
  }

  @Override
  public String scheme() {
    return "RSA";
  }

  /** RFC 8017 section 8.2.2: the whole block is compared, so no padding is ever parsed. */
  @Override
  public boolean verifies(byte[] message, byte[] signature) {
    int length = (modulus.bitLength() + 7) / 8;
    if (signature.length != length || new BigInteger(1, signature).compareTo(modulus) >= 0) {
      return false;
    }
    RSAEngine engine = new RSAEngine();
    // The last argument skips primality tests on the modulus, which take 140 ms in Wasm.
    engine.init(false, new RSAKeyParameters(false, modulus, exponent, true));
    String digest = DIGEST_INFO + HashAlgorithm.SHA256.hash(message).hex();
    String expected = "01" + "ff".repeat(length - 3 - digest.length() / 2) + "00" + digest;
    try {
      return Hex.encode(engine.processBlock(signature, 0, length)).equals(expected);
    } catch (org.bouncycastle.crypto.DataLengthException | IllegalArgumentException outOfRange) {
      return false;
    }
  }

  /** PKCS#1. */
  @Override
  public byte[] raw() {
    String n = Hex.encode(modulus.toByteArray());
    String e = Hex.encode(exponent.toByteArray());
    String fields = "0282" + lengthOf(n) + n + "02" + lengthOf(e).substring(2) + e;
    return requireNonNull(Hex.decode("3082" + lengthOf(fields) + fields));
  }

  private static String lengthOf(String hex) {
    return Integer.toHexString(0x10000 + hex.length() / 2).substring(1);
  }

  @Override
  public JsonObject toJwk() {
    return JsonObject.EMPTY
        .with("kty", "RSA")
        .with("n", Base64Codec.url(BigIntegers.asUnsignedByteArray(modulus)))
        .with("e", Base64Codec.url(BigIntegers.asUnsignedByteArray(exponent)))
        .with("kid", fingerprint());
  }

  @Override
  public String fingerprint() {
    return "rsa-fp-" + HashAlgorithm.SHA256.hash(raw()).hex().substring(0, 32);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof RsaKey key
        && modulus.equals(key.modulus)
        && exponent.equals(key.exponent);
  }

  @Override
  public int hashCode() {
    return modulus.hashCode();
  }
}
