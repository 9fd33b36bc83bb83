package dev.colophon.media;

import dev.colophon.text.Ascii;
import dev.colophon.text.BadInputException;
import dev.colophon.text.Unicode;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Adds or removes metadata, merging into a file's one XMP packet or tag and changing nothing else.
 * Each method that adds does nothing where the format has no such place.
 */
public final class Insertion {
  private static final String PACKET_START =
      "<?xpacket begin=\"\u00ef\u00bb\u00bf\" id=\"W5M0MpCehiHzreSzNTczkc9d\"?>"
          + "<x:xmpmeta xmlns:x=\"adobe:ns:meta/\"><rdf:RDF xmlns:rdf=\""
          + Xmp.RDF
          + "\">";
  private static final String PACKET_END = "</rdf:RDF></x:xmpmeta><?xpacket end=\"w\"?>";

  private final MediaFile file;
  private final MediaFile.@Nullable Block existing;
  private final StringBuilder descriptions = new StringBuilder();
  private final Set<Xmp.Property> removed = new HashSet<>();
  private final List<Edit> chunks = new ArrayList<>();
  private final Map<String, String> tags = new LinkedHashMap<>();

  /**
   * Starts an edit.
   *
   * @throws BadInputException with the reason, if the file must not be changed
   */
  public Insertion(MediaFile file) {
    this.file = file;
    String limit = file.limitPassed();
    if (limit != null) {
      throw BadInputException.overLimit(limit);
    }
    if (file.hasContentCredentials()) {
      throw BadInputException.malformed("any change would break its C2PA credentials");
    }
    file.container().requireWritable();
    for (String part : file.xmpValues("http://www.aiim.org/pdfa/ns/id/", "part")) {
      if (file.isPdf() && !part.equals("4")) {
        throw BadInputException.malformed("it would no longer be PDF/A, which limits its XMP");
      }
    }
    MediaFile.Block first = null;
    for (MediaFile.Block block : file.blocks()) {
      if (first == null
          && !file.container().usesTags()
          && block.packet().name().equals(Packet.XMP)) {
        first = block;
      }
    }
    if (first != null && (first.packet().header() == null || first.xmp().insertAt() < 0)) {
      throw BadInputException.malformed("its XMP is compressed or damaged");
    }
    existing = first;
  }

  /** Adds one description of simple properties. */
  public void addProperties(String prefix, String namespace, Map<String, String> values) {
    StringBuilder elements = new StringBuilder();
    for (Map.Entry<String, String> value : values.entrySet()) {
      elements.append(element(prefix + ':' + value.getKey(), escape(value.getValue())));
    }
    addDescription(prefix, namespace, elements.toString());
  }

  /** Adds a property unless the file has it; {@code localized} makes it a language alternative. */
  public void addIfAbsent(
      String prefix, String namespace, String name, String value, boolean localized) {
    if (!file.has(namespace, name)) {
      String text = escape(value);
      String content =
          localized
              ? element("rdf:Alt", "<rdf:li xml:lang=\"x-default\">" + text + "</rdf:li>")
              : text;
      addDescription(prefix, namespace, element(prefix + ':' + name, content));
    }
  }

  /** Removes the packet's properties in these namespaces, whatever stands beside them. */
  public void removeProperties(Set<String> namespaces) {
    remove(property -> namespaces.contains(property.namespace()));
  }

  /** Removes a property if this is all its text. */
  public void removeIfEqual(String namespace, String name, String text) {
    remove(
        property ->
            property.namespace().equals(namespace)
                && property.name().equals(name)
                && property.value() != null
                && Unicode.ofBytesLeniently(property.value()).trim().equals(text.trim()));
  }

  private void remove(Predicate<Xmp.Property> chosen) {
    for (Xmp.Description description :
        existing == null ? List.<Xmp.Description>of() : existing.xmp().descriptions()) {
      for (Xmp.Property property : description.properties()) {
        if (chosen.test(property)) {
          removed.add(property);
        }
      }
    }
  }

  /** Adds a text chunk if the file is a PNG. */
  public void addTextChunk(String keyword, String text) {
    if (file.container() instanceof Png png) {
      chunks.add(png.addText(keyword, Ascii.ofBytes(Unicode.utf8(text))));
    }
  }

  /** Adds an ID3 {@code TXXX} frame or a Vorbis comment. */
  public void addTag(String name, String text) {
    tags.put(name, Ascii.ofBytes(Unicode.utf8(text)));
  }

  /**
   * The edited file, or the same object if nothing was added or removed.
   *
   * @throws BadInputException with the reason, if the additions do not fit
   */
  public Content result() {
    Container container = file.container();
    List<Edit> edits = new ArrayList<>(chunks);
    if (!tags.isEmpty()) {
      edits.addAll(container.addTags(tags));
    }
    if (descriptions.length() > 0 || !removed.isEmpty()) {
      edits.addAll(
          existing == null
              ? container.addXmp(PACKET_START + descriptions + PACKET_END)
              : List.of(merge(existing)));
    }
    return edits.isEmpty() ? container.content : container.grown(edits);
  }

  private Edit merge(MediaFile.Block block) {
    Packet packet = block.packet();
    int at = block.xmp().insertAt();
    StringBuilder text = new StringBuilder();
    int from = 0;
    for (Xmp.Span cut : cuts(block.xmp())) {
      if (cut.end() > at) {
        throw BadInputException.malformed("its XMP is damaged");
      }
      text.append(packet.text(), from, cut.start());
      from = cut.end();
    }
    text.append(packet.text(), from, at).append(descriptions).append(packet.text().substring(at));
    return file.container().rewrite(packet.parts().get(0), packet.header() + text);
  }

  /** In the packet's order. A description goes with the last of its properties. */
  private List<Xmp.Span> cuts(Xmp xmp) {
    List<Xmp.Span> cuts = new ArrayList<>();
    for (Xmp.Description description : xmp.descriptions()) {
      List<Xmp.Span> going = new ArrayList<>();
      for (Xmp.Property property : description.properties()) {
        if (removed.contains(property)) {
          going.add(property.span());
        }
      }
      boolean isEmptied = !going.isEmpty() && going.size() == description.properties().size();
      cuts.addAll(
          isEmptied ? List.of(new Xmp.Span(description.start(), description.end())) : going);
    }
    return cuts;
  }

  private void addDescription(String prefix, String namespace, String elements) {
    String about = existing == null ? "" : existing.xmp().about().replace("\"", "&quot;");
    descriptions.append(
        "<rdf:Description rdf:about=\""
            + about
            + "\" xmlns:rdf=\""
            + Xmp.RDF
            + "\" xmlns:"
            + prefix
            + "=\""
            + namespace
            + "\">"
            + elements
            + "</rdf:Description>");
  }

  /** Writes the first letter of each word that the container reserves as a reference. */
  private String escape(String value) {
    String text = XmlText.escape(value);
    for (String word : file.container().reservedWords()) {
      text = text.replace(word, "&#" + (int) word.charAt(0) + ';' + word.substring(1));
    }
    return text;
  }

  private static String element(String name, String content) {
    return '<' + name + '>' + content + "</" + name + '>';
  }
}
