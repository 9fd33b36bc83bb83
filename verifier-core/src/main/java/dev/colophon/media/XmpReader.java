package dev.colophon.media;

import dev.colophon.text.Ascii;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads a packet by namespace, whatever its prefixes. Damage loses only what follows it. */
final class XmpReader {
  /**
   * In all of a file's packets. The items of a list are only a property's text, and do not count.
   */
  static final int MAX_ITEMS = 100_000;

  private static final int MAX_DEPTH = 64;
  private static final int MAX_WRAPPER_TEXT = 200;

  /**
   * Prefixes of what viewers show or obey. Some go by the prefix and ignore its namespace, as
   * Firefox does for a PDF's title, so a property written with one is more than a claim.
   */
  private static final List<String> VIEWERS_PREFIXES =
      List.of(
          "dc",
          "xmp",
          "xmpdm",
          "xmprights",
          "pdf",
          "tiff",
          "exif",
          "photoshop",
          "crs",
          "plus",
          "hdrgm",
          "container",
          "gcontainer",
          "gcamera",
          "camera",
          "gpano",
          "gspherical");

  /** An element, with the namespaces that it declares. */
  private record Element(String tag, Map<String, String> prefixes) {}

  private final XmlScanner xml;
  private final int room;
  private final List<Element> open = new ArrayList<>();
  private final List<Xmp.Description> descriptions = new ArrayList<>();
  private boolean onlyDescriptions = true;
  private boolean broken;
  private boolean plain;
  private int items;
  private int insertAt = -1;
  private String about = "";

  private XmpReader(String packet, int room) {
    this.xml = new XmlScanner(packet, MAX_ITEMS);
    this.room = room;
  }

  /** Stops once it has read more items than there is room for. */
  static Xmp read(String packet, int room) {
    XmpReader reader = new XmpReader(packet, room);
    reader.readWrapper(false);
    return new Xmp(
        reader.descriptions,
        reader.onlyDescriptions && !reader.broken,
        reader.broken ? -1 : reader.insertAt,
        reader.about,
        reader.items,
        reader.limitPassed());
  }

  private @Nullable String limitPassed() {
    if (items > room || xml.attributes().size() > MAX_ITEMS) {
      return "its XMP has more than the limit of 100,000 properties";
    }
    return open.size() > MAX_DEPTH ? "its XMP is nested deeper than the limit of 64 levels" : null;
  }

  /** The next token inside the current element, or null at its end. */
  private XmlScanner.@Nullable Token next() {
    XmlScanner.Token token = broken || items > room ? XmlScanner.Token.BROKEN : xml.next();
    switch (token) {
      case OPEN -> {
        Map<String, String> prefixes = declaredPrefixes();
        items += prefixes.size();
        open.add(new Element(xml.name(), prefixes));
        broken = open.size() > MAX_DEPTH;
      }
      case CLOSE -> {
        broken = open.isEmpty() || !open.remove(open.size() - 1).tag().equals(xml.name());
        return null;
      }
      case END -> {
        broken = !open.isEmpty();
        return null;
      }
      case BROKEN -> broken = true;
      default -> {}
    }
    return broken ? null : token;
  }

  private void readWrapper(boolean inRdf) {
    for (XmlScanner.Token token = next(); token != null; token = next()) {
      if (token != XmlScanner.Token.OPEN) {
        onlyDescriptions &= isBlank(token) || isPacketMarker(token);
      } else if (inRdf) {
        readDescription();
      } else {
        boolean rdf = isRdf(xml.name(), "RDF");
        onlyDescriptions &=
            (rdf || namespaceOf(xml.name()).equals("adobe:ns:meta/")) && hasOnlyAttribute("xmptk");
        readWrapper(rdf);
      }
    }
    if (inRdf && xml.end() > xml.start()) {
      insertAt = xml.start();
    }
  }

