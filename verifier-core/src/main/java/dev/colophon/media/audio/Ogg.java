package dev.colophon.media.audio;

import dev.colophon.media.Allowance;
import dev.colophon.media.Content;
import dev.colophon.media.Edit;
import dev.colophon.media.Packet;
import dev.colophon.media.Part;
import dev.colophon.media.Splice;
import dev.colophon.media.Window;
import dev.colophon.text.BadInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The comments of an Ogg file's first stream in a known codec. Edits address the comment packet.
 * They keep the number of its pages, so no later page is read or renumbered.
 */
final class Ogg extends Audio {
  /** How a codec's first packet begins, and how its second does. */
  private record Codec(String identity, String comments) {}

  private static final Codec FLAC = new Codec("\177FLAC", "");
  private static final Codec THEORA = new Codec("\u0080theora", "\u0081theora");
  private static final List<Codec> CODECS =
      List.of(new Codec("\1vorbis", "\3vorbis"), new Codec("OpusHead", "OpusTags"), FLAC, THEORA);
  private static final int MAX_PAGES = 4096;

  private final List<OggPage> beginnings = new ArrayList<>();
  private final List<OggPage> pages = new ArrayList<>();
  private @Nullable Codec codec;
  private Content packet = Content.of(new byte[0]);
  private @Nullable VorbisComments comments;
  private boolean multiplexed;
  private boolean tooLarge;

  private Ogg(Content content) {
    super(content);
    OggPage chosen = null;
    OggPage page = OggPage.at(in, 0);
    for (int seen = 0; page != null; page = OggPage.at(in, page.end())) {
      tooLarge = ++seen > MAX_PAGES || page.start() > VorbisComments.MAX_SIZE;
      if (tooLarge) {
        break;
      }
      if (page.beginsStream()) {
        beginnings.add(page);
        if (codec == null) {
          codec = codecOf(page);
          chosen = page;
        }
      } else if (codec != null && chosen != null && page.isOfStream(chosen)) {
        pages.add(page);
        parts.add(page.firstPacket());
        if (page.endsPacket()) {
          readComments(codec);
          break;
        }
      } else {
        multiplexed = true;
      }
    }
  }

  /** Null if it has no stream in a codec that we know. */
  static @Nullable Ogg recognise(Content content) {
    Ogg ogg = new Ogg(content);
    return ogg.codec == null ? null : ogg;
  }

  private @Nullable Codec codecOf(OggPage page) {
    for (Codec known : CODECS) {
      if (in.has(page.data(), known.identity())) {
        return known;
      }
    }
    return null;
  }

  private void readComments(Codec found) {
    packet = Splice.ofPayloads(content, parts);
    Window view = new Window(packet);
    boolean inBlock = isFlac();
    if (inBlock
        ? (view.at(0) & ~Flac.LAST) == Flac.COMMENTS_TYPE
            && view.bigEndian(1, 3) + 4 == view.length()
        : view.has(0, found.comments())) {
      comments = new VorbisComments(view, inBlock ? 4 : found.comments().length(), view.length());
    }
  }

  private boolean isFlac() {
    return codec != null && codec.identity().equals(FLAC.identity());
  }

  private boolean hasStream(String identity) {
    for (OggPage page : beginnings) {
      if (in.has(page.data(), identity)) {
        return true;
      }
    }
    return false;
  }

  @Override
  protected String kind() {
    return hasStream(THEORA.identity()) ? "video" : "audio";
  }

  @Override
  protected void readPackets(Set<String> names, Allowance allowance, Consumer<Packet> found) {
    if (tooLarge) {
      throw BadInputException.overLimit("its Ogg headers pass the limit of 16 MiB or 4,096 pages");
    }
    if (comments != null) {
      comments.readPackets(names, allowance, found);
    }
  }

  @Override
  protected boolean hasContentCredentials() {
    return hasStream("\0c2pa");
  }

  @Override
  protected void requireWritable() {
    editableComments();
  }

  private VorbisComments editableComments() {
    if (multiplexed || beginnings.size() > 1) {
      throw BadInputException.malformed("it is an Ogg file of several streams");
    }
    // Players drop a page whose checksum is wrong, and an edit would put that right.
    Part identity = beginnings.get(0).firstPacket();
    boolean sound = beginnings.get(0).endsPacket() && identity.dataEnd() == identity.end();
    for (OggPage page : pages) {
      sound &= page.hasRightChecksum(content);
    }
    if (comments == null || !sound) {
      throw BadInputException.malformed("its Ogg headers are damaged");
    }
    comments.requireEditable();
    return comments;
  }

  @Override
  protected List<Edit> addTags(Map<String, String> tags) {
    return editableComments().add(tags);
  }

  @Override
  protected Content grown(List<Edit> edits) {
    VorbisComments list = editableComments();
    List<Edit> all = list.recounted(edits);
    if (isFlac()) {
      all.add(list.resizeBlock(edits));
    }
    Content edited = new Splice(packet, all);
    List<Splice.Patch> patches = new ArrayList<>();
    long from = 0;
    for (OggPage page : pages) {
      long to = page.endsPacket() ? edited.length() : from + page.firstPacket().size();
      if (to > edited.length()) {
        throw BadInputException.malformed("its comments would need fewer Ogg pages");
      }
      patches.addAll(page.refill(content, Splice.ofRange(edited, from, to)));
      from = to;
    }
    return new Splice(content, List.of(), patches);
  }

  @Override
  protected List<Content> shrunk(List<Edit> edits) {
    return List.of(grown(edits));
  }
}
