package dev.colophon;

import org.jspecify.annotations.Nullable;

/**
 * The key that made a verified signature, and who vouches for it.
 *
 * @param name the site or domain that vouches, if one does
 * @param key the key's fingerprint, or null if no signature verified
 */
public record Signer(Level level, @Nullable String name, @Nullable String key) {
  /** Who vouches for a key, weakest first. */
  public enum Level {
    /** No signature verified. */
    NONE,
    /** Only the key itself: anyone can make one. */
    KEY,
    /** A named site publishes it, over HTTPS or on localhost. */
    SITE,
    /** The domain's DNS publishes it. */
    DNS,
    /** The caller supplied it. */
    PINNED
  }
}
