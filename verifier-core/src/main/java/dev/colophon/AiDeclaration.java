package dev.colophon;

import org.jspecify.annotations.Nullable;

/**
 * A signer's own statement of how AI was used: AIOSchema's {@code ai_declaration}.
 *
 * @param humanReviewed whether a person reviewed the result
 * @param model the model's name, or null
 */
public record AiDeclaration(Use use, boolean humanReviewed, @Nullable String model) {
  /** How much of the work is AI's. */
  public enum Use {
    NONE,
    /** Only standard editing, such as cropping or noise removal, which needs no disclosure. */
    EDITING,
    /** AI contributed, short of what follows. */
    ASSISTED,
    /** AI substantially altered existing content. */
    MANIPULATED,
    /** AI made all of it. */
    GENERATED
  }
}
