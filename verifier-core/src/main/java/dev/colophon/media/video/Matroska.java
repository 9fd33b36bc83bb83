package dev.colophon.media.video;

import dev.colophon.media.Allowance;
import dev.colophon.media.Container;
import dev.colophon.media.Content;
import dev.colophon.media.Packet;
import dev.colophon.media.Part;
import dev.colophon.text.BadInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The tags of WebM and Matroska (RFC 9559). Sizes and offsets surround them, so none is edited. */
public final class Matroska extends Container {
  private static final String EBML = "\u001aE\u00df\u00a3";
  private static final String SEGMENT = "\u0018S\u0080g";
  private static final String TRACKS = "\u0016T\u00aek";
  private static final String TRACK = "\u00ae";
  private static final String TRACK_TYPE = "\u0083";
  private static final String ATTACHMENTS = "\u0019A\u00a4i";
  private static final String ATTACHMENT = "a\u00a7";
  private static final String MEDIA_TYPE = "F`";
  private static final String TAGS = "\u0012T\u00c3g";
  private static final String TAG = "ss";
  private static final String TARGETS = "c\u00c0";
  private static final String SIMPLE_TAG = "g\u00c8";
  private static final String TAG_NAME = "E\u00a3";
  private static final String TAG_STRING = "D\u0087";

  /** A tag on a chapter or an attachment describes that, and not this file. */
  private static final List<String> OTHER_TARGETS = List.of("c\u00c4", "c\u00c6");

  private static final int VIDEO_TRACK = 1;
  private static final int MAX_NAME = 64;

  private boolean hasPictures;
  private boolean hasCredentials;

  private Matroska(Content content) {
    super(content);
    for (Part element : between(0, in.length())) {
      if (element.is(SEGMENT) && element.size() > 0) {
        parts.addAll(between(element.data(), element.end()));
      } else {
        parts.add(element);
      }
    }
    for (Part type : children(children(named(TRACKS), TRACK), TRACK_TYPE)) {
      hasPictures |= in.at(type.end() - 1) == VIDEO_TRACK;
    }
    for (Part type : children(children(named(ATTACHMENTS), ATTACHMENT), MEDIA_TYPE)) {
      hasCredentials |= shortText(type).contains("c2pa");
    }
  }

  /** The file's layout, or null if it is in another format. */
  public static @Nullable Container of(Content content) {
    return content.chars(0, EBML.length()).equals(EBML) ? new Matroska(content) : null;
  }

  /** An element of unknown size, as live recorders write, is empty: its children follow it. */
  private List<Part> between(long from, long limit) {
    List<Part> elements = new ArrayList<>();
    long at = from;
    while (at < limit && step()) {
      long sizeAt = at + width(at);
      int width = width(sizeAt);
      long data = sizeAt + width;
      if (sizeAt > at + 4 || width > 8 || data > limit) {
        break;
      }
      long unknown = (1L << (7 * width)) - 1;
      long size = in.bigEndian(sizeAt, width) & unknown;
      long end = size == unknown ? data : Math.min(limit, data + size);
      elements.add(new Part(in.chars(at, sizeAt), at, data, end, end));
      at = end;
    }
    return elements;
  }

  /** A number's first byte has one leading zero for each byte that follows. */
  private int width(long at) {
    return Integer.numberOfLeadingZeros(Math.max(0, in.at(at))) - 23;
  }

  private List<Part> named(String id) {
    return Part.all(parts, id);
  }

  private List<Part> children(List<Part> parents, String id) {
    List<Part> found = new ArrayList<>();
    for (Part parent : parents) {
      found.addAll(Part.all(between(parent.data(), parent.end()), id));
    }
    return found;
  }

  private String shortText(Part element) {
    return unpadded(in.chars(element.data(), Math.min(element.end(), element.data() + MAX_NAME)));
  }

  private static String unpadded(String text) {
    int end = text.indexOf('\0');
    return end < 0 ? text : text.substring(0, end);
  }

  @Override
  protected String kind() {
    return hasPictures ? "video" : "audio";
  }

  @Override
  protected boolean usesTags() {
    return true;
  }

  @Override
  protected boolean isReadOnly() {
    return true;
  }

  @Override
  protected void readPackets(Set<String> names, Allowance allowance, Consumer<Packet> found) {
    for (Part tag : children(named(TAGS), TAG)) {
      for (Part simple : isOfFile(tag) ? children(List.of(tag), SIMPLE_TAG) : List.<Part>of()) {
        List<Part> fields = between(simple.data(), simple.end());
        Part label = Part.first(fields, TAG_NAME);
        Part value = Part.first(fields, TAG_STRING);
        String name = label == null ? null : Packet.nameAmong(names, shortText(label));
        if (name != null && value != null) {
          String text = unpadded(allowance.read(in, value.data(), value.end()));
          found.accept(Packet.tag(name, text, simple, false));
        }
      }
    }
  }

  private boolean isOfFile(Part tag) {
    List<Part> targets = children(List.of(tag), TARGETS);
    for (String kind : OTHER_TARGETS) {
      for (Part id : children(targets, kind)) {
        if (in.skipZeros(id.data(), id.end()) < id.end()) {
          return false;
        }
      }
    }
    return true;
  }

  @Override
  protected boolean hasContentCredentials() {
    return hasCredentials;
  }

  @Override
  protected void requireWritable() {
    throw BadInputException.malformed("WebM and Matroska tags are read, but not written");
  }
}
