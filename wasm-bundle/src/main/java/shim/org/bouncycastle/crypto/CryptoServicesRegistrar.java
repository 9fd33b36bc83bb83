package shim.org.bouncycastle.crypto;

import org.bouncycastle.crypto.CryptoServiceProperties;

/** The real class checks constraints that a program has registered. The module registers none. */
public final class CryptoServicesRegistrar {
  private CryptoServicesRegistrar() {}

  public static void checkConstraints(CryptoServiceProperties service) {}
}
