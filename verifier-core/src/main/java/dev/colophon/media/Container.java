package dev.colophon.media;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One format's layout. A damaged file yields the parts that come before the damage.
 *
 * <p>A packet's parts, and the edits made from them, mean something only to the container that gave
 * them: where metadata is not one run of the file, they address the metadata itself.
 */
public abstract class Container {
  protected static final String TOO_MANY_PARTS = "it has more than the limit of 500,000 chunks";

  private static final int MAX_PARTS = 500_000;

  protected final Content content;
  protected final Window in;
  protected final List<Part> parts = new ArrayList<>();
  private int steps;

  protected Container(Content content) {
    this.content = content;
    this.in = new Window(content);
  }

  /** Counts a chunk, box or frame, and says whether the walk may go on. */
  protected final boolean step() {
    return ++steps <= MAX_PARTS;
  }

  /** Adds the part, and says whether the walk may go on. */
  protected final boolean add(Part part) {
    parts.add(part);
    return step();
  }

  protected final boolean isCutShort() {
    return steps > MAX_PARTS;
  }

  protected final @Nullable Part first(String type) {
    return Part.first(parts, type);
  }

  /** "image", "audio", "video" or "text". */
  protected abstract String kind();

  /** Whether values are kept in named tags, and not in XMP. */
  protected boolean usesTags() {
    return false;
  }

  /** Whether nothing is ever put into this format, or taken out of it. */
  protected boolean isReadOnly() {
    return false;
  }

  /**
   * Hands over each XMP packet, and each text chunk or tag with one of the names.
   *
   * @throws dev.colophon.text.BadInputException at damage or a limit that ends the reading
   */
  protected abstract void readPackets(
      Set<String> names, Allowance allowance, Consumer<Packet> found);

  protected abstract boolean hasContentCredentials();

  /** Throws {@code BadInputException} with the reason, if the file must not gain metadata. */
  protected void requireWritable() {}

  /** Words that a reader of the format might act on even in the middle of metadata. */
  protected List<String> reservedWords() {
    return List.of();
  }

  /** Gives an XMP packet's part another payload. */
  protected Edit rewrite(Part part, String payload) {
    return new Edit(part.data(), part.dataEnd(), payload);
  }

  /** Adds an XMP packet to a file that has none, if the format has a place for one. */
  protected List<Edit> addXmp(String packet) {
    return List.of();
  }

  /** Adds tags, if the format has them. Each text is UTF-8 with one character for each byte. */
  protected List<Edit> addTags(Map<String, String> tags) {
    return List.of();
  }

  /** The file after edits that add metadata. */
  protected Content grown(List<Edit> edits) {
    return new Splice(content, edits);
  }

  /**
   * What the file may have been before it gained what the edits take out.
   *
   * @throws dev.colophon.text.BadInputException if a player might then show something else
   */
  protected List<Content> shrunk(List<Edit> edits) {
    return List.of(new Splice(content, edits));
  }
}
