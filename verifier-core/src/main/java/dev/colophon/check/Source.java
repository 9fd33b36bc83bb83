package dev.colophon.check;

/** Where a claim was found. */
public enum Source {
  EMBEDDED,
  SIDECAR,
  JSON_LD,
  WELL_KNOWN,
  HEADER,
  META,
  ROBOTS,
  /** A {@code Link} header led to it. */
  LINK,
  /** The subject is itself the claim, or has it in its JSON or its events. */
  BODY,
  /** A registry that the caller chose had it. It did not come with the subject. */
  REGISTRY
}
