package dev.colophon.media;

import dev.colophon.text.Ascii;
import dev.colophon.text.BadInputException;
import dev.colophon.text.Hex;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.zip.CRC32;

/** PNG chunks up to IEND. */
final class Png extends PictureContainer {
  static final String SIGNATURE = "\u0089PNG\r\n\u001a\n";

  /** ImageMagick keeps XMP under this keyword, in hexadecimal after a three-line heading. */
  private static final String RAW_PROFILE = "Raw profile type xmp";

  private static final List<String> PICTURE_CHUNKS = List.of("IHDR", "PLTE", "IDAT", "IEND");
  private static final int MAX_KEYWORD = 79;

  private long pixelsStart = Long.MAX_VALUE;
  private long pixelsEnd;

  Png(Content content) {
    super(content);
    long at = SIGNATURE.length();
    while (at + 12 <= in.length()) {
      long end = at + 12 + in.bigEndian(at, 4);
      Part part = new Part(in.chars(at + 4, at + 8), at, at + 8, end - 4, end);
      if (end > in.length() || !add(part) || part.is("IEND")) {
        break;
      }
      if (part.is("IDAT")) {
        pixelsStart = Math.min(pixelsStart, at);
        pixelsEnd = end;
      }
      at = end;
    }
  }

  @Override
  protected void readPackets(Set<String> keywords, Allowance allowance, Consumer<Packet> found) {
    for (Part part : parts) {
      if (part.is("iTXt") || part.is("zTXt") || part.is("tEXt")) {
        String opening =
            in.chars(part.data(), Math.min(part.dataEnd(), part.data() + MAX_KEYWORD + 1));
        String keyword = opening.substring(0, Math.max(0, opening.indexOf('\0')));
        if (keyword.equals(Packet.XMP)
            || keyword.equals(RAW_PROFILE)
            || keywords.contains(keyword)) {
          found.accept(readText(part, keyword, allowance));
        }
      }
    }
  }

  private Packet readText(Part part, String keyword, Allowance allowance) {
    String payload = allowance.read(in, part.data(), part.dataEnd());
    int afterKeyword = keyword.length() + 1;
    int start = afterKeyword + (part.is("zTXt") ? 1 : 0);
    if (part.is("iTXt")) {
      start = payload.indexOf('\0', payload.indexOf('\0', afterKeyword + 2) + 1) + 1;
    }
    start = start < afterKeyword || start > payload.length() ? payload.length() : start;
    boolean compressed =
        part.is("zTXt") || (part.is("iTXt") && payload.startsWith("\1", afterKeyword));
    String text =
        compressed ? allowance.inflate(payload.substring(start)) : payload.substring(start);
    if (text == null) {
      return new Packet(keyword, keyword.equals(Packet.XMP), "", List.of(part), false, null);
    }
    if (keyword.equals(RAW_PROFILE)) {
      return new Packet(Packet.XMP, true, fromRawProfile(text), List.of(part), false, null);
    }
    // A wrong checksum, or a chunk before the header or among the pixels, changes what decoders do.
    boolean sound =
        in.has(part.dataEnd(), checksum(part.type(), payload))
            && part.start() > SIGNATURE.length()
            && (part.start() < pixelsStart || part.start() >= pixelsEnd);
    boolean hasLanguage = start > afterKeyword + 4;
    return new Packet(
        keyword,
        keyword.equals(Packet.XMP),
        text,
        List.of(part),
        sound && !hasLanguage,
        sound && !compressed ? payload.substring(0, start) : null);
  }

  private static String fromRawProfile(String text) {
    int afterHeading = text.indexOf('\n', text.indexOf('\n', 1) + 1) + 1;
    byte[] packet = Hex.decode(Ascii.withoutSpace(text.substring(afterHeading)));
    return packet == null ? "" : Ascii.ofBytes(packet);
  }

  @Override
  protected Edit rewrite(Part part, String payload) {
    return new Edit(part.start(), part.end(), chunk(part.type(), payload));
  }

  @Override
  protected List<Edit> addXmp(String packet) {
    return List.of(addText(Packet.XMP, packet));
  }

  /** An uncompressed iTXt chunk, straight after the header so that every reader finds it. */
  Edit addText(String keyword, String text) {
    if (parts.isEmpty() || !parts.get(0).is("IHDR")) {
      throw BadInputException.malformed("it has no PNG header");
    }
    return Edit.insert(parts.get(0).end(), chunk("iTXt", keyword + "\0\0\0\0\0" + text));
  }

  private static String chunk(String type, String payload) {
    return Edit.bigEndian(payload.length(), 4) + type + payload + checksum(type, payload);
  }

  private static String checksum(String type, String payload) {
    CRC32 crc = new CRC32();
    byte[] bytes = Ascii.toBytes(type + payload);
    crc.update(bytes, 0, bytes.length);
    return Edit.bigEndian(crc.getValue(), 4);
  }

  @Override
  protected boolean hasContentCredentials() {
    return first("caBX") != null;
  }

  @Override
  List<Size> sizes() {
    Part header = first("IHDR");
    return header == null
        ? List.of()
        : List.of(new Size(in.bigEndian(header.data(), 4), in.bigEndian(header.data() + 4, 4)));
  }

  @Override
  Content bare() {
    List<Edit> edits = new ArrayList<>();
    for (Part part : parts) {
      if (!PICTURE_CHUNKS.contains(part.type())) {
        edits.add(part.removal());
      }
    }
    return new Splice(content, edits);
  }
}
