package dev.colophon.audit;

import dev.colophon.json.JsonObject;
import dev.colophon.text.BadInputException;
import dev.colophon.text.Hex;
import dev.colophon.text.Timestamps;
import dev.colophon.text.Tokens;
import org.jspecify.annotations.Nullable;

/** One leaf of a registry's log. */
public record Entry(JsonObject json) {
  public static final String FORMAT = "colophon-entry/1";

  /** Where an answer puts an entry's proof. It is no part of the entry. */
  public static final String INCLUSION = "inclusion";

  /** What an entry records. */
  public enum Type {
    PERMISSION,
    WITHDRAWAL,
    DECISION,
    ANCHOR,
    STAMP,
    CONTENT,
    PROCESSING,
    DATASET,
    MODEL,
    COUNTERSIGNATURE;

    /** Whether it is a link in a content's chain of custody. */
    public boolean isCustody() {
      return compareTo(CONTENT) >= 0;
    }
  }

  public long index() {
    return json.count("index");
  }

  /** Throws {@link BadInputException} for what a newer log may hold, since it cannot be checked. */
  public Type type() {
    Type type = knownType();
    if (type == null) {
      throw BadInputException.overLimit(
          "entry " + index() + " is of a kind that this version does not know");
    }
    return type;
  }

  public @Nullable Type knownType() {
    for (Type type : Type.values()) {
      if (json.text("format").equals(FORMAT) && json.text("type").equals(Tokens.of(type))) {
        return type;
      }
    }
    return null;
  }

  /** When the log took it. */
  public long time() {
    Long time = Timestamps.parse(json.string("time"));
    if (time == null) {
      throw BadInputException.malformed("entry " + index() + " has no time");
    }
    return time;
  }

  /** The user who was logged in; empty for the server itself. */
  public String actor() {
    return json.text("actor");
  }

  public String contentId() {
    return json.text("contentId");
  }

  /** What its author sent and signed. */
  public JsonObject record() {
    return json.object("record");
  }

  public byte[] leaf() {
    return Merkle.leaf(Seal.bytes(json));
  }

  /** What the next record of a chain names as {@code previousRecordHash}. */
  public String hash() {
    return Hex.encode(leaf());
  }
}
