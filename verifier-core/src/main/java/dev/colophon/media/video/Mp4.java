package dev.colophon.media.video;

import dev.colophon.media.Allowance;
import dev.colophon.media.Container;
import dev.colophon.media.Content;
import dev.colophon.media.Edit;
import dev.colophon.media.Packet;
import dev.colophon.media.Part;
import dev.colophon.media.Splice;
import dev.colophon.text.BadInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** MP4, M4A and QuickTime, with XMP in a top-level {@code uuid} box or in {@code moov/udta}. */
public final class Mp4 extends Container {
  private static final String XMP_ID =
      Edit.bigEndian(0xbe7acfcb97a942e8L, 8) + Edit.bigEndian(0x9c71999491e3afacL, 8);
  private static final String C2PA_ID =
      Edit.bigEndian(0xd8fec3d61b0e483cL, 8) + Edit.bigEndian(0x92975828877ec481L, 8);
  private static final int ID_LENGTH = 16;
  private static final int MAX_XMP_BOXES = 2;
  private static final int MAX_BRAND_BYTES = 256;

  /** Pictures in the same container. They keep XMP elsewhere, and find their data otherwise. */
  private static final List<String> PICTURE_BRANDS =
      List.of("mif1", "mif2", "msf1", "miaf", "avif", "avis", "heic", "heix", "crx ", "jxl ");

  /** QuickTime files from before there was an {@code ftyp} box. */
  private static final List<String> OLD_OPENINGS = List.of("moov", "mdat", "wide", "free", "skip");

  /** Found from the end of the file: the fragments' index, and Samsung's slow-motion data. */
  private static final List<String> TRAILERS = List.of("mfra", "sefd");

  private final Boxes boxes;
  private final List<Part> xmpBoxes = new ArrayList<>();

  /** The boxes that may have an XMP box inside. */
  private final List<Part> parents;

  private final boolean hasPictures;
  private @Nullable Samples samples;

  private Mp4(Content content) {
    super(content);
    boxes = new Boxes(in, this::step);
    parts.addAll(boxes.topLevel());
    for (Part box : boxes.find(parts, "uuid")) {
      if (idOf(box).equals(XMP_ID)) {
        xmpBoxes.add(box);
      }
    }
    parents = boxes.find(parts, "moov", "udta");
    xmpBoxes.addAll(boxes.find(parents, "udta", "XMP_"));
    parents.addAll(boxes.find(parts, "moov"));
    boolean pictures = false;
    for (Part handler : boxes.find(parts, "moov", "trak", "mdia", "hdlr")) {
      pictures |= in.has(handler.data() + 8, "vide");
    }
    hasPictures = pictures;
  }

  /** The file's layout, or null if it is not a movie. */
  public static @Nullable Container of(Content content) {
    String opening = content.chars(0, MAX_BRAND_BYTES);
    if (opening.length() < 12) {
      return null;
    }
    if (opening.startsWith("\0\0") && opening.startsWith("ftyp", 4)) {
      int end = Math.min(opening.length(), opening.charAt(2) << 8 | opening.charAt(3));
      for (int at = 8; at + 4 <= end; at += 4) {
        if (PICTURE_BRANDS.contains(opening.substring(at, at + 4))) {
          return null;
        }
      }
      return new Mp4(content);
    }
    Mp4 old = OLD_OPENINGS.contains(opening.substring(4, 8)) ? new Mp4(content) : null;
    return old != null && old.first("moov") != null ? old : null;
  }

  private String idOf(Part box) {
    return box.is("uuid") && box.size() >= ID_LENGTH
        ? in.chars(box.data(), box.data() + ID_LENGTH)
        : "";
  }

  @Override
  protected String kind() {
    return hasPictures || first("moov") == null ? "video" : "audio";
  }

  @Override
  protected void readPackets(Set<String> names, Allowance allowance, Consumer<Packet> found) {
    for (Part box : xmpBoxes) {
      String id = idOf(box);
      String text = allowance.read(in, box.data() + id.length(), box.end());
      // A box that comes first hides the file's type, and one after a trailer hides that.
      boolean sound =
          in.bigEndian(box.start(), 4) > 1 && box.start() > 0 && box.end() <= newBoxPlace();
      // A second packet could hide the first from readers.
      boolean removable = sound && xmpBoxes.size() == 1;
      found.accept(new Packet(Packet.XMP, true, text, List.of(box), removable, sound ? id : null));
    }
  }

  @Override
  protected boolean hasContentCredentials() {
    for (Part box : parts) {
      if (idOf(box).equals(C2PA_ID)) {
        return true;
      }
    }
    return false;
  }

  @Override
  protected void requireWritable() {
    samples();
  }

  private Samples samples() {
    if (samples == null) {
      if (xmpBoxes.size() > MAX_XMP_BOXES) {
        throw BadInputException.malformed("it has more than two XMP boxes");
      }
      try {
        samples = new Samples(content, boxes, parts);
      } catch (BadInputException e) {
        throw isCutShort() ? BadInputException.overLimit(TOO_MANY_PARTS) : e;
      }
    }
    return samples;
  }

  /** The end of the file, where nothing moves, but before a trailer. */
  private long newBoxPlace() {
    Part last = parts.get(parts.size() - 1);
    long place = TRAILERS.contains(last.type()) ? last.start() : last.end();
    Part before = parts.get(Math.max(0, parts.size() - 2));
    return TRAILERS.contains(before.type()) ? before.start() : place;
  }

  @Override
  protected Edit rewrite(Part box, String payload) {
    return new Edit(box.start(), box.end(), box(box.type(), payload));
  }

  @Override
  protected List<Edit> addXmp(String packet) {
    Part last = parts.get(parts.size() - 1);
    long at = boxes.isOpenEnded(last) ? last.start() : newBoxPlace();
    return List.of(Edit.insert(at, box("uuid", XMP_ID + packet)));
  }

  private static String box(String type, String payload) {
    return Edit.bigEndian(payload.length() + 8L, 4) + type + payload;
  }

  @Override
  protected Content grown(List<Edit> edits) {
    // First, since it refuses a file that could have many edits.
    List<Splice.Patch> tables = samples().movedBy(edits);
    List<Edit> all = new ArrayList<>(edits);
    for (Part parent : parents) {
      long growth = 0;
      for (Edit edit : edits) {
        growth += edit.from() >= parent.data() && edit.from() < parent.end() ? edit.growth() : 0;
      }
      if (growth != 0 && !boxes.isOpenEnded(parent)) {
        int width = parent.data() - parent.start() == 8 ? 4 : 8;
        long at = parent.start() + (width == 4 ? 0 : 8);
        long size = parent.end() - parent.start() + growth;
        all.add(new Edit(at, at + width, Edit.bigEndian(size, width)));
      }
    }
    return new Splice(content, all, tables);
  }

  @Override
  protected List<Content> shrunk(List<Edit> edits) {
    return List.of(grown(edits));
  }
}
