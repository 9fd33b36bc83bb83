package dev.colophon;

/** One step in checking a claim. */
public record Check(String name, Outcome outcome, String detail) {
  /** How a step ended. A step that could not be done is skipped. */
  public enum Outcome {
    PASSED,
    FAILED,
    SKIPPED
  }
}
