package dev.colophon.media.audio;

import dev.colophon.media.Allowance;
import dev.colophon.media.Content;
import dev.colophon.media.Edit;
import dev.colophon.media.Packet;
import dev.colophon.media.Splice;
import dev.colophon.text.BadInputException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** MPEG audio, or anything else that begins with an ID3 tag. Only MPEG audio is edited. */
final class Mp3 extends Audio {
  private static final int MAX_GAP = 1 << 16;
  private static final int ID3_V1_SIZE = 128;

  private final @Nullable Id3 tag;

  Mp3(Content content, @Nullable Id3 tag) {
    super(content);
    this.tag = tag;
  }

  @Override
  protected void readPackets(Set<String> names, Allowance allowance, Consumer<Packet> found) {
    if (tag != null) {
      tag.readPackets(names, allowance, found);
    }
  }

  @Override
  protected boolean hasContentCredentials() {
    return tag != null && tag.hasContentCredentials();
  }

  @Override
  protected void requireWritable() {
    if (tag == null) {
      if (hasOldTag()) {
        throw BadInputException.malformed("a new ID3v2 tag would hide its ID3v1 tag from players");
      }
      return;
    }
    tag.requireEditable();
    // In front of any other kind of file, a tag would be shown as a part of that file.
    if (!MpegFrames.beginAt(in, in.skipZeros(tag.end(), tag.end() + MAX_GAP))) {
      throw BadInputException.malformed("its ID3 tag is not followed by MPEG audio");
    }
  }

  private boolean hasOldTag() {
    return in.length() >= ID3_V1_SIZE && in.has(in.length() - ID3_V1_SIZE, "TAG");
  }

  @Override
  protected List<Edit> addTags(Map<String, String> tags) {
    return List.of(tag == null ? Edit.insert(0, Id3.write(tags)) : tag.addFrames(tags));
  }

  @Override
  protected Content grown(List<Edit> edits) {
    return new Splice(content, tag == null ? edits : tag.resized(edits));
  }

  @Override
  protected List<Content> shrunk(List<Edit> edits) {
    requireWritable();
    Content tagged = grown(edits);
    return tag != null && tag.isEmptiedBy(edits) && !hasOldTag()
        ? List.of(new Splice(content, List.of(Edit.remove(0, tag.end()))), tagged)
        : List.of(tagged);
  }
}
