package dev.colophon;

import java.io.IOException;
import java.util.Optional;

/** Looks up the PEAC sources that are not URLs. */
@FunctionalInterface
public interface ReceiptResolver {
  /**
   * Finds the receipt, or the attribution as a compact JWS, for a {@code jti:} or {@code urn:}
   * reference. That comes from the claim and may be hostile. May be called from several threads.
   *
   * @throws IOException if the look-up fails; like an empty answer, it makes the claim unverified
   */
  Optional<String> resolve(String reference) throws IOException;
}
