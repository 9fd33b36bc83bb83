package dev.colophon.media.video;

import dev.colophon.media.Part;
import dev.colophon.media.Window;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;

/** Walks the boxes of an ISO base media file (ISO/IEC 14496-12), and notes any damage. */
final class Boxes {
  private final Window in;
  private final BooleanSupplier step;
  private boolean damaged;

  /** The step is taken for each box, and says whether the walk may go on. */
  Boxes(Window in, BooleanSupplier step) {
    this.in = in;
    this.step = step;
  }

  List<Part> topLevel() {
    List<Part> boxes = between(0, in.length());
    damaged |= boxes.isEmpty() || boxes.get(boxes.size() - 1).end() < in.length();
    return boxes;
  }

  List<Part> inside(Part parent) {
    return between(parent.data(), parent.end());
  }

  /** The boxes at the end of a path of types. */
  List<Part> find(List<Part> among, String... path) {
    List<Part> found = Part.all(among, path[0]);
    for (int i = 1; i < path.length; i++) {
      List<Part> children = new ArrayList<>();
      for (Part parent : found) {
        children.addAll(inside(parent));
      }
      found = Part.all(children, path[i]);
    }
    return found;
  }

  /** Fewer than 8 bytes may be left over, as QuickTime ends some lists with four zeros. */
  List<Part> between(long from, long limit) {
    List<Part> boxes = new ArrayList<>();
    long at = from;
    while (at + 8 <= limit) {
      long stated = in.bigEndian(at, 4);
      long data = at + (stated == 1 ? 16 : 8);
      long size = stated == 0 ? limit - at : stated == 1 ? in.bigEndian(at + 8, 8) : stated;
      if (size < data - at || size > limit - at || !step.getAsBoolean()) {
        damaged = true;
        break;
      }
      boxes.add(new Part(in.chars(at + 4, at + 8), at, data, at + size, at + size));
      at += size;
    }
    return boxes;
  }

  /** Whether the box states no size, and so takes in whatever is put after it. */
  boolean isOpenEnded(Part box) {
    return in.bigEndian(box.start(), 4) == 0;
  }

  boolean isDamaged() {
    return damaged;
  }
}
