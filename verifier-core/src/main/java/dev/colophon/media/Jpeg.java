package dev.colophon.media;

import dev.colophon.text.BadInputException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/** JPEG segments up to the first scan, which is as far as metadata readers look. */
final class Jpeg extends PictureContainer {
  private static final String APP0 = "\u00e0";
  private static final String APP1 = "\u00e1";
  private static final String APP2 = "\u00e2";
  private static final String APP11 = "\u00eb";
  private static final String XMP = "http://ns.adobe.com/xap/1.0/\0";
  private static final String EXTENDED_XMP = "http://ns.adobe.com/xmp/extension/\0";
  private static final int GUID_LENGTH = 32;
  private static final int EXTENDED_HEADER = EXTENDED_XMP.length() + GUID_LENGTH + 8;
  private static final int MAX_PAYLOAD = 0xffff - 2;
  private static final int MAX_STRAY_BYTES = 1 << 16;

  Jpeg(Content content) {
    super(content);
    long at = 2;
    int strayBytes = 0;
    while (at + 4 <= in.length() && strayBytes < MAX_STRAY_BYTES) {
      int marker = in.at(at + 1);
      if (in.at(at) != 0xff
          || marker == 0xff
          || marker <= 1
          || (marker >= 0xd0 && marker <= 0xd8)) {
        // Decoders pass over fill bytes, garbage and markers that have no payload.
        at++;
        strayBytes++;
        continue;
      }
      long end = at + 2 + in.bigEndian(at + 2, 2);
      if (marker == 0xd9
          || marker == 0xda
          || end < at + 4
          || end > in.length()
          || !add(new Part(String.valueOf((char) marker), at, at + 4, end, end))) {
        break;
      }
      at = end;
    }
  }

  private boolean holds(Part part, String type, String header) {
    return part.is(type) && part.size() >= header.length() && in.has(part.data(), header);
  }

  /** A segment wedged inside another's marker would hide that segment from decoders. */
  private boolean isRemovable(Part part) {
    return in.at(part.end()) == 0xff;
  }

  @Override
  protected void readPackets(Set<String> keywords, Allowance allowance, Consumer<Packet> found) {
    Map<String, List<Part>> extended = new LinkedHashMap<>();
    for (Part part : parts) {
      if (holds(part, APP1, XMP)) {
        String text = allowance.read(in, part.data() + XMP.length(), part.dataEnd());
        found.accept(new Packet(Packet.XMP, true, text, List.of(part), isRemovable(part), XMP));
      } else if (holds(part, APP1, EXTENDED_XMP) && part.size() >= EXTENDED_HEADER) {
        long guid = part.data() + EXTENDED_XMP.length();
        extended
            .computeIfAbsent(in.chars(guid, guid + GUID_LENGTH), k -> new ArrayList<>())
            .add(part);
      }
    }
    for (Map.Entry<String, List<Part>> group : extended.entrySet()) {
      found.accept(join(group.getKey(), group.getValue(), allowance));
    }
  }

  /** XMP Specification part 3, 1.1.3.1: the portions may come in any order. */
  private Packet join(String guid, List<Part> portions, Allowance allowance) {
    portions.sort((a, b) -> Long.compare(offsetOf(a), offsetOf(b)));
    StringBuilder text = new StringBuilder();
    boolean removable = true;
    for (Part portion : portions) {
      boolean follows = offsetOf(portion) == text.length();
      removable &= follows && isRemovable(portion);
      if (follows) {
        text.append(allowance.read(in, portion.data() + EXTENDED_HEADER, portion.dataEnd()));
      }
    }
    return new Packet(guid, true, text.toString(), portions, removable, null);
  }

  private long offsetOf(Part portion) {
    return in.bigEndian(portion.data() + EXTENDED_HEADER - 4, 4);
  }

  @Override
  protected Edit rewrite(Part part, String payload) {
    return new Edit(part.start(), part.end(), segment(payload));
  }

  /** JFIF and Exif each want to be first, so XMP follows them. */
  @Override
  protected List<Edit> addXmp(String packet) {
    long at = 2;
    for (int i = 0; i < parts.size() && (parts.get(i).is(APP0) || parts.get(i).is(APP1)); i++) {
      at = parts.get(i).end();
    }
    return List.of(Edit.insert(at, segment(XMP + packet)));
  }

  private static String segment(String payload) {
    if (payload.length() > MAX_PAYLOAD) {
      throw BadInputException.overLimit("its XMP would not fit in a JPEG segment of 64 KiB");
    }
    return '\u00ff' + APP1 + Edit.bigEndian(payload.length() + 2L, 2) + payload;
  }

  @Override
  protected Content grown(List<Edit> edits) {
    for (Part part : parts) {
      for (Edit edit : edits) {
        if (part.start() < edit.from() && holds(part, APP2, "MPF\0")) {
          throw BadInputException.malformed(
              "a larger XMP packet would break its multi-picture index");
        }
      }
    }
    return super.grown(edits);
  }

  @Override
  protected boolean hasContentCredentials() {
    for (Part part : parts) {
      if (holds(part, APP11, "JP") && in.chars(part.data(), part.data() + 64).contains("c2pa")) {
        return true;
      }
    }
    return false;
  }

  @Override
  List<Size> sizes() {
    List<Size> sizes = new ArrayList<>();
    for (Part part : parts) {
      char marker = part.type().charAt(0);
      if (marker >> 4 == 0xc && marker != 0xc4 && marker != 0xc8 && marker != 0xcc) {
        sizes.add(new Size(in.bigEndian(part.data() + 3, 2), in.bigEndian(part.data() + 1, 2)));
      }
    }
    return sizes;
  }

  @Override
  Content bare() {
    List<Edit> edits = new ArrayList<>();
    for (Part part : parts) {
      if (part.is(APP1) || part.is(APP2)) {
        edits.add(part.removal());
      }
    }
    return new Splice(content, edits);
  }
}
