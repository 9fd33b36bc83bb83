package dev.colophon.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.colophon.media.Content;
import dev.colophon.media.Edit;
import dev.colophon.media.Splice;
import dev.colophon.media.XmlText;
import dev.colophon.text.Ascii;
import dev.colophon.text.BadInputException;
import dev.colophon.text.Unicode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An HTML page's JSON-LD scripts and meta tags, found where a browser would find them. */
public final class Page {
  public static final String SCRIPT_START = "<script type=\"application/ld+json\">";

  private static final String SCRIPT_END = "</script>";
  private static final int MAX_BYTES = 16 << 20;
  private static final int MAX_META = 1 << 20;
  private static final List<String> HEAD_TAGS =
      List.of(
          "html",
          "head",
          "base",
          "link",
          "meta",
          "title",
          "style",
          "script",
          "noscript",
          "noframes",
          "template",
          "basefont",
          "bgsound");
  private static final List<String> ENDS_OF_HEAD = List.of("/head", "/body", "/html", "/br");
  private static final List<String> RAW_TEXT =
      List.of(
          "script",
          "style",
          "title",
          "textarea",
          "noscript",
          "noframes",
          "noembed",
          "xmp",
          "iframe");

  /**
   * A JSON-LD element.
   *
   * @param json its content, in the page's code units
   * @param removable whether a browser shows and runs the same page without it
   */
  public record Script(String json, Edit removal, boolean inHead, boolean removable) {}

  /** A meta tag's name in lower case, and its content. */
  public record Meta(String name, String content) {}

  private final Content content;
  private final String html;
  private final int unitSize;
  private final int markSize;
  private final boolean bigEndian;
  private final List<Script> scripts = new ArrayList<>();
  private final List<Meta> metaInHead = new ArrayList<>();
  private boolean headBegun;
  private int headEnd = -1;
  private int templates;
  private int metaLength;
  private boolean metaLeftOut;

  public Page(Content content) {
    this.content = content;
    byte[] bytes = content.bytes(0, MAX_BYTES);
    html = Unicode.skim(bytes);
    unitSize = Unicode.isUtf16(bytes) ? 2 : 1;
    markSize = unitSize == 2 ? 2 : bytes.length - html.length();
    bigEndian = unitSize == 2 && bytes[0] == (byte) 0xfe;
    int at = 0;
    while (at < html.length()) {
      at = step(at);
    }
  }

  public List<Script> scripts() {
    return Collections.unmodifiableList(scripts);
  }

  public List<Meta> metaInHead() {
    return Collections.unmodifiableList(metaInHead);
  }

  /** The limit that kept some of the page from being searched, or null. */
  public @Nullable String limitPassed() {
    if (content.length() > MAX_BYTES) {
      return "it is longer than the 16 MiB that are searched";
    }
    return metaLeftOut ? "its meta tags pass the limit of 1 MiB" : null;
  }

  /** The script's content as a JSON file. */
  public byte[] json(Script script) {
    return Ascii.toBytes(encode(unitSize == 2 ? '\uFEFF' + script.json() : script.json()));
  }

  /**
   * The page with a JSON-LD element as the last thing in its head.
   *
   * @param json ASCII without any {@code <}
   * @throws BadInputException if the page has no head
   */
  public Content withScript(String json) {
    if (!headBegun || headEnd < 0) {
      throw BadInputException.malformed("it has no head");
    }
    return new Splice(
        content, List.of(Edit.insert(offset(headEnd), encode(SCRIPT_START + json + SCRIPT_END))));
  }

  private int step(int at) {
    char next = at + 1 < html.length() ? html.charAt(at + 1) : ' ';
    if (html.charAt(at) != '<' || !(Ascii.isLetter(next) || "/!?".indexOf(next) >= 0)) {
      if (!HtmlTag.isSpace(html.charAt(at))) {
        endHead(at);
      }
      return at + 1;
    }
    if (html.startsWith("<!--", at)) {
      return commentEnd(at);
    }
    boolean isEndTag = next == '/' && at + 2 < html.length() && Ascii.isLetter(html.charAt(at + 2));
    if (!Ascii.isLetter(next) && !isEndTag) {
      int end = html.indexOf('>', at);
      return end < 0 ? html.length() : end + 1;
    }
    HtmlTag tag = HtmlTag.read(html, at);
    return tag == null || tag.name().equals("plaintext") ? html.length() : afterTag(tag);
  }

