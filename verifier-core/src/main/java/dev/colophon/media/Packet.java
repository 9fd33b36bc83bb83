package dev.colophon.media;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A block of metadata.
 *
 * @param name {@link #XMP}, the name of a PNG text chunk or a tag, or the GUID of JPEG Extended XMP
 * @param text the payload after inflating, one character for each byte
 * @param removable whether its parts hold only the text, and a decoder sees the same without them
 * @param header what precedes the text in its one part, or null if it cannot be edited in place
 */
public record Packet(
    String name,
    boolean isXmp,
    String text,
    List<Part> parts,
    boolean removable,
    @Nullable String header) {
  public static final String XMP = "XML:com.adobe.xmp";
}
