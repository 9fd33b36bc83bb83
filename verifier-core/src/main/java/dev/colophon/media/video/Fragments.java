package dev.colophon.media.video;

import dev.colophon.media.Part;
import dev.colophon.media.Window;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Finds how far a movie's fragments, their samples and their indexes reach (section 8.8). */
final class Fragments {
  private static final int BASE_OFFSET = 0x1;
  private static final int DESCRIPTION_INDEX = 0x2;
  private static final int DEFAULT_DURATION = 0x8;
  private static final int DEFAULT_SIZE = 0x10;
  private static final int BASE_IS_FRAGMENT = 0x20000;

  private static final int DATA_OFFSET = 0x1;
  private static final int FIRST_FLAGS = 0x4;
  private static final int DURATIONS = 0x100;
  private static final int SIZES = 0x200;
  private static final int PER_SAMPLE = 0xf00;

  private final Window in;
  private final Boxes boxes;
  private final Map<Long, Long> defaultSizes = new HashMap<>();
  private long end;

  Fragments(Window in, Boxes boxes, List<Part> movie) {
    this.in = in;
    this.boxes = boxes;
    for (Part defaults : boxes.find(movie, "mvex", "trex")) {
      defaultSizes.merge(number(defaults.data() + 4), number(defaults.data() + 16), Math::max);
    }
  }

  /** Zero if the movie has no fragments. */
  long end(List<Part> topLevel) {
    for (Part box : topLevel) {
      if (box.is("moof")) {
        reach(box.end());
        long previous = box.start();
        for (Part track : boxes.find(boxes.inside(box), "traf")) {
          previous = readTrack(boxes.inside(track), box.start(), previous);
        }
      } else if (box.is("sidx")) {
        readSegmentIndex(box);
      }
    }
    return end;
  }

  private long readTrack(List<Part> track, long fragmentStart, long previousEnd) {
    Samples.refuseOtherPointers(in, boxes, track);
    List<Part> headers = boxes.find(track, "tfhd");
    if (headers.size() != 1) {
      throw Samples.damaged();
    }
    long at = headers.get(0).data();
    int flags = (int) number(at);
    long base = (flags & BASE_IS_FRAGMENT) != 0 ? fragmentStart : previousEnd;
    long size = defaultSizes.getOrDefault(number(at + 4), 0L);
    at += 8;
    if ((flags & BASE_OFFSET) != 0) {
      base = reach(in.bigEndian(at, 8));
      at += 8;
    }
    if ((flags & DEFAULT_SIZE) != 0) {
      size = number(at + fields(flags, DESCRIPTION_INDEX | DEFAULT_DURATION));
    }
    long next = base;
    for (Part run : boxes.find(track, "trun")) {
      next = readRun(run, base, next, size);
    }
    return next;
  }

  private long readRun(Part run, long base, long previousEnd, long defaultSize) {
    int flags = (int) number(run.data());
    long count = number(run.data() + 4);
    long next = (flags & DATA_OFFSET) != 0 ? base + (int) number(run.data() + 8) : previousEnd;
    long entries = run.data() + 8 + fields(flags, DATA_OFFSET | FIRST_FLAGS);
    int entry = fields(flags, PER_SAMPLE);
    if (entries + count * entry > run.end()) {
      throw Samples.damaged();
    }
    if ((flags & SIZES) == 0) {
      return reach(next + Track.total(count, defaultSize));
    }
    for (long i = 0; i < count; i++) {
      next = reach(next + number(entries + i * entry + fields(flags, DURATIONS)));
    }
    return next;
  }

  /** Streaming players fetch the ranges that it lists, and read each as fragments. */
  private void readSegmentIndex(Part index) {
    int width = in.at(index.data()) == 0 ? 4 : 8;
    long firstOffset = index.data() + 12 + width;
    long entries = firstOffset + width + 4;
    long next = reach(index.end() + in.bigEndian(firstOffset, width));
    long count = in.bigEndian(entries - 2, 2);
    if (entries + count * 12 > index.end()) {
      throw Samples.damaged();
    }
    for (long i = 0; i < count; i++) {
      next = reach(next + (number(entries + i * 12) & 0x7fffffff));
    }
  }

  /** The length of those four-byte fields that the flags say are present. */
  private static int fields(int flags, int among) {
    return 4 * Integer.bitCount(flags & among);
  }

  private long number(long at) {
    return in.bigEndian(at, 4);
  }

  private long reach(long place) {
    if (place < 0 || place > in.length()) {
      throw Samples.damaged();
    }
    end = Math.max(end, place);
    return place;
  }
}
