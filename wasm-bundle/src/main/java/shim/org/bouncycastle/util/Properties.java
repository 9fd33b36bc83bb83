package shim.org.bouncycastle.util;

/** BouncyCastle's settings. A browser has none, so every default applies. */
public final class Properties {
  private Properties() {}

  public static boolean isOverrideSet(String name) {
    return false;
  }

  public static int asInteger(String name, int otherwise) {
    return otherwise;
  }
}
