package dev.colophon.media.video;

import dev.colophon.media.Content;
import dev.colophon.media.Edit;
import dev.colophon.media.Part;
import dev.colophon.media.Splice;
import dev.colophon.media.Window;
import dev.colophon.text.BadInputException;
import java.util.List;

/** Where one track's chunks of samples lie. Its tables are read in place, whatever their size. */
final class Track {
  /** No file is this long, and sums of such numbers cannot overflow. */
  static final long FAR = 1L << 48;

  private static final int RUN = 12;

  private final Content content;
  private final Part offsets;
  private final Part runs;
  private final Part sizes;
  private final int width;
  private final long chunkCount;
  private final long runCount;
  private final long sampleCount;

  /** Zero if each sample has a size of its own. */
  private final long commonSize;

  Track(Content content, List<Part> table) {
    this.content = content;
    offsets = only(table, "stco", "co64");
    runs = only(table, "stsc", "stsc");
    sizes = only(table, "stsz", "stz2");
    Window in = new Window(content, RUN);
    width = offsets.is("stco") ? 4 : 8;
    chunkCount = in.bigEndian(offsets.data() + 4, 4);
    runCount = in.bigEndian(runs.data() + 4, 4);
    commonSize = in.bigEndian(sizes.data() + 4, 4);
    sampleCount = in.bigEndian(sizes.data() + 8, 4);
    if (sizes.is("stz2")) {
      throw BadInputException.malformed("it has a compact table of sample sizes");
    }
    if (8 + chunkCount * width > offsets.size()
        || 8 + runCount * RUN > runs.size()
        || 12 + (commonSize == 0 ? sampleCount * 4 : 0) > sizes.size()) {
      throw Samples.damaged();
    }
  }

  /** Players differ on which of two tables counts. */
  private static Part only(List<Part> table, String type, String otherType) {
    Part found = null;
    for (Part box : table) {
      if (box.is(type) || box.is(otherType)) {
        if (found != null) {
          throw Samples.damaged();
        }
        found = box;
      }
    }
    if (found == null) {
      throw Samples.damaged();
    }
    return found;
  }

  /**
   * Whether any chunk comes after an edit.
   *
   * @throws BadInputException if one reaches into an edit, or past the end of the file
   */
  boolean isMovedBy(List<Edit> edits) {
    Window offsetTable = windowOn(offsets);
    Window runTable = windowOn(runs);
    Window sizeTable = windowOn(sizes);
    boolean moves = false;
    long run = 0;
    long perChunk = 0;
    long sample = 0;
    for (long chunk = 0; chunk < chunkCount; chunk++) {
      while (run < runCount && runTable.bigEndian(runs.data() + 8 + run * RUN, 4) <= chunk + 1) {
        perChunk = runTable.bigEndian(runs.data() + 12 + run++ * RUN, 4);
      }
      long start = offsetTable.bigEndian(firstOffset() + chunk * width, width);
      long end = start + total(perChunk, commonSize);
      for (long i = 0; commonSize == 0 && i < perChunk && sample < sampleCount; i++) {
        end += sizeTable.bigEndian(sizes.data() + 12 + sample++ * 4, 4);
      }
      if (start < 0 || start > FAR || end < start || end > content.length()) {
        throw Samples.damaged();
      }
      for (Edit edit : edits) {
        if (start < edit.to() && Math.max(end, start + 1) > edit.from()) {
          throw BadInputException.malformed("a sample lies in its metadata");
        }
      }
      long moved = moved(start, edits);
      if (width == 4 && moved >> 32 != 0) {
        throw BadInputException.overLimit("an offset would pass its limit of 4 GiB");
      }
      moves |= moved != start;
    }
    return moves;
  }

  /** No larger than the table, since a movie can have very many small tracks. */
  private Window windowOn(Part table) {
    return new Window(content, (int) Math.min(table.size(), Window.USUAL_SIZE));
  }

  /** The product of two 32-bit numbers, or {@link #FAR} if that is less. */
  static long total(long count, long size) {
    return size != 0 && count > FAR / size ? FAR : count * size;
  }

  private long firstOffset() {
    return offsets.data() + 8;
  }

  private static long moved(long offset, List<Edit> edits) {
    long moved = offset;
    for (Edit edit : edits) {
      moved += offset >= edit.to() ? edit.growth() : 0;
    }
    return moved;
  }

  /** A view of the table of offsets that corrects each one as it is read. */
  Splice.Patch offsetsAfter(List<Edit> edits) {
    Content table =
        new Content() {
          @Override
          public long length() {
            return chunkCount * width;
          }

          @Override
          public void read(long at, byte[] into, int offset, int count) {
            int skipped = (int) (at % width);
            byte[] entries = new byte[(skipped + count + width - 1) / width * width];
            content.read(firstOffset() + at - skipped, entries, 0, entries.length);
            for (int entry = 0; entry < entries.length; entry += width) {
              move(entries, entry, edits);
            }
            System.arraycopy(entries, skipped, into, offset, count);
          }
        };
    return new Splice.Patch(firstOffset(), firstOffset() + table.length(), table);
  }

  private void move(byte[] entries, int at, List<Edit> edits) {
    long offset = 0;
    for (int i = 0; i < width; i++) {
      offset = offset << 8 | (entries[at + i] & 0xff);
    }
    long moved = moved(offset, edits);
    for (int i = 0; i < width; i++) {
      entries[at + i] = (byte) (moved >> (8 * (width - 1 - i)));
    }
  }
}
