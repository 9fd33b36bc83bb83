package dev.colophon.media;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One picture format's layout. A damaged file yields the parts that come before the damage. */
abstract class Container {
  private static final int MAX_PARTS = 500_000;

  final Content content;
  final Window in;
  final List<Part> parts = new ArrayList<>();
  private boolean cutShort;

  Container(Content content) {
    this.content = content;
    this.in = new Window(content);
  }

  static @Nullable Container of(Content content) {
    String magic = content.chars(0, 12);
    if (magic.startsWith("\u00ff\u00d8\u00ff")) {
      return new Jpeg(content);
    }
    if (magic.startsWith(Png.SIGNATURE)) {
      return new Png(content);
    }
    return magic.startsWith("RIFF") && magic.startsWith("WEBP", 8) ? new Webp(content) : null;
  }

  /** Adds the part, and says whether the walk may go on. */
  final boolean add(Part part) {
    parts.add(part);
    cutShort = parts.size() >= MAX_PARTS;
    return !cutShort;
  }

  final boolean isCutShort() {
    return cutShort;
  }

  final @Nullable Part first(String type) {
    for (Part part : parts) {
      if (part.is(type)) {
        return part;
      }
    }
    return null;
  }

  /** Hands over each XMP packet, and each text chunk with one of the keywords. */
  abstract void readPackets(Set<String> keywords, Allowance allowance, Consumer<Packet> found);

  /** Gives the part another payload. */
  abstract Edit rewrite(Part part, String payload);

  /** Adds an XMP packet to a file that has none. */
  abstract Edit addXmp(String packet);

  /** The file after edits that add metadata. */
  Content grown(List<Edit> edits) {
    return new Splice(content, edits);
  }

  /** What the file may have been before it gained what the edits take out. */
  List<Content> shrunk(List<Edit> edits) {
    return List.of(new Splice(content, edits));
  }

  abstract boolean hasContentCredentials();

  record Size(long width, long height) {}

  /** Each size that a header states. */
  abstract List<Size> sizes();

  /** The file without the metadata that would make a decoder turn, recolour or blend it. */
  abstract Content bare();
}
