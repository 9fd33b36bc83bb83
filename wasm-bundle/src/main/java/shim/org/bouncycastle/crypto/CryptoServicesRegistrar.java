package shim.org.bouncycastle.crypto;

import java.security.SecureRandom;
import org.bouncycastle.crypto.CryptoServiceProperties;

/** The real class checks constraints that a program has registered. The module registers none. */
public final class CryptoServicesRegistrar {
  private CryptoServicesRegistrar() {}

  public static void checkConstraints(CryptoServiceProperties service) {}

  /** ECDSA names this for signing, which the module never does. */
  public static SecureRandom getSecureRandom(SecureRandom given) {
    return given;
  }

  /** Curve arithmetic draws on this to blind an inversion. */
  public static SecureRandom getSecureRandom() {
    return new SecureRandom();
  }
}
