package dev.colophon;

/**
 * What came of asking a registry for the claim of a file that has none.
 *
 * @param name the registry's host, with any port
 * @param summary a sentence or two for people
 */
public record RegistryLookup(String name, Outcome outcome, String summary) {
  /** Neither of the last two says anything against the file. */
  public enum Outcome {
    /** The report has a claim with the source {@code registry}. */
    FOUND,
    /** The registry answered, but with no claim that holds for this file. */
    NONE,
    /** The registry was down, refused, or gave an answer that could not be read. */
    FAILED
  }
}
