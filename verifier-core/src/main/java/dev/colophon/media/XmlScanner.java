package dev.colophon.media;

import static java.util.Objects.requireNonNull;

import dev.colophon.text.Ascii;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Splits XML into tokens with their exact places, which a parser would not keep and TeaVM does not
 * have. The text has one character for each byte. A DTD is skipped, never processed.
 */
final class XmlScanner {
  enum Token {
    OPEN,
    CLOSE,
    TEXT,
    CDATA,
    INSTRUCTION,
    /** A comment or a DTD. */
    ASIDE,
    END,
    BROKEN
  }

  private final String xml;
  private final int maxAttributes;
  private Map<String, String> attributes = new LinkedHashMap<>();
  private Map<String, Xmp.Span> spans = new HashMap<>();
  private int start;
  private int at;
  private String name = "";
  private boolean closesItself;

  /** A tag with more attributes is broken. */
  XmlScanner(String xml, int maxAttributes) {
    this.xml = xml;
    this.maxAttributes = maxAttributes;
  }

  int start() {
    return start;
  }

  int end() {
    return at;
  }

  String source() {
    return xml.substring(start, at);
  }

  String name() {
    return name;
  }

  /** The open tag's attributes, with their entities as written. */
  Map<String, String> attributes() {
    return attributes;
  }

  /** Where one of the open tag's attributes is written, from its name to its closing quote. */
  Xmp.Span spanOf(String attribute) {
    return requireNonNull(spans.get(attribute));
  }

  Token next() {
    start = at;
    if (closesItself) {
      closesItself = false;
      return Token.CLOSE;
    }
    if (at == xml.length()) {
      return Token.END;
    }
    if (xml.charAt(at) != '<') {
      int next = xml.indexOf('<', at);
      at = next < 0 ? xml.length() : next;
      return Token.TEXT;
    }
    if (take("<![CDATA[")) {
      return through("]]>", Token.CDATA);
    }
    if (take("<!--")) {
      return through("-->", Token.ASIDE);
    }
    if (take("<!")) {
      // The declarations of an internal subset come out one by one, and its end as text.
      return through(">", Token.ASIDE);
    }
    if (take("<?")) {
      return through("?>", Token.INSTRUCTION);
    }
    if (take("</")) {
      name = readName();
      return take(">") ? Token.CLOSE : Token.BROKEN;
    }
    at++;
    return readOpenTag();
  }

  private Token readOpenTag() {
    name = readName();
    if (!attributes.isEmpty()) {
      // Clearing would cost as much as the largest tag so far, for every tag.
      attributes = new LinkedHashMap<>();
      spans = new HashMap<>();
    }
    while (!name.isEmpty() && attributes.size() <= maxAttributes) {
      closesItself = take("/>");
      if (closesItself || take(">")) {
        return Token.OPEN;
      }
      int begins = at;
      String attribute = readName();
      boolean assigned = take("=");
      skipSpace();
      String quote = take("\"") ? "\"" : take("'") ? "'" : "";
      int from = at;
      if (attribute.isEmpty()
          || !assigned
          || quote.isEmpty()
          || through(quote, Token.TEXT) == Token.BROKEN
          || attributes.put(attribute, xml.substring(from, at - 1)) != null) {
        break;
      }
      spans.put(attribute, new Xmp.Span(begins, at));
      skipSpace();
    }
    return Token.BROKEN;
  }

  private String readName() {
    int from = at;
    while (at < xml.length() && xml.charAt(at) > ' ' && "<>/=\"'".indexOf(xml.charAt(at)) < 0) {
      at++;
    }
    String read = xml.substring(from, at);
    skipSpace();
    return read;
  }

  private void skipSpace() {
    while (at < xml.length() && Ascii.isSpace(xml.charAt(at))) {
      at++;
    }
  }

  private boolean take(String expected) {
    boolean there = xml.startsWith(expected, at);
    at += there ? expected.length() : 0;
    return there;
  }

  private Token through(String closing, Token token) {
    int end = xml.indexOf(closing, at);
    at = end < 0 ? xml.length() : end + closing.length();
    return end < 0 ? Token.BROKEN : token;
  }
}
