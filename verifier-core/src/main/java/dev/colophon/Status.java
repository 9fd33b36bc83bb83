package dev.colophon;

/** Whether a claim holds. Where several apply, the later one wins. */
public enum Status {
  /** The signature verifies, the claim is in date, and nothing contradicts it. */
  VALID,
  /** A well-formed statement that nobody signed. */
  UNSIGNED,
  /** It could not be checked. This is no accusation. */
  UNVERIFIED,
  /** It would be valid or unsigned, but is out of date. */
  EXPIRED,
  /** The claim itself holds, but the content is not what it describes. */
  ALTERED,
  /** Withdrawn by its signer. */
  REVOKED,
  /** Malformed, forged, or against its protocol's rules. */
  INVALID
}
