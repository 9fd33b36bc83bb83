package dev.colophon.aioschema;

import dev.colophon.AiDeclaration;
import dev.colophon.json.Json;
import dev.colophon.json.JsonObject;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Section 11.1's {@code ai_declaration}: its rules, and what it means in plain words. */
public final class AiDeclarations {
  private static final String NAME = "ai_declaration";

  private static final List<String> REQUIRED =
      List.of("disclosure_required", "ai_generated", "ai_manipulated", "human_reviewed");

  private AiDeclarations() {}

  static @Nullable String faultOf(JsonObject extensions) {
    JsonObject declaration = extensions.object(NAME);
    if (declaration.isTrue("standard_editing") && declaration.isTrue("disclosure_required")) {
      return "its ai_declaration has both standard_editing and disclosure_required";
    }
    for (String name : REQUIRED) {
      if (extensions.has(NAME) && !declaration.isTrue(name) && !declaration.isFalse(name)) {
        return "its ai_declaration does not say true or false for " + name;
      }
    }
    return null;
  }

  /**
   * The greatest use that it admits to; null if it is missing, or too incomplete to rule AI out.
   */
  public static @Nullable AiDeclaration read(JsonObject extensions) {
    JsonObject json = extensions.object(NAME);
    AiDeclaration.Use use =
        json.isTrue("ai_generated")
            ? AiDeclaration.Use.GENERATED
            : json.isTrue("ai_manipulated")
                ? AiDeclaration.Use.MANIPULATED
                : json.isTrue("disclosure_required")
                    ? AiDeclaration.Use.ASSISTED
                    : json.isTrue("standard_editing")
                        ? AiDeclaration.Use.EDITING
                        : AiDeclaration.Use.NONE;
    boolean isUnclear =
        use.compareTo(AiDeclaration.Use.ASSISTED) < 0
            && (json.isEmpty() || faultOf(extensions) != null);
    return isUnclear
        ? null
        : new AiDeclaration(use, json.isTrue("human_reviewed"), extensions.string("ai_model_used"));
  }

  /** The extensions that state it. */
  static JsonObject write(AiDeclaration declaration) {
    AiDeclaration.Use use = declaration.use();
    return JsonObject.EMPTY
        .withOptional("ai_model_used", declaration.model())
        .with(
            NAME,
            JsonObject.EMPTY
                .with(
                    "disclosure_required", Json.of(use.compareTo(AiDeclaration.Use.ASSISTED) >= 0))
                .with("ai_generated", Json.of(use == AiDeclaration.Use.GENERATED))
                .with("ai_manipulated", Json.of(use == AiDeclaration.Use.MANIPULATED))
                .with("human_reviewed", Json.of(declaration.humanReviewed()))
                .with("standard_editing", Json.of(use == AiDeclaration.Use.EDITING)));
  }

  /** Nothing checks a declaration, so the sentence says whose word it is. */
  static @Nullable String inWords(JsonObject extensions, boolean isSigned) {
    AiDeclaration declaration = read(extensions);
    if (declaration == null) {
      return null;
    }
    String what =
        switch (declaration.use()) {
          case NONE -> "AI did not make or alter it";
          case EDITING -> "it had only standard editing, such as cropping or noise removal";
          case ASSISTED -> "AI contributed to it";
          case MANIPULATED -> "AI substantially altered it";
          case GENERATED -> "AI generated it";
        };
    boolean usesAi = declaration.use().compareTo(AiDeclaration.Use.ASSISTED) >= 0;
    String review =
        declaration.humanReviewed()
            ? ", and that a person reviewed it"
            : usesAi && extensions.object(NAME).isFalse("human_reviewed")
                ? ", and that no person reviewed it"
                : "";
    return (isSigned ? "The signer" : "The unsigned claim")
        + " says that "
        + what
        + review
        + "."
        + (extensions.object(NAME).isTrue("creative_work")
            ? " It is declared as art, satire or fiction."
            : "");
  }
}
