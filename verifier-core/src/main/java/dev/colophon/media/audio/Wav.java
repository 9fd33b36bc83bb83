package dev.colophon.media.audio;

import dev.colophon.media.Allowance;
import dev.colophon.media.Content;
import dev.colophon.media.Edit;
import dev.colophon.media.Packet;
import dev.colophon.media.Part;
import dev.colophon.media.Riff;
import dev.colophon.media.Splice;
import dev.colophon.text.Ascii;
import dev.colophon.text.BadInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** WAV's RIFF chunks, one of which may hold an ID3 tag. */
final class Wav extends Audio {
  private static final long MAX_RIFF_SIZE = 0xfffffffeL;

  private final long riffEnd;
  private final List<Part> tagChunks = new ArrayList<>();
  private final @Nullable Id3 tag;
  private boolean fillsRiff;

  Wav(Content content) {
    super(content);
    riffEnd = in.littleEndian(4, 4) + 8;
    // Some taggers append their chunk and forget the RIFF size, or the last byte of padding.
    long at = Riff.FIRST_CHUNK;
    while (at + 8 <= in.length()) {
      Part part = Riff.chunkAt(in, at);
      if (part.dataEnd() > in.length() || part.type().charAt(0) < ' ' || !add(part)) {
        break;
      }
      if (Ascii.lower(part.type()).equals("id3 ")) {
        tagChunks.add(part);
      }
      fillsRiff |= part.end() == riffEnd && riffEnd <= in.length();
      at = part.end();
    }
    tag = tagChunks.isEmpty() ? null : Id3.at(in, chunk().data(), chunk().dataEnd());
  }

  private Part chunk() {
    return tagChunks.get(0);
  }

  @Override
  protected void readPackets(Set<String> names, Allowance allowance, Consumer<Packet> found) {
    if (tag != null) {
      tag.readPackets(names, allowance, found);
    }
    for (Part part : parts) {
      if (part.is("_PMX") || part.is("XMP ")) {
        found.accept(Packet.fixedXmp(allowance.read(in, part.data(), part.dataEnd())));
      }
    }
  }

  @Override
  protected boolean hasContentCredentials() {
    return first("C2PA") != null || (tag != null && tag.hasContentCredentials());
  }

  @Override
  protected void requireWritable() {
    // Where the sound's length is missing or wrong, players go on into whatever follows it.
    Part sound = first("data");
    if (!fillsRiff || sound == null || sound.size() == 0 || sound.end() > riffEnd) {
      throw BadInputException.malformed("its WAV chunks do not have their true sizes");
    }
    if (tagChunks.isEmpty()) {
      return;
    }
    if (tag == null
        || tagChunks.size() > 1
        || chunk().end() > riffEnd
        || in.skipZeros(chunk().dataEnd(), chunk().end()) < chunk().end()) {
      throw BadInputException.malformed("its ID3 chunk is damaged or repeated");
    }
    tag.requireEditable();
  }

  @Override
  protected List<Edit> addTags(Map<String, String> tags) {
    return List.of(
        tag == null
            ? Edit.insert(riffEnd, Riff.chunk("id3 ", Id3.write(tags)))
            : tag.addFrames(tags));
  }

  @Override
  protected Content grown(List<Edit> edits) {
    if (tag == null) {
      return resized(edits);
    }
    Part chunk = chunk();
    long size = chunk.size() + Edit.growth(edits);
    List<Edit> all = tag.resized(edits);
    all.add(new Edit(chunk.start() + 4, chunk.data(), Edit.littleEndian(size, 4)));
    all.add(new Edit(chunk.dataEnd(), chunk.end(), size % 2 == 0 ? "" : "\0"));
    return resized(all);
  }

  @Override
  protected List<Content> shrunk(List<Edit> edits) {
    requireWritable();
    Content tagged = grown(edits);
    Part sound = first("data");
    // The simplest players take the sound to begin at a fixed place, so no chunk may be put ahead.
    return tag != null
            && tag.isEmptiedBy(edits)
            && tag.end() == chunk().dataEnd()
            && sound != null
            && sound.start() < chunk().start()
        ? List.of(resized(List.of(chunk().removal())), tagged)
        : List.of(tagged);
  }

  private Content resized(List<Edit> edits) {
    long size = riffEnd - 8 + Edit.growth(edits);
    if (size > MAX_RIFF_SIZE) {
      throw BadInputException.overLimit("it would pass WAV's limit of 4 GiB");
    }
    List<Edit> all = new ArrayList<>(edits);
    all.add(new Edit(4, 8, Edit.littleEndian(size, 4)));
    return new Splice(content, all);
  }
}
