package dev.colophon.jvm;

import dev.colophon.crypto.KeyPair;
import dev.colophon.crypto.PrivateKey;
import dev.colophon.crypto.RsaKey;
import dev.colophon.crypto.VerifyingKey;
import java.io.IOException;
import java.math.BigInteger;
import org.bouncycastle.crypto.CryptoException;
import org.bouncycastle.crypto.Signer;
import org.bouncycastle.crypto.digests.SHA256Digest;
import org.bouncycastle.crypto.params.AsymmetricKeyParameter;
import org.bouncycastle.crypto.params.ECPrivateKeyParameters;
import org.bouncycastle.crypto.params.ECPublicKeyParameters;
import org.bouncycastle.crypto.params.RSAKeyParameters;
import org.bouncycastle.crypto.params.RSAPrivateCrtKeyParameters;
import org.bouncycastle.crypto.signers.DSADigestSigner;
import org.bouncycastle.crypto.signers.ECDSASigner;
import org.bouncycastle.crypto.signers.HMacDSAKCalculator;
import org.bouncycastle.crypto.signers.RSADigestSigner;
import org.bouncycastle.crypto.util.SubjectPublicKeyInfoFactory;
import org.jspecify.annotations.Nullable;

/** A P-256 or RSA private key, for ARR. It has no string form, so it cannot reach a log. */
final class OtherKeyPair implements KeyPair {
  private final AsymmetricKeyParameter key;
  private final BigInteger secret;
  private final VerifyingKey publicKey;

  private OtherKeyPair(AsymmetricKeyParameter key, BigInteger secret, VerifyingKey publicKey) {
    this.key = key;
    this.secret = secret;
    this.publicKey = publicKey;
  }

  /** Returns null for a key that checks would not accept. */
  static @Nullable KeyPair of(AsymmetricKeyParameter key) throws IOException {
    if (key instanceof RSAPrivateCrtKeyParameters rsa) {
      return of(
          key,
          rsa.getExponent(),
          new RSAKeyParameters(false, rsa.getModulus(), rsa.getPublicExponent()));
    }
    return key instanceof ECPrivateKeyParameters ec
        ? of(
            key,
            ec.getD(),
            new ECPublicKeyParameters(
                ec.getParameters().getG().multiply(ec.getD()), ec.getParameters()))
        : null;
  }

  private static @Nullable KeyPair of(
      AsymmetricKeyParameter key, BigInteger secret, AsymmetricKeyParameter open)
      throws IOException {
    VerifyingKey publicKey =
        VerifyingKey.fromBytes(
            SubjectPublicKeyInfoFactory.createSubjectPublicKeyInfo(open).getEncoded());
    return publicKey == null ? null : new OtherKeyPair(key, secret, publicKey);
  }

  @Override
  public VerifyingKey publicKey() {
    return publicKey;
  }

  /** ECDSA takes its nonce by RFC 6979, and gives DER. */
  @Override
  public byte[] sign(byte[] message) {
    Signer signer =
        publicKey instanceof RsaKey
            ? new RSADigestSigner(new SHA256Digest())
            : new DSADigestSigner(
                new ECDSASigner(new HMacDSAKCalculator(new SHA256Digest())), new SHA256Digest());
    signer.init(true, key);
    signer.update(message, 0, message.length);
    try {
      return signer.generateSignature();
    } catch (CryptoException e) {
      throw new IllegalStateException("The key cannot sign.", e);
    }
  }

  @Override
  public PrivateKey derive(String label) {
    return PrivateKey.derivedFrom(secret.toByteArray(), label);
  }
}
