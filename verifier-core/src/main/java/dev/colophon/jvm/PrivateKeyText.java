package dev.colophon.jvm;

import dev.colophon.crypto.KeyPair;
import dev.colophon.crypto.PrivateKey;
import dev.colophon.text.Ascii;
import dev.colophon.text.BadInputException;
import dev.colophon.text.Base64Codec;
import java.io.IOException;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bouncycastle.crypto.params.AsymmetricKeyParameter;
import org.bouncycastle.crypto.params.Ed25519PrivateKeyParameters;
import org.bouncycastle.crypto.util.PrivateKeyFactory;

/** Private keys as PKCS#8 PEM. No message here ever quotes the text. */
public final class PrivateKeyText {
  private static final Pattern PEM =
      Pattern.compile("(?s)-----BEGIN ([A-Z0-9 ]+)-----(.*?)-----END \\1-----");

  /** PKCS#8 up to the seed (RFC 8410), in the first version, which every tool reads. */
  private static final String PKCS8_PREFIX = "302e020100300506032b657004220420";

  private PrivateKeyText() {}

  /** A new key. */
  public static String generate() {
    byte[] seed = new byte[Ed25519PrivateKeyParameters.KEY_SIZE];
    new SecureRandom().nextBytes(seed);
    byte[] der = HexFormat.of().parseHex(PKCS8_PREFIX + HexFormat.of().formatHex(seed));
    return "-----BEGIN PRIVATE KEY-----\n"
        + Base64Codec.standard(der)
        + "\n-----END PRIVATE KEY-----\n";
  }

  /** As {@link #read}, for a use that takes no other kind of key. */
  public static PrivateKey readEd25519(String text) {
    if (read(text) instanceof PrivateKey key) {
      return key;
    }
    throw BadInputException.malformed("it is not an Ed25519 key");
  }

  /**
   * The key in a PEM, or in its base64 alone. Line breaks may be written as {@code \n}, as they
   * often are in environment variables.
   *
   * @throws BadInputException with the cause
   */
  public static KeyPair read(String text) {
    String body = text.replace("\\n", "").replace("\\r", "").replace("\uFEFF", "");
    String label = "";
    for (Matcher block = PEM.matcher(body); !label.endsWith("PRIVATE KEY") && block.find(); ) {
      label = block.group(1);
      body = block.group(2);
    }
    if (!label.isEmpty() && !label.equals("PRIVATE KEY")) {
      throw BadInputException.malformed(
          label.startsWith("ENCRYPTED")
              ? "it is encrypted; decrypt it with openssl pkey"
              : label.equals("PUBLIC KEY")
                  ? "it is a public key; give the private one"
                  : "it is not a PKCS#8 private key");
    }
    byte[] der = Base64Codec.decode(Ascii.withoutSpace(body));
    try {
      AsymmetricKeyParameter parameters = der == null ? null : PrivateKeyFactory.createKey(der);
      KeyPair key =
          parameters instanceof Ed25519PrivateKeyParameters edwards
              ? new PrivateKey(edwards.getEncoded())
              : parameters == null ? null : OtherKeyPair.of(parameters);
      if (key != null) {
        return key;
      }
    } catch (IOException | RuntimeException e) {
      throw BadInputException.malformed("it is not a PKCS#8 private key");
    }
    throw BadInputException.malformed(
        der == null
            ? "it is not PEM or base64"
            : "it is not an Ed25519 key, a P-256 key, or an RSA key of 2,048 to 8,192 bits");
  }
}
