package dev.colophon;

import java.io.IOException;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Looks up an AIOSchema anchor. Whatever it returns or throws, a failure is only a warning. */
@FunctionalInterface
public interface AnchorResolver {
  /**
   * What an anchor service recorded.
   *
   * @param signature the manifest's {@code signature} at that time, if the service kept it
   * @param previousVersionAnchor the anchor of the version before, if the service kept it
   */
  record Anchor(
      String assetId,
      String coreFingerprint,
      Instant timestamp,
      @Nullable String signature,
      @Nullable String previousVersionAnchor) {
    public Anchor(
        String assetId, String coreFingerprint, Instant timestamp, @Nullable String signature) {
      this(assetId, coreFingerprint, timestamp, signature, null);
    }
  }

  /**
   * Finds the record for an {@code aios-anchor:} URI, which comes from the claim and may be
   * hostile. May be called from several threads.
   *
   * @throws IOException if the service fails
   */
  Optional<Anchor> resolve(String reference) throws IOException;
}