  private void readDescription() {
    int start = xml.start();
    plain = isRdf(xml.name(), "Description");
    List<Xmp.Property> properties = new ArrayList<>();
    for (Map.Entry<String, String> attribute : xml.attributes().entrySet()) {
      String name = attribute.getKey();
      if (name.equals("about") || isRdf(name, "about")) {
        about = about.isEmpty() ? attribute.getValue() : about;
      } else if (!isDeclaration(name)) {
        plain &= !hasViewersPrefix(name);
        properties.add(
            new Xmp.Property(
                namespaceOf(name),
                localName(name),
                XmlText.unescape(attribute.getValue()),
                xml.spanOf(name)));
      }
    }
    items += 1 + properties.size();
    for (XmlScanner.Token token = next(); token != null; token = next()) {
      if (token == XmlScanner.Token.OPEN) {
        items++;
        String namespace = namespaceOf(xml.name());
        String name = localName(xml.name());
        plain &= hasOnlyAttribute("lang") && !hasViewersPrefix(xml.name());
        int begins = xml.start();
        String value = readValue();
        // A claim that a limit cut short would seem malformed.
        if (limitPassed() == null) {
          properties.add(new Xmp.Property(namespace, name, value, new Xmp.Span(begins, xml.end())));
        }
      } else {
        plain &= isBlank(token);
      }
    }
    descriptions.add(new Xmp.Description(start, xml.end(), properties, plain && !broken));
  }

  private @Nullable String readValue() {
    String resource = null;
    for (Map.Entry<String, String> attribute : xml.attributes().entrySet()) {
      if (isRdf(attribute.getKey(), "resource")) {
        resource = attribute.getValue();
      }
    }
    StringBuilder value = new StringBuilder();
    boolean readable = readText(value);
    if (resource != null && value.toString().trim().isEmpty()) {
      return XmlText.unescape(resource);
    }
    return readable ? value.toString() : null;
  }

  private boolean readText(StringBuilder value) {
    boolean readable = true;
    for (XmlScanner.Token token = next(); token != null; token = next()) {
      if (token == XmlScanner.Token.TEXT) {
        String text = XmlText.unescape(xml.source());
        readable &= text != null;
        value.append(text == null ? "" : text);
      } else if (token == XmlScanner.Token.CDATA) {
        String section = xml.source();
        value.append(section, "<![CDATA[".length(), section.length() - "]]>".length());
      } else {
        plain = false;
        readable &= token != XmlScanner.Token.OPEN || readText(value);
      }
    }
    return readable;
  }

  /** Some writers begin a packet with a byte-order mark, or end it with a zero byte. */
  private boolean isBlank(XmlScanner.Token token) {
    return token == XmlScanner.Token.TEXT
        && (Ascii.all(xml.source(), c -> c == 0 || Ascii.isSpace(c))
            || (xml.start() == 0 && xml.source().trim().equals("\u00ef\u00bb\u00bf")));
  }

  private boolean isPacketMarker(XmlScanner.Token token) {
    return token == XmlScanner.Token.INSTRUCTION
        && xml.end() - xml.start() < MAX_WRAPPER_TEXT
        && (xml.source().startsWith("<?xpacket ") || xml.source().startsWith("<?xml "));
  }

  private boolean hasOnlyAttribute(String allowed) {
    for (String name : xml.attributes().keySet()) {
      if (!isDeclaration(name) && !localName(name).equals(allowed)) {
        return false;
      }
    }
    return true;
  }

  private Map<String, String> declaredPrefixes() {
    Map<String, String> prefixes = new HashMap<>();
    for (Map.Entry<String, String> attribute : xml.attributes().entrySet()) {
      String name = attribute.getKey();
      if (isDeclaration(name)) {
        String namespace = XmlText.unescape(attribute.getValue());
        prefixes.put(
            name.equals("xmlns") ? "" : localName(name), namespace == null ? "" : namespace);
      }
    }
    return prefixes;
  }

  private static boolean isDeclaration(String attribute) {
    return attribute.equals("xmlns") || attribute.startsWith("xmlns:");
  }

  private boolean isRdf(String name, String expected) {
    return localName(name).equals(expected) && namespaceOf(name).equals(Xmp.RDF);
  }

  private String namespaceOf(String name) {
    String prefix = prefixOf(name);
    for (int i = open.size() - 1; i >= 0; i--) {
      String namespace = open.get(i).prefixes().get(prefix);
      if (namespace != null) {
        return namespace;
      }
    }
    return "";
  }

  private static boolean hasViewersPrefix(String name) {
    return VIEWERS_PREFIXES.contains(Ascii.lower(prefixOf(name)));
  }

  private static String prefixOf(String name) {
    return name.substring(0, Math.max(0, name.indexOf(':')));
  }

  private static String localName(String name) {
    return name.substring(name.indexOf(':') + 1);
  }
}
