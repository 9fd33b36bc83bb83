package dev.colophon;

/** What a site has declared about training AI on its content. */
public enum AiTraining {
  ALLOWED,
  CONDITIONAL,
  DISALLOWED,
  /** Nothing that counts was declared. Silence is never consent. */
  UNSTATED
}
