package dev.colophon.media.audio;

import dev.colophon.media.Allowance;
import dev.colophon.media.Content;
import dev.colophon.media.Edit;
import dev.colophon.media.Packet;
import dev.colophon.media.Part;
import dev.colophon.media.Splice;
import dev.colophon.text.BadInputException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** FLAC's metadata blocks. Its seek table counts from the first frame, so they may grow. */
final class Flac extends Audio {
  static final String MAGIC = "fLaC";
  static final int COMMENTS_TYPE = 4;
  static final int LAST = 0x80;

  private static final String STREAM_INFO = "\0";
  private static final String APPLICATION = "\2";
  private static final String COMMENTS = String.valueOf((char) COMMENTS_TYPE);

  /** FLAC has no ID3 tags, but C2PA puts one in front of it. */
  private final @Nullable Id3 prefix;

  private final @Nullable VorbisComments comments;
  private int commentBlocks;
  private boolean complete;

  Flac(Content content, @Nullable Id3 prefix) {
    super(content);
    this.prefix = prefix;
    long at = (prefix == null ? 0 : prefix.end()) + MAGIC.length();
    while (!complete && at + 4 <= in.length()) {
      long end = at + 4 + in.bigEndian(at + 1, 3);
      Part block = new Part(String.valueOf((char) (in.at(at) & ~LAST)), at, at + 4, end, end);
      if (end > in.length() || !add(block)) {
        break;
      }
      commentBlocks += block.is(COMMENTS) ? 1 : 0;
      complete = isLast(block);
      at = end;
    }
    Part block = first(COMMENTS);
    comments = block == null ? null : new VorbisComments(in, block.data(), block.end());
  }

  private boolean isLast(Part block) {
    return (in.at(block.start()) & LAST) != 0;
  }

  private static Edit setLast(Part block, boolean last) {
    return new Edit(
        block.start(),
        block.start() + 1,
        Edit.bigEndian(block.type().charAt(0) | (last ? LAST : 0), 1));
  }

  @Override
  protected void readPackets(Set<String> names, Allowance allowance, Consumer<Packet> found) {
    if (comments != null) {
      comments.readPackets(names, allowance, found);
    }
    if (prefix != null) {
      prefix.readPackets(Set.of(), allowance, found);
    }
  }

  @Override
  protected boolean hasContentCredentials() {
    for (Part block : parts) {
      if (block.is(APPLICATION) && in.has(block.data(), "c2pa")) {
        return true;
      }
    }
    return prefix != null && prefix.hasContentCredentials();
  }

  @Override
  protected void requireWritable() {
    if (!complete || !parts.get(0).is(STREAM_INFO) || commentBlocks > 1) {
      throw BadInputException.malformed("its FLAC metadata is damaged");
    }
    if (comments != null) {
      comments.requireEditable();
    }
  }

  @Override
  protected List<Edit> addTags(Map<String, String> tags) {
    if (comments != null) {
      return comments.add(tags);
    }
    Part info = parts.get(0);
    String list = VorbisComments.write(tags);
    String header =
        Edit.bigEndian(COMMENTS_TYPE | (isLast(info) ? LAST : 0), 1)
            + Edit.bigEndian(list.length(), 3);
    return List.of(setLast(info, false), Edit.insert(info.end(), header + list));
  }

  @Override
  protected Content grown(List<Edit> edits) {
    if (comments == null) {
      return new Splice(content, edits);
    }
    List<Edit> all = comments.recounted(edits);
    all.add(comments.resizeBlock(edits));
    return new Splice(content, all);
  }

  @Override
  protected List<Content> shrunk(List<Edit> edits) {
    requireWritable();
    Content commented = grown(edits);
    // New comments would hide an ID3 tag from players.
    boolean mayHaveHadNone = prefix == null && comments != null && comments.isEmptiedBy(edits);
    for (int i = 1; mayHaveHadNone && i < parts.size(); i++) {
      Part block = parts.get(i);
      if (block.is(COMMENTS)) {
        List<Edit> whole = List.of(setLast(parts.get(i - 1), isLast(block)), block.removal());
        return List.of(new Splice(content, whole), commented);
      }
    }
    return List.of(commented);
  }
}
