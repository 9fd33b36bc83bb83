package dev.colophon.text;

/** The names that enum constants have in JSON. */
public final class Tokens {
  private Tokens() {}

  public static String of(Enum<?> constant) {
    return Ascii.lower(constant.name()).replace('_', '-');
  }
}
