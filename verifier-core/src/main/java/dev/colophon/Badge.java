package dev.colophon;

/** What to show for a claim: its status, binding and signer in one word. */
public enum Badge {
  /** Valid, exact, wholly signed, and by a key that someone vouches for. The only green badge. */
  VERIFIED,
  /** Valid and exact, but short of {@link #VERIFIED}. */
  SIGNED,
  /** Valid, and about the site. */
  SITE,
  /** Valid, and about a picture that looks like this one. */
  SIMILAR,
  /** Valid, but tied to no content. */
  UNBOUND,
  UNSIGNED,
  UNVERIFIED,
  EXPIRED,
  ALTERED,
  REVOKED,
  INVALID
}
