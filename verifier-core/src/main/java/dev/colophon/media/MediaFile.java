package dev.colophon.media;

import dev.colophon.media.audio.Audio;
import dev.colophon.media.pdf.Pdf;
import dev.colophon.media.video.Matroska;
import dev.colophon.media.video.Mp4;
import dev.colophon.text.BadInputException;
import dev.colophon.text.Unicode;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A file in a format that can hold claims, and its metadata. Reading one never fails. */
public class MediaFile {
  private static final List<Function<Content, @Nullable Container>> FORMATS =
      List.of(Pdf::of, Mp4::of, Matroska::of, Audio::of);
  private static final int MAX_PACKETS = 10_000;

  /** A packet with its properties, of which a text chunk or tag has none. */
  record Block(Packet packet, Xmp xmp) {}

  private final Container container;
  private final List<Block> blocks = new ArrayList<>();
  private int xmpItems;
  private @Nullable String limitPassed;

  MediaFile(Container container, Set<String> names) {
    this.container = container;
    try {
      container.readPackets(
          names, container.usesTags() ? Allowance.forTags() : Allowance.forXmp(), this::add);
    } catch (BadInputException e) {
      noteLimit(e);
    }
    if (container.isCutShort()) {
      limitPassed = Container.TOO_MANY_PARTS;
    }
  }

  private void add(Packet packet) {
    if (blocks.size() == MAX_PACKETS) {
      throw BadInputException.overLimit("it has more than the limit of 10,000 packets or tags");
    }
    Xmp xmp = XmpReader.read(packet.isXmp() ? packet.text() : "", XmpReader.MAX_ITEMS - xmpItems);
    blocks.add(new Block(packet, xmp));
    xmpItems += xmp.items();
    if (xmp.limitPassed() != null) {
      limitPassed = xmp.limitPassed();
    }
  }

  /**
   * Reads the metadata, or returns null for a format that holds no claims.
   *
   * @param keywords the PNG text chunks to read beside XMP
   * @param tags the ID3 frames, Vorbis comments and Matroska tags to read, in any letter case
   */
  public static @Nullable MediaFile read(Content content, Set<String> keywords, Set<String> tags) {
    Picture picture = Picture.read(content, keywords);
    if (picture != null) {
      return picture;
    }
    for (Function<Content, @Nullable Container> format : FORMATS) {
      Container container = format.apply(content);
      if (container != null) {
        return new MediaFile(container, container.usesTags() ? tags : Set.of());
      }
    }
    return null;
  }

  /** "image", "audio", "video", or "text" for a PDF. */
  public String kind() {
    return container.kind();
  }

  public boolean isPdf() {
    return container instanceof Pdf;
  }

  /** Whether the format keeps values in named tags, and not in XMP. */
  public boolean usesTags() {
    return container.usesTags();
  }

  /** Whether what is embedded in this format can be read, but never taken out. */
  public boolean isReadOnly() {
    return container.isReadOnly();
  }

  /** Whether it holds C2PA credentials, or points to some. */
  public boolean hasContentCredentials() {
    return container.hasContentCredentials() || has("http://purl.org/dc/terms/", "provenance");
  }

  boolean has(String namespace, String name) {
    return !properties(List.of(namespace), name).isEmpty();
  }

  /** The text or {@code rdf:resource} of each top-level XMP property with this name. */
  public List<String> xmpValues(String namespace, String name) {
    List<String> values = new ArrayList<>();
    for (Slot slot : properties(List.of(namespace), name)) {
      String value = slot.text();
      if (value != null) {
        values.add(Unicode.ofBytesLeniently(value).trim());
      }
    }
    return values;
  }

  /** The limit that kept some of the metadata from being read or taken out, or null. */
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

  /** The text chunks or tags with this name. */
  public List<Slot> texts(String name) {
    List<Slot> slots = new ArrayList<>();
    for (Block block : blocks) {
      if (!block.packet().isXmp() && block.packet().name().equals(name)) {
        slots.add(new Slot(block.packet().text(), block.packet()));
      }
    }
    return slots;
  }

  /**
   * What the file may have been before it gained the text chunks and tags that were read and the
   * properties in these namespaces. There is none if nothing can be taken out.
   */
  public List<Content> without(Set<String> namespaces) {
    return without(namespaces, place -> true);
  }

  /** As {@link #without(Set)}, but taking out only the places of these slots. */
  public List<Content> without(Set<String> namespaces, List<Slot> slots) {
    IdentityHashMap<Object, Slot> places = new IdentityHashMap<>();
    for (Slot slot : slots) {
      places.put(slot.place(), slot);
    }
    return without(namespaces, places::containsKey);
  }

  private List<Content> without(Set<String> namespaces, Predicate<Object> chosen) {
    try {
      return new Removal(this, namespaces, chosen).candidates();
    } catch (BadInputException e) {
      noteLimit(e);
      return List.of();
    }
  }

  private void noteLimit(BadInputException fault) {
    if (fault.isOverLimit()) {
      limitPassed = fault.reason();
    }
  }

  Container container() {
    return container;
  }

  List<Block> blocks() {
    return blocks;
  }
}
