package dev.colophon.media;

import dev.colophon.text.Ascii;
import dev.colophon.text.BadInputException;
import org.jspecify.annotations.Nullable;

/** A value embedded in a file. Slots are compared by identity. */
public final class Slot {
  private final @Nullable String value;
  private final Object place;

  /**
   * Makes a slot.
   *
   * @param place what would be taken out with the value: a description, a text chunk or a tag
   */
  Slot(@Nullable String value, Object place) {
    this.value = value;
    this.place = place;
  }

  /**
   * The bytes, with XML's escapes resolved.
   *
   * @throws BadInputException if they cannot be
   */
  public byte[] value() {
    if (value == null) {
      throw BadInputException.malformed("its XMP uses an entity that XML does not define");
    }
    return Ascii.toBytes(value);
  }

  @Nullable String text() {
    return value;
  }

  Object place() {
    return place;
  }
}
