package dev.colophon.check;

import dev.colophon.media.Pixels;
import org.jspecify.annotations.Nullable;

/**
 * A picture's pixels, or why there are none.
 *
 * @param obstacle what kept a picture that may be sound from being decoded
 */
public record Decoded(@Nullable Pixels pixels, @Nullable String obstacle) {
  public static final Decoded NOT_A_PICTURE = new Decoded(null, null);

  public static Decoded of(Pixels pixels) {
    return new Decoded(pixels, null);
  }

  public static Decoded prevented(String obstacle) {
    return new Decoded(null, obstacle);
  }
}
