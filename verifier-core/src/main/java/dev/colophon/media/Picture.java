package dev.colophon.media;

import dev.colophon.text.BadInputException;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A JPEG, PNG or WebP file and its metadata. Reading one never fails. */
public final class Picture extends MediaFile {
  private static final long MAX_PIXELS = 100_000_000;
  private static final long MAX_SIDE = 65_535;
  private static final List<String> OTHER_FORMATS =
      List.of("GIF8", "II*\0", "MM\0*", "\u00ff\n", "\0\0\0\fJXL ");
  private static final List<String> OTHER_BRANDS =
      List.of("ftypavif", "ftypavis", "ftypheic", "ftypheix", "ftypmif1");

  private final PictureContainer layout;

  private Picture(PictureContainer layout, Set<String> keywords) {
    super(layout, keywords);
    this.layout = layout;
  }

  /**
   * Reads the metadata, or returns null for any other format.
   *
   * @param keywords the PNG text chunks to read beside XMP
   */
  public static @Nullable Picture read(Content content, Set<String> keywords) {
    PictureContainer container = PictureContainer.of(content);
    return container == null ? null : new Picture(container, keywords);
  }

  /** Whether this is a picture in a format that not every host can decode. */
  public static boolean isOtherFormat(Content content) {
    String magic = content.chars(0, 12);
    for (String start : OTHER_FORMATS) {
      if (magic.startsWith(start)) {
        return true;
      }
    }
    return magic.length() == 12
        && (OTHER_BRANDS.contains(magic.substring(4))
            || (magic.startsWith("BM") && magic.startsWith("\0\0\0\0", 6)));
  }

  /**
   * The file to hand to a decoder.
   *
   * @throws BadInputException if it should not be decoded
   */
  public Content forDecoding() {
    List<PictureContainer.Size> sizes = layout.sizes();
    for (PictureContainer.Size size : sizes) {
      if (Math.max(size.width(), size.height()) > MAX_SIDE
          || size.width() * size.height() > MAX_PIXELS) {
        throw BadInputException.overLimit(
            "it passes the limit of 100 million pixels, or of 65,535 on a side");
      }
    }
    if (sizes.isEmpty()) {
      throw BadInputException.malformed("it is damaged");
    }
    return layout.bare();
  }
}
