package dev.colophon.media;

import dev.colophon.text.Ascii;
import dev.colophon.text.BadInputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** WebP's RIFF chunks. A simple file gains a VP8X header with its metadata, and loses it again. */
final class Webp extends PictureContainer {
  private static final String XMP = "XMP ";
  private static final String HEADER = "VP8X";
  private static final int HEADER_SIZE = 10;
  private static final int ANIMATION_FLAG = 0x02;
  private static final int XMP_FLAG = 0x04;
  private static final int ALPHA_FLAG = 0x10;

  private final long riffSize;

  Webp(Content content) {
    super(content);
    riffSize = in.littleEndian(4, 4);
    long limit = Math.min(in.length(), riffSize + 8);
    long at = Riff.FIRST_CHUNK;
    while (at + 8 <= limit) {
      Part part = Riff.chunkAt(in, at);
      if (part.end() > limit || !add(part)) {
        break;
      }
      at = part.end();
    }
  }

  @Override
  protected void readPackets(Set<String> keywords, Allowance allowance, Consumer<Packet> found) {
    for (int i = 0; i < parts.size(); i++) {
      Part part = parts.get(i);
      if (part.is(XMP)) {
        // A chunk that comes first, or parts a picture from its alpha, changes what decoders do.
        boolean sound =
            i > 0
                && !parts.get(i - 1).is("ALPH")
                && (part.size() % 2 == 0 || in.at(part.dataEnd()) == 0);
        String text = allowance.read(in, part.data(), part.dataEnd());
        found.accept(new Packet(Packet.XMP, true, text, List.of(part), sound, sound ? "" : null));
      }
    }
  }

  @Override
  protected Edit rewrite(Part part, String payload) {
    return new Edit(part.start(), part.end(), Riff.chunk(part.type(), payload));
  }

  @Override
  protected List<Edit> addXmp(String packet) {
    if (parts.isEmpty()) {
      throw BadInputException.malformed("it has no WebP chunks");
    }
    return List.of(Edit.insert(parts.get(parts.size() - 1).end(), Riff.chunk(XMP, packet)));
  }

  private @Nullable Part header() {
    Part header = first(HEADER);
    return header != null && header.start() == Riff.FIRST_CHUNK && header.size() == HEADER_SIZE
        ? header
        : null;
  }

  private int flags(Part header) {
    return in.at(header.data());
  }

  private static Edit setFlags(Part header, int flags) {
    return new Edit(header.data(), header.data() + 1, Edit.littleEndian(flags, 1));
  }

  /** The VP8X payload that says no more than the bitstream does, but for the given flags. */
  private String impliedHeader(int flags) {
    Part lossless = first("VP8L");
    Part lossy = first("VP8 ");
    if (lossless != null) {
      long bits = in.littleEndian(lossless.data() + 1, 4);
      int alpha = ((bits >> 28) & 1) == 1 ? ALPHA_FLAG : 0;
      return headerPayload(flags | alpha, (bits & 0x3fff) + 1, ((bits >> 14) & 0x3fff) + 1);
    }
    if (lossy != null) {
      long bits = in.littleEndian(lossy.data() + 6, 4);
      return headerPayload(flags, bits & 0x3fff, (bits >> 16) & 0x3fff);
    }
    return headerPayload(flags, 1, 1);
  }

  private static String headerPayload(int flags, long width, long height) {
    return Edit.littleEndian(flags, 4)
        + Edit.littleEndian(width - 1, 3)
        + Edit.littleEndian(height - 1, 3);
  }

  @Override
  protected Content grown(List<Edit> edits) {
    Part header = header();
    return resized(
        edits,
        header != null
            ? setFlags(header, flags(header) | XMP_FLAG)
            : Edit.insert(Riff.FIRST_CHUNK, Riff.chunk(HEADER, impliedHeader(XMP_FLAG))));
  }

  @Override
  protected List<Content> shrunk(List<Edit> edits) {
    Part header = header();
    int packetsLeft = 0;
    for (Part part : parts) {
      packetsLeft += part.is(XMP) ? 1 : 0;
    }
    int removed = 0;
    for (Edit edit : edits) {
      removed += edit.bytes().isEmpty() ? 1 : 0;
    }
    if (header == null || packetsLeft > removed) {
      return List.of(resized(edits));
    }
    Content extended = resized(edits, setFlags(header, flags(header) & ~XMP_FLAG));
    boolean maybeSimple =
        parts.size() - removed == 2 && in.has(header.data(), impliedHeader(XMP_FLAG));
    return maybeSimple ? List.of(resized(edits, header.removal()), extended) : List.of(extended);
  }

  private Content resized(List<Edit> edits, Edit... more) {
    List<Edit> all = new ArrayList<>(Arrays.asList(more));
    all.addAll(edits);
    all.add(new Edit(4, 8, Edit.littleEndian(riffSize + Edit.growth(all), 4)));
    return new Splice(content, all);
  }

  @Override
  protected boolean hasContentCredentials() {
    return first("C2PA") != null;
  }

  @Override
  List<Size> sizes() {
    Part header = header();
    Size stream = size(new Window(Content.of(Ascii.toBytes(impliedHeader(0)))), 0);
    return header == null ? List.of(stream) : List.of(stream, size(in, header.data()));
  }

  private static Size size(Window header, long at) {
    return new Size(header.littleEndian(at + 4, 3) + 1, header.littleEndian(at + 7, 3) + 1);
  }

  @Override
  Content bare() {
    Part header = header();
    if (header != null && (flags(header) & ANIMATION_FLAG) != 0) {
      throw BadInputException.overLimit("animated WebP is not compared");
    }
    List<Edit> edits = new ArrayList<>();
    for (Part part : parts) {
      if (!part.is("VP8 ") && !part.is("VP8L")) {
        edits.add(part.removal());
      }
    }
    return resized(edits);
  }
}
