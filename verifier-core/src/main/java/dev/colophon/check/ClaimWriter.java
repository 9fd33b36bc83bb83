package dev.colophon.check;

import dev.colophon.crypto.Hash;
import dev.colophon.json.JsonObject;
import dev.colophon.media.Insertion;
import dev.colophon.text.BadInputException;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Makes one protocol's claims about files with one key. */
public interface ClaimWriter {
  ContentProtocol protocol();

  /**
   * Prepares a claim, which can then be signed for any content hash.
   *
   * @throws BadInputException if the draft breaks one of the protocol's limits
   */
  Function<Hash, JsonObject> prepare(Draft draft);

  /** Writes the ordinary metadata that mirrors the statement. It is hashed with the picture. */
  default void describe(Insertion insertion, Draft draft) {}

  void embed(Insertion insertion, JsonObject claim);

  /** The claim as JSON-LD for a page, or null if the protocol has no such form. */
  default @Nullable JsonObject forPage(JsonObject claim) {
    return null;
  }

  /** What a site must publish so that checks can name it, by path. */
  Map<String, JsonObject> keyDocuments();
}