  private int afterTag(HtmlTag tag) {
    String name = tag.name();
    if (name.startsWith("/") ? ENDS_OF_HEAD.contains(name) : !HEAD_TAGS.contains(name)) {
      endHead(tag.start());
    }
    // A script before the doctype or the head's own tag would make a browser ignore them.
    boolean inHead = headBegun && headEnd < 0 && templates == 0;
    headBegun |= headEnd < 0 && !name.equals("html") && !name.startsWith("/");
    templates =
        Math.max(0, templates + (name.equals("template") ? 1 : name.equals("/template") ? -1 : 0));
    if (name.equals("meta") && headEnd < 0 && templates == 0 && !tag.word("name").isEmpty()) {
      addMeta(tag);
    }
    if (!RAW_TEXT.contains(name)) {
      return tag.end();
    }
    int textEnd = rawTextEnd(name, tag.end());
    HtmlTag closing = textEnd < html.length() ? HtmlTag.read(html, textEnd) : null;
    if (closing == null) {
      return html.length();
    }
    if (name.equals("script") && tag.word("type").equals("application/ld+json") && templates == 0) {
      String json = html.substring(tag.end(), textEnd);
      // These would change how a browser finds the element's end or the page's encoding.
      boolean inert =
          !json.contains("<!--")
              && !Ascii.lower(json).contains("<meta")
              && json.indexOf('\033') < 0;
      boolean exact =
          html.startsWith(SCRIPT_START, tag.start()) && html.startsWith(SCRIPT_END, textEnd);
      scripts.add(
          new Script(
              json,
              Edit.remove(offset(tag.start()), offset(closing.end())),
              headEnd < 0,
              inHead && exact && inert));
    }
    return closing.end();
  }

  /** One huge tag, such as a picture in a data URL, does not hide those after it. */
  private void addMeta(HtmlTag tag) {
    int length = tag.end() - tag.start();
    if (metaLength + length > MAX_META) {
      metaLeftOut = true;
      return;
    }
    metaLength += length;
    metaInHead.add(
        new Meta(tag.word("name"), attributeText(tag.attributes().getOrDefault("content", ""))));
  }

  /**
   * Resolves numeric references and XML's five named ones; with any other, the text stays as it is.
   */
  private String attributeText(String units) {
    String bytes = unitSize == 1 ? units : Ascii.ofBytes(units.getBytes(UTF_8));
    String resolved = XmlText.unescape(bytes);
    return Unicode.ofBytesLeniently(resolved != null ? resolved : bytes);
  }

  private void endHead(int at) {
    if (headEnd < 0 && templates == 0) {
      headEnd = at;
    }
  }

  private int commentEnd(int start) {
    for (int at = html.indexOf('>', start + 4); at >= 0; at = html.indexOf('>', at + 1)) {
      if (html.startsWith("--", at - 2) || (at >= start + 7 && html.startsWith("--!", at - 3))) {
        return at + 1;
      }
    }
    return html.length();
  }

  /** In a script, {@code <!--} and then {@code <script} hide the next end tag. */
  private int rawTextEnd(String name, int from) {
    boolean isScript = name.equals("script");
    boolean escaped = false;
    boolean hidden = false;
    for (int at = from; at < html.length(); at++) {
      char c = html.charAt(at);
      if (c == '>' && escaped && html.startsWith("--", at - 2)) {
        escaped = false;
        hidden = false;
      } else if (c == '<' && isTagAt(at, '/' + name)) {
        if (!hidden) {
          return at;
        }
        hidden = false;
      } else if (c == '<' && isScript) {
        hidden |= escaped && isTagAt(at, name);
        escaped |= html.startsWith("<!--", at);
      }
    }
    return html.length();
  }

  private boolean isTagAt(int at, String name) {
    int end = at + 1 + name.length();
    return end < html.length()
        && Ascii.lower(html.substring(at + 1, end)).equals(name)
        && (HtmlTag.isSpace(html.charAt(end))
            || html.charAt(end) == '/'
            || html.charAt(end) == '>');
  }

  private long offset(int index) {
    return markSize + (long) index * unitSize;
  }

  private String encode(String units) {
    if (unitSize == 1) {
      return units;
    }
    StringBuilder bytes = new StringBuilder();
    for (int i = 0; i < units.length(); i++) {
      char high = (char) (units.charAt(i) >> 8);
      char low = (char) (units.charAt(i) & 0xff);
      bytes.append(bigEndian ? high : low).append(bigEndian ? low : high);
    }
    return bytes.toString();
  }
}
