package dev.colophon.media.audio;

import dev.colophon.media.Allowance;
import dev.colophon.media.Edit;
import dev.colophon.media.Packet;
import dev.colophon.media.Part;
import dev.colophon.media.Window;
import dev.colophon.text.Ascii;
import dev.colophon.text.BadInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The frames of one ID3v2.3 or 2.4 tag. Of any other version, only the length is known. */
final class Id3 {
  /** Of the tag's header, its footer, and a frame's header. */
  private static final int HEADER = 10;

  private static final int UNSYNCHRONISED = 0x80;
  private static final int EXTENDED = 0x40;
  private static final int EXPERIMENTAL = 0x20;
  private static final int FOOTER = 0x10;
  private static final int MAX_FRAMES = 65_536;
  private static final long MAX_SIZE = (1 << 28) - 1;
  private static final String XMP_OWNER = "XMP\0";

  private final Window in;
  private final long start;
  private final int version;
  private final int flags;
  private final long bodyEnd;
  private final long framesStart;
  private final List<Part> frames = new ArrayList<>();
  private final boolean cutOff;

  private Id3(Window in, long start, long limit) {
    this.in = in;
    this.start = start;
    version = in.at(start + 3);
    flags = in.at(start + 5);
    long statedEnd = start + HEADER + fromSyncsafe(in.bigEndian(start + 6, 4));
    bodyEnd = Math.min(limit, statedEnd);
    cutOff = statedEnd + (hasFooter() ? HEADER : 0) > limit;
    long extended = in.bigEndian(start + HEADER, 4);
    framesStart =
        (flags & EXTENDED) == 0
            ? start + HEADER
            : skip(start + HEADER, version == 3 ? extended + 4 : fromSyncsafe(extended));
    if (isKnownVersion()) {
      readFrames();
    }
  }

  /** The tag that begins there, or null. */
  static @Nullable Id3 at(Window in, long start, long limit) {
    int version = in.at(start + 3);
    return start + HEADER <= limit
            && in.has(start, "ID3")
            && version >= 2
            && version <= 4
            && isSyncsafe(in.bigEndian(start + 6, 4))
        ? new Id3(in, start, limit)
        : null;
  }

  private void readFrames() {
    long at = framesStart;
    while (frames.size() < MAX_FRAMES) {
      long data = skip(at, HEADER);
      String id = in.chars(at, at + 4);
      if (data > bodyEnd || !Ascii.isWord(id, "")) {
        return;
      }
      long size = Edit.number(resynchronised(in.chars(at, data)), 4, 4);
      long end = skip(data, version == 3 ? size : fromSyncsafe(size));
      if (end > bodyEnd || (version == 4 && !isSyncsafe(size))) {
        return;
      }
      frames.add(new Part(id, at, data, end, end));
      at = end;
    }
  }

  /** Version 2.3 unsynchronises the whole tag, and its sizes leave out the bytes that this adds. */
  private boolean isStuffed() {
    return version == 3 && (flags & UNSYNCHRONISED) != 0;
  }

  private long skip(long from, long count) {
    if (!isStuffed()) {
      return from + count;
    }
    long at = from;
    for (long left = count; left > 0 && at <= bodyEnd; left--) {
      at += in.at(at) == 0xff && at + 1 < bodyEnd && in.at(at + 1) == 0 ? 2 : 1;
    }
    return at;
  }

  private String resynchronised(String stored) {
    return isStuffed() ? Id3Frame.resynchronised(stored) : stored;
  }

  private boolean isKnownVersion() {
    return version >= 3;
  }

  private boolean hasFooter() {
    return version == 4 && (flags & FOOTER) != 0;
  }

  long end() {
    return bodyEnd + (hasFooter() ? HEADER : 0);
  }

  void readPackets(Set<String> names, Allowance allowance, Consumer<Packet> found) {
    for (Part part : frames) {
      if (part.is("TXXX")) {
        String stored = allowance.read(in, part.start(), part.end());
        Id3Frame frame =
            new Id3Frame(resynchronised(stored), version, (flags & UNSYNCHRONISED) != 0, allowance);
        String name = Packet.nameAmong(names, frame.description());
        if (name != null) {
          found.accept(Packet.tag(name, frame.value(), part, frame.isPlain()));
        }
      } else if (part.is("PRIV") && opening(part).startsWith(XMP_OWNER)) {
        found.accept(
            Packet.fixedXmp(allowance.read(in, part.data() + XMP_OWNER.length(), part.end())));
      }
    }
    if (frames.size() == MAX_FRAMES) {
      throw BadInputException.overLimit("its ID3 tag reaches the limit of 65,536 frames");
    }
  }

