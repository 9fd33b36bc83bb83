package dev.colophon.media;

import dev.colophon.text.Ascii;
import dev.colophon.text.BadInputException;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import org.jspecify.annotations.Nullable;

/** How much metadata one file may still make us read. */
public final class Allowance {
  private final String refusal;
  private int left;

  /** The subject begins the phrase that names the limit, as "its XMP is" does. */
  public Allowance(String subject, int mebibytes) {
    refusal = subject + " larger than the limit of " + mebibytes + " MiB";
    left = mebibytes << 20;
  }

  public static Allowance forXmp() {
    return new Allowance("its XMP is", 8);
  }

  static Allowance forTags() {
    return new Allowance("its tags are", 8);
  }

  public void spend(long bytes) {
    if (bytes > left) {
      left = 0;
      throw BadInputException.overLimit(refusal);
    }
    left -= (int) bytes;
  }

  public String read(Content content, long from, long to) {
    spend(to - from);
    return content.chars(from, to);
  }

  /** Inflates text that {@link #read} gave; returns null unless it is exactly one zlib stream. */
  public @Nullable String inflate(String compressed) {
    return inflate(compressed, 0);
  }

  /** As {@link #inflate(String)}, but a few bytes may follow the stream. */
  public @Nullable String inflate(String compressed, int slack) {
    left += compressed.length();
    Inflater inflater = new Inflater();
    try {
      inflater.setInput(Ascii.toBytes(compressed));
      StringBuilder out = new StringBuilder();
      byte[] block = new byte[8192];
      while (!inflater.finished()) {
        int count = inflater.inflate(block);
        if (count == 0 && !inflater.finished()) {
          return null;
        }
        spend(count);
        out.append(Ascii.ofBytes(block, 0, count));
      }
      return inflater.getRemaining() <= slack ? out.toString() : null;
    } catch (DataFormatException e) {
      return null;
    } finally {
      inflater.end();
    }
  }
}
