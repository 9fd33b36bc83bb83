package dev.colophon.media;

import dev.colophon.text.Ascii;
import dev.colophon.text.BadInputException;
import dev.colophon.text.Unicode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Adds metadata to a picture, merging into its one XMP packet and changing nothing else. */
public final class Insertion {
  private static final String PACKET_START =
      "<?xpacket begin=\"\u00ef\u00bb\u00bf\" id=\"W5M0MpCehiHzreSzNTczkc9d\"?>"
          + "<x:xmpmeta xmlns:x=\"adobe:ns:meta/\"><rdf:RDF xmlns:rdf=\""
          + Xmp.RDF
          + "\">";
  private static final String PACKET_END = "</rdf:RDF></x:xmpmeta><?xpacket end=\"w\"?>";

  private final Picture picture;
  private final Picture.@Nullable Block existing;
  private final StringBuilder descriptions = new StringBuilder();
  private final List<Edit> chunks = new ArrayList<>();

  /**
   * Starts an edit.
   *
   * @throws BadInputException with the reason, if the file must not be changed
   */
  public Insertion(Picture picture) {
    this.picture = picture;
    String limit = picture.limitPassed();
    if (limit != null) {
      throw BadInputException.overLimit(limit);
    }
    if (picture.container().hasContentCredentials()
        || has("http://purl.org/dc/terms/", "provenance")) {
      throw BadInputException.malformed("any change would break its C2PA credentials");
    }
    Picture.Block first = null;
    for (Picture.Block block : picture.blocks()) {
      if (first == null && block.packet().name().equals(Packet.XMP)) {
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
      elements.append(element(prefix + ':' + value.getKey(), XmlText.escape(value.getValue())));
    }
    addDescription(prefix, namespace, elements.toString());
  }

  /** Adds a property unless the file has it; {@code localized} makes it a language alternative. */
  public void addIfAbsent(
      String prefix, String namespace, String name, String value, boolean localized) {
    if (!has(namespace, name)) {
      String text = XmlText.escape(value);
      String content =
          localized
              ? element("rdf:Alt", "<rdf:li xml:lang=\"x-default\">" + text + "</rdf:li>")
              : text;
      addDescription(prefix, namespace, element(prefix + ':' + name, content));
    }
  }

  /** Adds a text chunk if the picture is a PNG. */
  public void addTextChunk(String keyword, String text) {
    if (picture.container() instanceof Png png) {
      chunks.add(png.addText(keyword, Ascii.ofBytes(Unicode.utf8(text))));
    }
  }

  /**
   * The edited file.
   *
   * @throws BadInputException with the reason, if the additions do not fit
   */
  public Content result() {
    Container container = picture.container();
    List<Edit> edits = new ArrayList<>(chunks);
    if (descriptions.length() > 0) {
      edits.add(
          existing == null
              ? container.addXmp(PACKET_START + descriptions + PACKET_END)
              : merge(existing));
    }
    return edits.isEmpty() ? container.content : container.grown(edits);
  }

  private Edit merge(Picture.Block block) {
    Packet packet = block.packet();
    int at = block.xmp().insertAt();
    String text = packet.text().substring(0, at) + descriptions + packet.text().substring(at);
    return picture.container().rewrite(packet.parts().get(0), packet.header() + text);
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

  private static String element(String name, String content) {
    return '<' + name + '>' + content + "</" + name + '>';
  }

  private boolean has(String namespace, String name) {
    for (Picture.Block block : picture.blocks()) {
      if (block.xmp().has(namespace, name)) {
        return true;
      }
    }
    return false;
  }
}
