package dev.colophon.media.pdf;

import dev.colophon.media.Allowance;
import dev.colophon.media.Container;
import dev.colophon.media.Content;
import dev.colophon.media.Edit;
import dev.colophon.media.Packet;
import dev.colophon.media.Part;
import dev.colophon.media.Splice;
import dev.colophon.text.BadInputException;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The XMP stream that a PDF's current catalog names. An edit replaces that whole packet. It goes in
 * as an {@link Update}, and only a last update that is byte for byte such a one is taken out.
 */
public final class Pdf extends Container {
  private static final String MAGIC = "%PDF-";

  /** A viewer that rebuilds a file searches all of it for these. */
  private static final List<String> KEYWORDS =
      List.of("obj", "endstream", "xref", "trailer", "%PDF", "%%EOF");

  private @Nullable Document document;
  private BadInputException fault = Value.damaged();
  private @Nullable String packet;
  private boolean hasCredentials;
  private boolean audited;
  private @Nullable Pdf earlier;

  private Pdf(Content content) {
    super(content);
  }

  /** The file's layout, or null if it is in another format. */
  public static @Nullable Container of(Content content) {
    return content.chars(0, MAGIC.length()).equals(MAGIC) ? new Pdf(content) : null;
  }

  @Override
  protected String kind() {
    return "text";
  }

  @Override
  protected void readPackets(Set<String> names, Allowance allowance, Consumer<Packet> found) {
    try {
      read(allowance);
    } catch (BadInputException e) {
      fault = e;
      throw e;
    } finally {
      if (packet != null) {
        Part whole = new Part("", 0, 0, packet.length(), packet.length());
        found.accept(new Packet(Packet.XMP, true, packet, List.of(whole), true, ""));
      }
    }
  }

  private void read(Allowance allowance) {
    Document opened = new Document(content);
    try {
      Value.Dictionary catalog = opened.catalog();
      Value metadata = opened.resolve(catalog.get("Metadata"));
      packet = metadata.isNull() ? null : opened.decoded(metadata.dictionary(), allowance);
      for (Value attached : opened.resolve(catalog.get("AF")).items()) {
        hasCredentials |= isContentCredentials(opened.resolve(attached));
      }
    } catch (BadInputException e) {
      throw opened.trailer.has("Encrypt") ? Audit.encrypted() : e;
    }
    document = opened;
  }

  static boolean isContentCredentials(Value value) {
    return value instanceof Value.Dictionary file
        && file.get("AFRelationship").isName("C2PA_Manifest");
  }

  @Override
  protected boolean hasContentCredentials() {
    return hasCredentials;
  }

  @Override
  protected List<String> reservedWords() {
    return KEYWORDS;
  }

  @Override
  protected void requireWritable() {
    audited();
  }

  private Document audited() {
    if (document != null && !audited) {
      try {
        Audit.require(document);
        audited = true;
      } catch (BadInputException e) {
        fault = e;
        document = null;
      }
    }
    if (document == null) {
      throw fault;
    }
    return document;
  }

  @Override
  protected List<Edit> addXmp(String added) {
    return List.of(Edit.insert(0, added));
  }

  @Override
  protected Content grown(List<Edit> edits) {
    String update = Update.of(audited(), edits.get(0).bytes());
    return new Splice(content, List.of(Edit.insert(content.length(), update)));
  }

  @Override
  protected List<Content> shrunk(List<Edit> edits) {
    Pdf before = beforeLastUpdate();
    String left = edits.get(0).bytes();
    if (left.isEmpty() ? before.packet == null : left.equals(before.packet)) {
      return List.of(before.content);
    }
    return left.isEmpty() ? List.of() : List.of(before.grown(edits));
  }

  private Pdf beforeLastUpdate() {
    if (document == null
        || packet == null
        || !(document.trailer.get("Root") instanceof Value.Reference root)) {
      throw fault;
    }
    long start = document.references.offsetOf(root.number()) - Update.OPENING.length();
    if (start <= 0 || !in.has(start, Update.OPENING)) {
      throw notOurs();
    }
    Pdf before = earlier;
    if (before == null) {
      before = new Pdf(Splice.ofRange(content, 0, start));
      earlier = before;
      before.readPackets(Set.of(), Allowance.forXmp(), unused -> {});
    }
    String update = Update.of(before.audited(), packet);
    if (start + update.length() != in.length() || !in.has(start, update)) {
      throw notOurs();
    }
    return before;
  }

  private static BadInputException notOurs() {
    return BadInputException.malformed("its last update holds more than metadata");
  }
}
