package dev.colophon.media.audio;

import dev.colophon.media.Content;
import dev.colophon.media.Edit;
import dev.colophon.media.Part;
import dev.colophon.media.Splice;
import dev.colophon.media.Window;
import dev.colophon.text.Ascii;
import dev.colophon.text.BadInputException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One Ogg page (RFC 3533, section 6).
 *
 * @param header its fixed fields, one character for each byte
 * @param lacing the size of each segment; one under 255 ends a packet
 */
record OggPage(long start, String header, String lacing) {
  static final String MAGIC = "OggS\0";

  private static final int CHECKSUM_AT = 22;
  private static final int HEADER = 26;
  private static final int FULL = 255;
  private static final int[] CRC_TABLE = crcTable();

  /** The page that begins there, or null unless it is whole. */
  static @Nullable OggPage at(Window in, long at) {
    long lacing = at + HEADER + 1;
    if (lacing > in.length() || !in.has(at, MAGIC)) {
      return null;
    }
    long data = lacing + in.at(at + HEADER);
    OggPage page = new OggPage(at, in.chars(at, at + HEADER), in.chars(lacing, data));
    return data <= in.length() && page.end() <= in.length() ? page : null;
  }

  boolean beginsStream() {
    return (header.charAt(5) & 2) != 0;
  }

  boolean isOfStream(OggPage other) {
    return header.startsWith(other.header.substring(14, 18), 14);
  }

  long data() {
    return start + HEADER + 1 + lacing.length();
  }

  long end() {
    return data() + sizeOf(lacing.length());
  }

  private int sizeOf(int segments) {
    int size = 0;
    for (int i = 0; i < segments; i++) {
      size += lacing.charAt(i);
    }
    return size;
  }

  private int fullSegments() {
    int count = 0;
    while (count < lacing.length() && lacing.charAt(count) == FULL) {
      count++;
    }
    return count;
  }

  boolean endsPacket() {
    return fullSegments() < lacing.length();
  }

  /** The page, with what it holds of its first packet as the payload. */
  Part firstPacket() {
    int segments = Math.min(lacing.length(), fullSegments() + 1);
    return new Part("", start, data(), data() + sizeOf(segments), end());
  }

  boolean hasRightChecksum(Content file) {
    return header.endsWith(checksum(file.bytes(start, end())));
  }

  /**
   * The edits that give the page other bytes of its first packet. Their number may differ only on
   * the page where that packet ends.
   */
  List<Splice.Patch> refill(Content file, Content share) {
    String segments = lacing;
    if (endsPacket()) {
      int size = (int) share.length();
      segments =
          "\u00ff".repeat(size / FULL)
              + (char) (size % FULL)
              + lacing.substring(fullSegments() + 1);
    }
    if (segments.length() > FULL) {
      throw BadInputException.malformed("its comments would need one more Ogg page");
    }
    long packetEnd = firstPacket().dataEnd();
    String table = (char) segments.length() + segments;
    String page = header + table + share.chars(0, share.length()) + file.chars(packetEnd, end());
    Edit fields = new Edit(start + CHECKSUM_AT, data(), checksum(Ascii.toBytes(page)) + table);
    return List.of(Splice.Patch.of(fields), new Splice.Patch(data(), packetEnd, share));
  }

  private static String checksum(byte[] page) {
    int crc = 0;
    for (int i = 0; i < page.length; i++) {
      int next = i >= CHECKSUM_AT && i < HEADER ? 0 : page[i] & 0xff;
      crc = (crc << 8) ^ CRC_TABLE[(crc >>> 24) ^ next];
    }
    return Edit.littleEndian(crc, 4);
  }

  private static int[] crcTable() {
    int[] table = new int[256];
    for (int i = 0; i < table.length; i++) {
      int crc = i << 24;
      for (int bit = 0; bit < 8; bit++) {
        crc = crc < 0 ? (crc << 1) ^ 0x04c11db7 : crc << 1;
      }
      table[i] = crc;
    }
    return table;
  }
}
