package dev.colophon.servlet;

import dev.colophon.text.Ascii;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Tells from a Content-Type what may be signed. */
final class ContentTypes {
  private static final List<String> PICTURE_TYPES =
      List.of("image/jpeg", "image/png", "image/webp");

  private ContentTypes() {}

  private static String mediaType(@Nullable String contentType) {
    int end = contentType == null ? 0 : contentType.indexOf(';');
    return contentType == null
        ? ""
        : Ascii.lower(end < 0 ? contentType : contentType.substring(0, end)).strip();
  }

  static boolean isPicture(@Nullable String contentType) {
    return PICTURE_TYPES.contains(mediaType(contentType));
  }

  static boolean isPage(@Nullable String contentType) {
    return mediaType(contentType).equals("text/html");
  }
}
