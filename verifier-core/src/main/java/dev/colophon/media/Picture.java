package dev.colophon.media;

import dev.colophon.text.BadInputException;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A JPEG, PNG or WebP file and its metadata. Reading one never fails. */
public final class Picture {
  private static final long MAX_PIXELS = 100_000_000;
  private static final long MAX_SIDE = 65_535;
  private static final List<String> OTHER_FORMATS =
      List.of("GIF8", "II*\0", "MM\0*", "\u00ff\n", "\0\0\0\fJXL ");
  private static final List<String> OTHER_BRANDS =
      List.of("ftypavif", "ftypavis", "ftypheic", "ftypheix", "ftypmif1");

  /** A packet with its properties, of which a text chunk has none. */
  record Block(Packet packet, Xmp xmp) {}

  private final Container container;
  private final List<Block> blocks = new ArrayList<>();
  private @Nullable String limitPassed;

  private Picture(Container container, Set<String> keywords) {
    this.container = container;
    if (container.isCutShort()) {
      limitPassed = "it has more than the limit of 500,000 chunks";
    }
    try {
      container.readPackets(
          keywords,
          new Allowance(),
          packet ->
              blocks.add(new Block(packet, XmpReader.read(packet.isXmp() ? packet.text() : ""))));
    } catch (BadInputException e) {
      limitPassed = e.reason();
    }
    for (Block block : blocks) {
      if (block.xmp().tooDeep()) {
        limitPassed = "its XMP is nested deeper than the limit of 64 levels";
      }
    }
  }

  /**
   * Reads the metadata, or returns null for any other format.
   *
   * @param keywords the PNG text chunks to read beside XMP
   */
  public static @Nullable Picture read(Content content, Set<String> keywords) {
    Container container = Container.of(content);
    return container == null ? null : new Picture(container, keywords);
  }

  /** Whether this is a picture in a format that not every host can decode. */
  public static boolean isOtherFormat(Content content) {
    String magic = content.chars(0, 12);
    for (String start : OTHER_FORMATS) {
      if (magic.startsWith(start)) {
        return true;
      }
    }
    return magic.length() == 12
        && (OTHER_BRANDS.contains(magic.substring(4))
            || (magic.startsWith("BM") && magic.startsWith("\0\0\0\0", 6)));
  }

  /** The limit that kept some of the metadata from being read, or null. */
  public @Nullable String limitPassed() {
    return limitPassed;
  }

  public List<Slot> properties(List<String> namespaces, String name) {
    List<Slot> slots = new ArrayList<>();
    for (Block block : blocks) {
      for (Xmp.Description description : block.xmp().descriptions()) {
        for (Xmp.Property property : description.properties()) {
          if (property.name().equals(name) && namespaces.contains(property.namespace())) {
            slots.add(new Slot(property.value(), description));
          }
        }
      }
    }
    return slots;
  }

  public List<Slot> textChunks(String keyword) {
    List<Slot> slots = new ArrayList<>();
    for (Block block : blocks) {
      if (!block.packet().isXmp() && block.packet().name().equals(keyword)) {
        slots.add(new Slot(block.packet().text(), block.packet()));
      }
    }
    return slots;
  }

  /**
   * What the file may have been before it gained the text chunks that were read and the properties
   * in these namespaces. There is none if nothing can be taken out.
   */
  public List<Content> without(Set<String> namespaces) {
    return new Removal(this, namespaces, place -> true).candidates();
  }

  /** As {@link #without(Set)}, but taking out only the places of these slots. */
  public List<Content> without(Set<String> namespaces, List<Slot> slots) {
    IdentityHashMap<Object, Slot> places = new IdentityHashMap<>();
    for (Slot slot : slots) {
      places.put(slot.place(), slot);
    }
    return new Removal(this, namespaces, places::containsKey).candidates();
  }

  /**
   * The file to hand to a decoder.
   *
   * @throws BadInputException if it should not be decoded
   */
  public Content forDecoding() {
    List<Container.Size> sizes = container.sizes();
    for (Container.Size size : sizes) {
      if (Math.max(size.width(), size.height()) > MAX_SIDE
          || size.width() * size.height() > MAX_PIXELS) {
        throw BadInputException.overLimit(
            "it passes the limit of 100 million pixels, or of 65,535 on a side");
      }
    }
    if (sizes.isEmpty()) {
      throw BadInputException.malformed("it is damaged");
    }
    return container.bare();
  }

  Container container() {
    return container;
  }

  List<Block> blocks() {
    return blocks;
  }
}
