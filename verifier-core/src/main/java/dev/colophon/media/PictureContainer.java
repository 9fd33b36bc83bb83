package dev.colophon.media;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The layout of a picture that every host can decode. */
abstract class PictureContainer extends Container {
  record Size(long width, long height) {}

  PictureContainer(Content content) {
    super(content);
  }

  static @Nullable PictureContainer of(Content content) {
    String magic = content.chars(0, 12);
    if (magic.startsWith("\u00ff\u00d8\u00ff")) {
      return new Jpeg(content);
    }
    if (magic.startsWith(Png.SIGNATURE)) {
      return new Png(content);
    }
    return magic.startsWith("RIFF") && magic.startsWith("WEBP", 8) ? new Webp(content) : null;
  }

  @Override
  protected final String kind() {
    return "image";
  }

  /** Each size that a header states. */
  abstract List<Size> sizes();

  /** The file without the metadata that would make a decoder turn, recolour or blend it. */
  abstract Content bare();
}
