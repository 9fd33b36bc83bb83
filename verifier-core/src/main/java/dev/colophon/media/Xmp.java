package dev.colophon.media;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The top-level properties of one XMP packet. Nested ones describe other things, such as a placed
 * picture, and are not this file's.
 *
 * @param onlyDescriptions whether the rest of the packet is a bare wrapper
 * @param insertAt where another description may go, or -1 if the packet is not whole
 * @param about the {@code rdf:about} that the descriptions share, as written
 * @param items how many descriptions, properties and namespace declarations were read
 */
record Xmp(
    List<Description> descriptions,
    boolean onlyDescriptions,
    int insertAt,
    String about,
    int items,
    @Nullable String limitPassed) {
  static final String RDF = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";

  /**
   * One {@code rdf:Description} and its place in the packet.
   *
   * @param plain whether it holds nothing but simple properties, none with a prefix that viewers
   *     act on
   */
  record Description(int start, int end, List<Property> properties, boolean plain) {}

  /**
   * A property in element or attribute form.
   *
   * @param value one character for each byte, or null if it uses an entity that XML does not define
   */
  record Property(String namespace, String name, @Nullable String value, Span span) {}

  /** A place in the packet. */
  record Span(int start, int end) {}
}
