package dev.colophon.cli.dataset.list;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.colophon.text.Ascii;
import dev.colophon.text.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PushbackInputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A list's lines, decoded. It reads once and forwards only, so the list may be a pipe. */
final class ListText {
  static final int MAX_LINE = 1 << 20;

  private static final Charset WINDOWS = Charset.forName("windows-1252");

  /**
   * @param isGuessed whether some of it was not UTF-8, and was read as Windows-1252
   * @param isCut whether it went on past {@link #MAX_LINE}
   */
  record Line(long number, String text, boolean isGuessed, boolean isCut) {}

  private final Reader reader;
  private final boolean isUnmarked;
  private final List<Line> ahead = new ArrayList<>();
  private final char[] block = new char[1 << 14];
  private int at;
  private int filled;
  private boolean afterReturn;
  private long number;

  ListText(InputStream source, @Nullable Charset chosen) throws IOException {
    PushbackInputStream in = new PushbackInputStream(source, 4);
    byte[] opening = in.readNBytes(4);
    in.unread(opening);
    Charset marked = marked(HexFormat.of().formatHex(opening));
    Charset charset = marked != null ? marked : chosen;
    isUnmarked = charset == null;
    reader = new InputStreamReader(in, charset == null ? ISO_8859_1 : charset);
  }

  private static @Nullable Charset marked(String opening) {
    // Zip (xlsx, ods), the older Office container, and Parquet.
    if (opening.matches("504b0304|d0cf11e0|50415231")) {
      throw BadInputException.malformed(
          "it is a workbook, an archive or Parquet, not text; save it as CSV");
    }
    if (opening.matches("1f8b.*|28b52ffd")) {
      throw BadInputException.malformed("it is compressed; unpack it, or pipe it to --list -");
    }
    if (opening.matches("fffe0000|0000feff")) {
      return Charset.forName("UTF-32");
    }
    if (opening.matches("fffe.*|..00..00")) {
      return UTF_16LE;
    }
    if (opening.matches("feff.*|00..00..")) {
      return UTF_16BE;
    }
    return opening.startsWith("efbbbf") ? UTF_8 : null;
  }

  /** The line that many after the next one, which stays unread; null past the end. */
  @Nullable Line peek(int distance) throws IOException {
    while (ahead.size() <= distance) {
      Line line = read();
      if (line == null) {
        return null;
      }
      ahead.add(line);
    }
    return ahead.get(distance);
  }

  void skip(int lines) {
    ahead.subList(0, lines).clear();
  }

  private @Nullable Line read() throws IOException {
    StringBuilder text = new StringBuilder();
    int c = next();
    if (c == '\n' && afterReturn) {
      c = next();
    }
    if (c < 0) {
      return null;
    }
    boolean isCut = false;
    for (; c >= 0 && c != '\n' && c != '\r'; c = next()) {
      isCut = text.length() == MAX_LINE;
      if (!isCut) {
        text.append((char) c);
      }
    }
    afterReturn = c == '\r';
    return decoded(text.toString(), isCut);
  }

  private int next() throws IOException {
    if (at == filled) {
      at = 0;
      filled = Math.max(0, reader.read(block));
    }
    return at < filled ? block[at++] : -1;
  }

  /** Lists are joined from several sources, so one odd byte must not spoil the UTF-8 around it. */
  private Line decoded(String raw, boolean isCut) {
    String text = raw;
    boolean isGuessed = false;
    if (isUnmarked && !Ascii.isAscii(raw)) {
      ByteBuffer bytes = ISO_8859_1.encode(raw);
      CharBuffer chars = CharBuffer.allocate(raw.length());
      CharsetDecoder strict = UTF_8.newDecoder();
      while (strict.decode(bytes, chars, true).isError()) {
        chars.put(new String(new byte[] {bytes.get()}, WINDOWS));
        isGuessed = true;
      }
      text = chars.flip().toString();
    }
    // Joined files keep their marks, and DOS ends a file with Ctrl+Z.
    int start = 0;
    while (start < text.length() && "\uFEFF\u001A".indexOf(text.charAt(start)) >= 0) {
      start++;
    }
    return new Line(++number, text.substring(start), isGuessed, isCut);
  }
}
