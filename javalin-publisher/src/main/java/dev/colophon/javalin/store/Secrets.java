package dev.colophon.javalin.store;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.colophon.crypto.HashAlgorithm;
import java.security.SecureRandom;

/** Makes secrets that are too long to guess, so a fast hash is enough to store them. */
final class Secrets {
  private static final SecureRandom RANDOM = new SecureRandom();
  private static final String ALPHABET =
      "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789";

  private Secrets() {}

  /** 24 letters and digits, as WordPress makes them: 142 bits. */
  static String generate() {
    StringBuilder secret = new StringBuilder();
    RANDOM.ints(24, 0, ALPHABET.length()).forEach(index -> secret.append(ALPHABET.charAt(index)));
    return secret.toString();
  }

  /** People copy such passwords with spaces in and around them. */
  static String hash(String secret) {
    return HashAlgorithm.SHA256.hash(secret.replaceAll("\\s", "").getBytes(UTF_8)).hex();
  }
}
