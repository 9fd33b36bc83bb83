package dev.colophon.media.audio;

import dev.colophon.media.Container;
import dev.colophon.media.Content;
import dev.colophon.media.Window;
import org.jspecify.annotations.Nullable;

/** A format that keeps values in tags. */
public abstract class Audio extends Container {
  Audio(Content content) {
    super(content);
  }

  /** The file's layout, or null if it is in none of these formats. */
  public static @Nullable Container of(Content content) {
    Window in = new Window(content);
    if (in.has(0, "RIFF") && in.has(8, "WAVE")) {
      return new Wav(content);
    }
    if (in.has(0, OggPage.MAGIC)) {
      return Ogg.recognise(content);
    }
    Id3 tag = Id3.at(in, 0, in.length());
    if (in.has(tag == null ? 0 : tag.end(), Flac.MAGIC)) {
      return new Flac(content, tag);
    }
    return tag != null || MpegFrames.beginAt(in, 0) ? new Mp3(content, tag) : null;
  }

  @Override
  protected String kind() {
    return "audio";
  }

  @Override
  protected final boolean usesTags() {
    return true;
  }
}
