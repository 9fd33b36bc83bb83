package dev.colophon.testing.fuzz;

import java.util.Locale;

/** Where Jazzer comes in. It finds the methods by their names. */
public final class Fuzzer {
  private static final Target TARGET =
      Target.valueOf(System.getProperty("colophon.target", "").toUpperCase(Locale.ROOT));

  private Fuzzer() {}

  /** Loads and instruments classes before the first input, whose time is limited. */
  public static void fuzzerInitialize() {
    TARGET.run(TARGET.seeds().get(0));
  }

  public static void fuzzerTestOneInput(byte[] input) {
    TARGET.run(input);
  }
}
