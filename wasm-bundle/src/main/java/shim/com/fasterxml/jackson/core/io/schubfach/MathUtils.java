package shim.com.fasterxml.jackson.core.io.schubfach;

import java.math.BigInteger;

/**
 * Computes Schubfach's powers of ten when they are first needed. The original lists all 617, which
 * no compression shrinks, and few claims hold even one number that needs them.
 */
public final class MathUtils {
  private static final int K_MIN = -324;
  private static final int K_MAX = 292;
  private static final BigInteger[] POWERS = new BigInteger[K_MAX - K_MIN + 1];

  private MathUtils() {}

  public static long pow10(int e) {
    long power = 1;
    for (int i = 0; i < e; i++) {
      power *= 10;
    }
    return power;
  }

  public static int flog10pow2(int e) {
    return (int) ((e * 661_971_961_083L) >> 41);
  }

  public static int flog10threeQuartersPow2(int e) {
    return (int) ((e * 661_971_961_083L - 274_743_187_321L) >> 41);
  }

  public static int flog2pow10(int e) {
    return (int) ((e * 913_124_641_741L) >> 38);
  }

  public static long g1(int k) {
    return g(k).shiftRight(63).longValue();
  }

  public static long g0(int k) {
    return g(k).longValue() & Long.MAX_VALUE;
  }

  /** The leading 126 bits of ten to the power of minus {@code k}, plus one. */
  private static BigInteger g(int k) {
    if (POWERS[k - K_MIN] == null) {
      int shift = 125 - flog2pow10(-k);
      POWERS[k - K_MIN] =
          BigInteger.TEN
              .pow(Math.max(-k, 0))
              .shiftLeft(shift)
              .divide(BigInteger.TEN.pow(Math.max(k, 0)))
              .add(BigInteger.ONE);
    }
    return POWERS[k - K_MIN];
  }

  /** The upper half of the product, as in Hacker's Delight, section 8-2. */
  public static long multiplyHigh(long x, long y) {
    long low = 0xffff_ffffL;
    long first = (x >> 32) * (y & low) + (((x & low) * (y & low)) >>> 32);
    long second = (x & low) * (y >> 32) + (first & low);
    return (x >> 32) * (y >> 32) + (first >> 32) + (second >> 32);
  }
}
