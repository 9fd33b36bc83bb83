package dev.colophon;

/** What a claim is about. */
public enum Binding {
  /** These very bytes. */
  EXACT,
  /** A picture that looks like this one. Such a match can be forged. */
  SIMILAR,
  /** No content that was compared, so the claim could have been copied here. */
  UNBOUND,
  /** Other content. */
  MISMATCH,
  /** The site, and not this page's content. */
  SITE
}
