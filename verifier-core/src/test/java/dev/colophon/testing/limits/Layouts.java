package dev.colophon.testing.limits;

import static dev.colophon.testing.Embedded.be;
import static dev.colophon.testing.Embedded.le;

import dev.colophon.media.Riff;
import dev.colophon.testing.Embedded;
import dev.colophon.testing.Samples;
import dev.colophon.testing.fuzz.Checksums;
import dev.colophon.text.Ascii;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.function.UnaryOperator;
import java.util.zip.CRC32;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;

/** The least of each container around some metadata, with one character for each byte. */
final class Layouts {
  static final String PNG = Ascii.ofBytes(Samples.picture("tiny.png"));
  static final String XMP_KEYWORD = "XML:com.adobe.xmp";

  private static final int AFTER_PNG_HEADER = 33;
  private static final String MPEG_FRAME = "\377\373\220\0" + "\0".repeat(413);

  private Layouts() {}

  /** Nothing for no claim, so that one expression gives the file with and without it. */
  static String holding(String claim, UnaryOperator<String> wrap) {
    return claim.isEmpty() ? "" : wrap.apply(claim);
  }

  static String png(String chunks) {
    return Embedded.insert(PNG, AFTER_PNG_HEADER, chunks);
  }

  static String chunk(String type, String data) {
    CRC32 crc = new CRC32();
    crc.update(Ascii.toBytes(type + data));
    return be(data.length(), 4) + type + data + be(crc.getValue(), 4);
  }

  static String xmpChunk(String packet) {
    return chunk("iTXt", XMP_KEYWORD + "\0\0\0\0\0" + packet);
  }

  static String jpeg(String segments) {
    return "\377\330" + segments + "\377\331\0\0";
  }

  static String segment(String payload) {
    return "\377\341" + be(payload.length() + 2, 2) + payload;
  }

  static String riff(String form, String chunks) {
    return Riff.chunk("RIFF", form + chunks);
  }

  static String id3(String frames) {
    int size = frames.length();
    return "ID3\3\0\0" + Web.each(4, i -> (char) (size >> (21 - 7 * i) & 0x7f)) + frames;
  }

  static String frame(String id, String data) {
    return id + be(data.length(), 4) + "\0\0" + data;
  }

  static String mp3(String frames) {
    return id3(frames) + MPEG_FRAME + MPEG_FRAME;
  }

  /** So many empty comments, and then any claim. */
  static String comments(int count, String claim) {
    return le(1, 4)
        + "v"
        + le(count + (claim.isEmpty() ? 0 : 1), 4)
        + "\0\0\0\0".repeat(count)
        + holding(claim, text -> le(text.length() + 4, 4) + "ARR=" + text);
  }

  static String flac(String blocks, String comments) {
    return "fLaC\0\0\0\42"
        + "\0".repeat(34)
        + blocks
        + '\204'
        + be(comments.length(), 3)
        + comments;
  }

  /** The comments fill pages of so many segments, and their last page has the rest. */
  static String opus(int fullPages, int segments, String claim) {
    String filler = "\0".repeat(255 * segments * fullPages);
    String packet = "OpusTags" + le(filler.length(), 4) + filler + comments(0, claim).substring(5);
    StringBuilder file = new StringBuilder(oggPage(2, "\10", "OpusHead"));
    int size = 255 * segments;
    for (int i = 0; i < fullPages; i++) {
      file.append(oggPage(0, "\377".repeat(segments), packet.substring(i * size, (i + 1) * size)));
    }
    String rest = packet.substring(filler.length());
    return file
        + oggPage(0, "\377".repeat(rest.length() / 255) + (char) (rest.length() % 255), rest);
  }

  private static String oggPage(int flags, String lacing, String data) {
    String page =
        "OggS\0" + (char) flags + "\0".repeat(16) + "crc!" + (char) lacing.length() + lacing + data;
    return Ascii.ofBytes(Checksums.ogg(Ascii.toBytes(page)));
  }

  static String box(String type, String data) {
    return be(data.length() + 8, 4) + type + data;
  }

  static String mp4(String inMovie, String after) {
    return box("ftyp", "isom\0\0\0\0") + box("moov", inMovie) + after;
  }

  static String xmpBox(String packet) {
    return box("uuid", be(0xbe7acfcb97a942e8L, 8) + be(0x9c71999491e3afacL, 8) + packet);
  }

  /** Each chunk is the file's first byte. */
  static String track(int chunks) {
    String table =
        box("stco", be(chunks, 8) + be(0, 4).repeat(chunks))
            + box("stsc", be(1, 8) + be(1, 4).repeat(3))
            + box("stsz", be(1, 8) + be(chunks, 4));
    return box("trak", box("mdia", box("minf", box("stbl", table))));
  }

  static String element(String id, String data) {
    return id + '\1' + be(data.length(), 7) + data;
  }

  /** A zlib stream of the text, and then of spaces up to the length. */
  static String deflated(String text, long length) {
    ByteArrayOutputStream stream = new ByteArrayOutputStream();
    byte[] spaces = Ascii.toBytes(" ".repeat(1 << 16));
    try (OutputStream out = new DeflaterOutputStream(stream, new Deflater(Deflater.BEST_SPEED))) {
      out.write(Ascii.toBytes(text));
      for (long left = length - text.length(); left > 0; left -= spaces.length) {
        out.write(spaces, 0, (int) Math.min(left, spaces.length));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return Ascii.ofBytes(stream.toByteArray());
  }
}
