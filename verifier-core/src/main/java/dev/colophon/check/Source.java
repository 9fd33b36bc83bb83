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
  /** The subject is itself the claim. */
  BODY
}