  private String opening(Part frame) {
    return in.chars(frame.data(), Math.min(frame.end(), frame.data() + 64));
  }

  boolean hasContentCredentials() {
    for (Part frame : frames) {
      if (frame.is("GEOB") && opening(frame).contains("c2pa")) {
        return true;
      }
    }
    return false;
  }

  /** Throws unless every reader finds the same frames, and nothing depends on where they stand. */
  void requireEditable() {
    if (!isKnownVersion()) {
      throw BadInputException.malformed("its tag is ID3v2.2");
    }
    int known = UNSYNCHRONISED | EXTENDED | EXPERIMENTAL | (hasFooter() ? FOOTER : 0);
    long padding = frames.isEmpty() ? framesStart : frames.get(frames.size() - 1).end();
    if (cutOff
        || (flags & ~known) != 0
        || padding > bodyEnd
        || in.skipZeros(padding, bodyEnd) < bodyEnd
        || (hasFooter() && !in.has(bodyEnd, "3DI" + in.chars(start + 3, start + HEADER)))) {
      throw BadInputException.malformed("its ID3 tag is damaged, or has data in its padding");
    }
    if ((flags & EXTENDED) != 0 && !hasPlainExtendedHeader()) {
      throw BadInputException.malformed("its ID3 tag has a checksum or restrictions");
    }
    for (Part frame : frames) {
      if (frame.is("ASPI") || (frame.is("CHAP") && hasByteOffsets(frame))) {
        throw BadInputException.malformed("its ID3 tag holds offsets that would move");
      }
    }
  }

  private boolean hasPlainExtendedHeader() {
    return in.has(start + HEADER, version == 3 ? "\0\0\0\6\0\0" : "\0\0\0\6\1\0");
  }

  /** After its id, a chapter has two times and two offsets, which are all ones when unused. */
  private boolean hasByteOffsets(Part chapter) {
    String stored = in.chars(chapter.data(), Math.min(chapter.end(), chapter.data() + 256));
    String payload = (flags & UNSYNCHRONISED) == 0 ? stored : Id3Frame.resynchronised(stored);
    return !payload.startsWith("\u00ff".repeat(8), payload.indexOf('\0') + 9);
  }

  /** The frames go first, where no other frame's size can hide them. */
  Edit addFrames(Map<String, String> tags) {
    String added = Id3Frame.write(tags, version, (flags & UNSYNCHRONISED) != 0);
    return Edit.insert(framesStart, isStuffed() ? added.replace("\u00ff", "\u00ff\0") : added);
  }

  /** A whole tag, in the version that most players read. */
  static String write(Map<String, String> tags) {
    String frames = Id3Frame.write(tags, 3, false);
    return "ID3\3\0\0" + syncsafe(frames.length()) + frames;
  }

  /** The edits, and those that put the tag's size right. */
  List<Edit> resized(List<Edit> edits) {
    String size = syncsafe(bodyEnd - start - HEADER + Edit.growth(edits));
    List<Edit> all = new ArrayList<>(edits);
    all.add(new Edit(start + 6, start + HEADER, size));
    if (hasFooter()) {
      all.add(new Edit(bodyEnd + 6, bodyEnd + HEADER, size));
    }
    return all;
  }

  /** Whether these removals leave nothing but a header and zeros. */
  boolean isEmptiedBy(List<Edit> removals) {
    return removals.size() == frames.size() && in.at(start + 4) == 0;
  }

  private static boolean isSyncsafe(long stored) {
    return (stored & 0x80808080L) == 0;
  }

  private static long fromSyncsafe(long stored) {
    long value = 0;
    for (int shift = 24; shift >= 0; shift -= 8) {
      value = value << 7 | ((stored >> shift) & 0x7f);
    }
    return value;
  }

  static String syncsafe(long value) {
    if (value > MAX_SIZE) {
      throw BadInputException.overLimit("its ID3 tag would pass the format's limit of 256 MiB");
    }
    long stored = 0;
    for (int shift = 21; shift >= 0; shift -= 7) {
      stored = stored << 8 | ((value >> shift) & 0x7f);
    }
    return Edit.bigEndian(stored, 4);
  }
}
