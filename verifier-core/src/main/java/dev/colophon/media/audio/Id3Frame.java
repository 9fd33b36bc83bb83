package dev.colophon.media.audio;

import dev.colophon.media.Allowance;
import dev.colophon.media.Edit;
import dev.colophon.text.Ascii;
import dev.colophon.text.Unicode;
import java.util.Map;

/** An ID3 {@code TXXX} frame: a description and a value, in one of four encodings. */
final class Id3Frame {
  private static final int HEADER = 10;
  private static final int LATIN_1 = 0;
  private static final int UTF_16 = 1;
  private static final int UTF_16_BIG = 2;
  private static final int UTF_8 = 3;
  private static final int UNSYNCHRONISED = 0x02;
  private static final int HAS_LENGTH = 0x01;

  private String description = "";
  private String value = "";
  private boolean plain;

  /** Reads a frame with its header. One that is encrypted or unreadable has no description. */
  Id3Frame(String frame, int version, boolean inUnsynchronisedTag, Allowance allowance) {
    int format = frame.charAt(HEADER - 1);
    boolean old = version == 3;
    boolean compressed = (format & (old ? 0x80 : 0x08)) != 0;
    boolean encrypted = (format & (old ? 0x40 : 0x04)) != 0;
    boolean grouped = (format & (old ? 0x20 : 0x40)) != 0;
    boolean hasLength = old ? compressed : (format & HAS_LENGTH) != 0;
    String body = frame.substring(HEADER);
    if (!old && (inUnsynchronisedTag || (format & UNSYNCHRONISED) != 0)) {
      body = resynchronised(body);
    }
    String stored =
        body.substring(Math.min(body.length(), (grouped ? 1 : 0) + (hasLength ? 4 : 0)));
    String payload = encrypted ? null : compressed ? allowance.inflate(stored) : stored;
    if (payload == null || payload.isEmpty() || payload.charAt(0) > UTF_8) {
      return;
    }
    // A byte-order mark looks like the start of an MPEG frame, but two cannot carry sound.
    plain =
        (format & ~(old ? 0 : UNSYNCHRONISED | HAS_LENGTH)) == 0
            && (!hasLength || body.startsWith(Id3.syncsafe(payload.length())))
            && MpegFrames.countSyncs(payload) <= (payload.charAt(0) == UTF_16 ? 2 : 0);
    read(payload.charAt(0), payload.substring(1));
  }

  private void read(int encoding, String bytes) {
    boolean wide = encoding == UTF_16 || encoding == UTF_16_BIG;
    plain &= !wide || bytes.length() % 2 == 0;
    String units = wide ? units(bytes) : bytes;
    int split = units.indexOf('\0');
    if (split < 0) {
      return;
    }
    int end = units.length();
    while (end > split + 1 && units.charAt(end - 1) == 0) {
      end--;
    }
    description = units.substring(0, split);
    value = units.substring(split + 1, end);
    if (wide) {
      boolean swapped = description.startsWith("\ufffe");
      description = inOrder(description, swapped);
      value = inOrder(value, swapped);
    }
    if (Unicode.hasLoneSurrogate(value)) {
      value = bytes;
      plain = false;
    } else if (encoding != UTF_8) {
      value = Ascii.ofBytes(Unicode.utf8(value));
    }
  }

  private static String units(String bigEndian) {
    char[] units = new char[bigEndian.length() / 2];
    for (int i = 0; i < units.length; i++) {
      units[i] = (char) Edit.number(bigEndian, 2 * i, 2);
    }
    return new String(units);
  }

  /** Some writers mark only the first string of a frame with its byte order. */
  private static String inOrder(String units, boolean swappedIfUnmarked) {
    boolean marked = units.startsWith("\ufeff") || units.startsWith("\ufffe");
    boolean swapped = marked ? units.startsWith("\ufffe") : swappedIfUnmarked;
    char[] text = units.substring(marked ? 1 : 0).toCharArray();
    for (int i = 0; swapped && i < text.length; i++) {
      text[i] = (char) (text[i] << 8 | text[i] >> 8);
    }
    return new String(text);
  }

  String description() {
    return description;
  }

  /** UTF-8, with one character for each byte. */
  String value() {
    return value;
  }

  /** Whether the frame holds nothing but its text, and no decoder could take that for sound. */
  boolean isPlain() {
    return plain;
  }

  /** One frame for each tag. Version 2.3 has no UTF-8. */
  static String write(Map<String, String> tags, int version, boolean inUnsynchronisedTag) {
    StringBuilder frames = new StringBuilder();
    for (Map.Entry<String, String> tag : tags.entrySet()) {
      String text = tag.getKey() + '\0' + tag.getValue();
      String payload =
          version == 4 || Ascii.isAscii(text)
              ? (char) (version == 4 ? UTF_8 : LATIN_1) + text
              : Edit.bigEndian(UTF_16, 1) + wide(tag.getKey()) + "\0\0" + wide(tag.getValue());
      frames
          .append("TXXX")
          .append(
              version == 4 ? Id3.syncsafe(payload.length()) : Edit.bigEndian(payload.length(), 4))
          .append(Edit.bigEndian(version == 4 && inUnsynchronisedTag ? UNSYNCHRONISED : 0, 2))
          .append(payload);
    }
    return frames.toString();
  }

  private static String wide(String utf8) {
    String text = '\ufeff' + Unicode.ofBytesLeniently(utf8);
    StringBuilder bytes = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      bytes.append(Edit.bigEndian(text.charAt(i), 2));
    }
    return bytes.toString();
  }

  static String resynchronised(String stored) {
    return stored.replace("\u00ff\0", "\u00ff");
  }
}
