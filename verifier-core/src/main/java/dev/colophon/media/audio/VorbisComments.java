package dev.colophon.media.audio;

import dev.colophon.media.Allowance;
import dev.colophon.media.Edit;
import dev.colophon.media.Packet;
import dev.colophon.media.Part;
import dev.colophon.media.Window;
import dev.colophon.text.BadInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/** A vendor's name and a counted list of {@code NAME=value}, as FLAC and Ogg's codecs keep them. */
final class VorbisComments {
  /** The most that a FLAC block can hold. */
  static final int MAX_SIZE = (1 << 24) - 1;

  private static final int MAX_NAME = 32;

  private final Window in;
  private final long start;
  private final long limit;
  private final long countAt;
  private final long count;

  /** Past the limit if the list is damaged. */
  private final long listEnd;

  VorbisComments(Window in, long start, long limit) {
    this.in = in;
    this.start = start;
    this.limit = limit;
    countAt = after(start);
    count = in.littleEndian(countAt, 4);
    long at = countAt + 4;
    for (long i = 0; i < count && at <= limit; i++) {
      at = after(at);
    }
    listEnd = at;
  }

  private long after(long string) {
    return string + 4 + in.littleEndian(string, 4);
  }

  void readPackets(Set<String> names, Allowance allowance, Consumer<Packet> found) {
    for (long at = countAt + 4; at < listEnd && after(at) <= limit; at = after(at)) {
      long end = after(at);
      String opening = in.chars(at + 4, Math.min(end, at + 4 + MAX_NAME));
      int equals = opening.indexOf('=');
      String name = equals < 0 ? null : Packet.nameAmong(names, opening.substring(0, equals));
      if (name != null) {
        Part part = new Part(name, at, at + 4 + equals + 1, end, end);
        found.accept(Packet.tag(name, allowance.read(in, part.data(), end), part, true));
      }
    }
  }

  void requireEditable() {
    if (listEnd > limit) {
      throw BadInputException.malformed("its comments are damaged");
    }
  }

  /** One edit for each tag. */
  List<Edit> add(Map<String, String> tags) {
    List<Edit> edits = new ArrayList<>();
    for (Map.Entry<String, String> tag : tags.entrySet()) {
      edits.add(Edit.insert(listEnd, entry(tag)));
    }
    return edits;
  }

  /** A whole list, with no vendor. */
  static String write(Map<String, String> tags) {
    StringBuilder list = new StringBuilder("\0\0\0\0").append(Edit.littleEndian(tags.size(), 4));
    for (Map.Entry<String, String> tag : tags.entrySet()) {
      list.append(entry(tag));
    }
    return list.toString();
  }

  private static String entry(Map.Entry<String, String> tag) {
    String text = tag.getKey() + '=' + tag.getValue();
    return Edit.littleEndian(text.length(), 4) + text;
  }

  /** The edits, each of which adds or removes one comment, and one that puts the count right. */
  List<Edit> recounted(List<Edit> edits) {
    long total = count;
    for (Edit edit : edits) {
      total += Long.signum(edit.growth());
    }
    List<Edit> all = new ArrayList<>(edits);
    all.add(new Edit(countAt, countAt + 4, Edit.littleEndian(total, 4)));
    return all;
  }

  /** Puts right the length in the FLAC block header that stands before the comments. */
  Edit resizeBlock(List<Edit> edits) {
    long size = in.bigEndian(start - 3, 3) + Edit.growth(edits);
    if (size > MAX_SIZE) {
      throw BadInputException.overLimit("its comments would pass FLAC's limit of 16 MiB");
    }
    return new Edit(start - 3, start, Edit.bigEndian(size, 3));
  }

  /** Whether these removals leave no comment, no vendor and nothing after the list. */
  boolean isEmptiedBy(List<Edit> removals) {
    return removals.size() == count && countAt == start + 4 && listEnd == limit;
  }
}
