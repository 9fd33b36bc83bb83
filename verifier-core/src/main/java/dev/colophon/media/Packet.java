package dev.colophon.media;

import dev.colophon.text.Ascii;
import java.util.List;
import java.util.Set;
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

  public static Packet tag(String name, String text, Part part, boolean removable) {
    return new Packet(name, false, text, List.of(part), removable, null);
  }

  /** XMP that is only read. */
  public static Packet fixedXmp(String text) {
    return new Packet(XMP, true, text, List.of(), false, null);
  }

  /** The wanted name that a tag has in some letter case, or null. */
  public static @Nullable String nameAmong(Set<String> wanted, String name) {
    for (String candidate : wanted) {
      if (Ascii.lower(candidate).equals(Ascii.lower(name))) {
        return candidate;
      }
    }
    return null;
  }
}
