package dev.colophon.media;

import dev.colophon.text.Ascii;
import dev.colophon.text.BadInputException;
import dev.colophon.text.Unicode;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/** Takes embedded values out of a file, and never anything that holds something else. */
final class Removal {
  private static final String NOTE = "http://ns.adobe.com/xmp/note/";

  private final MediaFile file;

  /** A list, since a file can give many properties one namespace that is slow to hash. */
  private final List<String> namespaces;

  private final Predicate<Object> chosen;
  private final Set<String> removedExtensions = new HashSet<>();

  Removal(MediaFile file, Set<String> namespaces, Predicate<Object> chosen) {
    this.file = file;
    this.namespaces = new ArrayList<>(namespaces);
    this.chosen = chosen;
    for (MediaFile.Block block : file.blocks()) {
      Packet packet = block.packet();
      if (packet.isXmp() && !packet.name().equals(Packet.XMP) && goesWhole(block, going(block))) {
        removedExtensions.add(packet.name());
      }
    }
  }

  /** A packet that is left empty may have come with the value, or have been there before it. */
  List<Content> candidates() {
    List<Edit> withoutEmptied = new ArrayList<>();
    List<Edit> withEmptied = new ArrayList<>();
    for (MediaFile.Block block : file.blocks()) {
      addEdits(block, withoutEmptied, withEmptied);
    }
    List<Content> candidates = new ArrayList<>();
    if (!withoutEmptied.isEmpty()) {
      candidates.addAll(file.container().shrunk(withoutEmptied));
    }
    if (!withEmptied.equals(withoutEmptied)) {
      candidates.addAll(file.container().shrunk(withEmptied));
    }
    return candidates;
  }

  private void addEdits(MediaFile.Block block, List<Edit> withoutEmptied, List<Edit> withEmptied) {
    Packet packet = block.packet();
    List<Xmp.Description> going = going(block);
    String header = packet.header();
    List<Edit> rewritten =
        header == null || going.isEmpty()
            ? List.of()
            : List.of(
                file.container()
                    .rewrite(packet.parts().get(0), header + cut(packet.text(), going)));
    List<Edit> removed = new ArrayList<>();
    boolean goesWhole = goesWhole(block, going);
    for (Part part : goesWhole ? packet.parts() : List.<Part>of()) {
      removed.add(part.removal());
    }
    withoutEmptied.addAll(goesWhole ? removed : rewritten);
    withEmptied.addAll(rewritten.isEmpty() ? removed : rewritten);
  }

  private boolean goesWhole(MediaFile.Block block, List<Xmp.Description> going) {
    Packet packet = block.packet();
    if (!packet.isXmp()) {
      return packet.removable() && chosen.test(packet) && isText(packet.text());
    }
    return packet.removable()
        && block.xmp().onlyDescriptions()
        && !going.isEmpty()
        && going.size() == block.xmp().descriptions().size()
        && isText(packet.text().trim());
  }

  private List<Xmp.Description> going(MediaFile.Block block) {
    List<Xmp.Description> going = new ArrayList<>();
    for (Xmp.Description description : block.xmp().descriptions()) {
      boolean goes = description.plain() && !description.properties().isEmpty();
      for (Xmp.Property property : description.properties()) {
        goes &=
            pointsToRemovedExtension(property)
                || (namespaces.contains(property.namespace()) && chosen.test(description));
      }
      if (goes && isText(block.packet().text().substring(description.start(), description.end()))) {
        going.add(description);
      }
    }
    return going;
  }

  private boolean pointsToRemovedExtension(Xmp.Property property) {
    return property.namespace().equals(NOTE)
        && property.name().equals("HasExtendedXMP")
        && removedExtensions.contains(property.value());
  }

  /**
   * Binary data could be a second picture that some offset in the file now points to, control
   * characters could make up an Ogg page or another frame, and a reserved word could begin an
   * object of the container's.
   */
  private boolean isText(String bytes) {
    for (String word : file.container().reservedWords()) {
      if (bytes.contains(word)) {
        return false;
      }
    }
    try {
      Unicode.decodeUtf8(Ascii.toBytes(bytes));
      return bytes.isEmpty() || Ascii.all(bytes, c -> c >= ' ' || Ascii.isSpace(c));
    } catch (BadInputException e) {
      return false;
    }
  }

  private static String cut(String text, List<Xmp.Description> descriptions) {
    StringBuilder left = new StringBuilder();
    int from = 0;
    for (Xmp.Description description : descriptions) {
      left.append(text, from, description.start());
      from = description.end();
    }
    return left.append(text, from, text.length()).toString();
  }
}
