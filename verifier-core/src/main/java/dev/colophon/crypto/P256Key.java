package dev.colophon.crypto;

import static java.util.Objects.requireNonNull;

import dev.colophon.json.JsonObject;
import dev.colophon.text.Base64Codec;
import dev.colophon.text.Hex;
import java.math.BigInteger;
import java.util.Arrays;
import org.bouncycastle.crypto.params.ECDomainParameters;
import org.bouncycastle.crypto.params.ECPublicKeyParameters;
import org.bouncycastle.crypto.signers.ECDSASigner;
import org.bouncycastle.math.ec.ECCurve;
import org.bouncycastle.math.ec.custom.sec.SecP256R1Curve;
import org.jspecify.annotations.Nullable;

/** An ECDSA P-256 public key. BouncyCastle's table of named curves would double the Wasm. */
public final class P256Key implements VerifyingKey {
  private static final ECCurve CURVE = new SecP256R1Curve();

  /** The base point, from FIPS 186-4 D.1.2.3. */
  private static final String GENERATOR =
      "046b17d1f2e12c4247f8bce6e563a440f277037d812deb33a0f4a13945d898c296"
          + "4fe342e2fe1a7f9b8ee7eb4a7c0f9e162bce33576b315ececbb6406837bf51f5";

  /** SubjectPublicKeyInfo up to an uncompressed point. */
  private static final String SPKI_PREFIX = "3059301306072a8648ce3d020106082a8648ce3d030107034200";

  private static final ECDomainParameters DOMAIN =
      new ECDomainParameters(
          CURVE, CURVE.decodePoint(requireNonNull(Hex.decode(GENERATOR))), CURVE.getOrder());
  private static final int SCALAR = 32;

  private final ECPublicKeyParameters key;

  private P256Key(ECPublicKeyParameters key) {
    this.key = key;
  }

  /** Reads a SEC 1 point, bare coordinates or SubjectPublicKeyInfo; else returns null. */
  static @Nullable P256Key fromBytes(byte @Nullable [] bytes) {
    String hex = bytes == null ? "" : Hex.encode(bytes);
    String point =
        hex.startsWith(SPKI_PREFIX)
            ? hex.substring(SPKI_PREFIX.length())
            : hex.length() == 4 * SCALAR ? "04" + hex : hex;
    try {
      return point.isEmpty()
          ? null
          : new P256Key(
              new ECPublicKeyParameters(
                  CURVE.decodePoint(requireNonNull(Hex.decode(point))), DOMAIN));
    } catch (IllegalArgumentException notOnTheCurve) {
      return null;
    }
  }

  /** As {@link #fromBytes}, but not bare coordinates, which look like an Ed25519 key pair. */
  static @Nullable P256Key fromEncoded(byte @Nullable [] bytes) {
    return bytes == null || bytes.length <= SCALAR || bytes.length == 2 * SCALAR
        ? null
        : fromBytes(bytes);
  }

  static @Nullable P256Key fromJwk(JsonObject jwk) {
    byte[] x = Base64Codec.decode(jwk.text("x"));
    byte[] y = Base64Codec.decode(jwk.text("y"));
    return jwk.text("crv").equals("P-256")
            && x != null
            && y != null
            && x.length == SCALAR
            && y.length == SCALAR
        ? fromBytes(Hex.decode(Hex.encode(x) + Hex.encode(y)))
        : null;
  }

  @Override
  public String scheme() {
    return "ECDSA P-256";
  }

  @Override
  public byte[] raw() {
    return key.getQ().getEncoded(true);
  }

  @Override
  public JsonObject toJwk() {
    return JsonObject.EMPTY
        .with("kty", "EC")
        .with("crv", "P-256")
        .with("x", Base64Codec.url(key.getQ().getAffineXCoord().getEncoded()))
        .with("y", Base64Codec.url(key.getQ().getAffineYCoord().getEncoded()))
        .with("kid", fingerprint());
  }

  /** Takes a signature over the message's SHA-256, in DER or as r and s side by side. */
  @Override
  public boolean verifies(byte[] message, byte[] signature) {
    if (signature.length == 2 * SCALAR
        && verifies(message, number(signature, 0, SCALAR), number(signature, SCALAR, SCALAR))) {
      return true;
    }
    // SEQUENCE { INTEGER r, INTEGER s }, which is always short enough for one-byte lengths.
    int s = signature.length > 8 ? 4 + signature[3] : 0;
    return s > 4
        && s + 2 < signature.length
        && signature[0] == 0x30
        && signature[1] == signature.length - 2
        && signature[2] == 2
        && signature[s] == 2
        && signature[s + 1] == signature.length - s - 2
        && verifies(
            message, number(signature, 4, s - 4), number(signature, s + 2, signature[s + 1]));
  }

  private boolean verifies(byte[] message, BigInteger r, BigInteger s) {
    ECDSASigner signer = new ECDSASigner();
    signer.init(false, key);
    return signer.verifySignature(HashAlgorithm.SHA256.digest(message), r, s);
  }

  private static BigInteger number(byte[] bytes, int from, int length) {
    return new BigInteger(1, Arrays.copyOfRange(bytes, from, from + length));
  }

  /** The first half of the uncompressed point's SHA-256. */
  @Override
  public String fingerprint() {
    return "p256-fp-"
        + HashAlgorithm.SHA256.hash(key.getQ().getEncoded(false)).hex().substring(0, 32);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof P256Key that && Arrays.equals(raw(), that.raw());
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(raw());
  }
}
