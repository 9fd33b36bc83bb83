package dev.colophon.media;

import dev.colophon.text.Ascii;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** A file as it would be after some edits. Nothing is copied, so a host can hash it in place. */
public final class Splice implements Content {
  /** A range of the source, and where it stands in the splice. */
  public record Piece(Content source, long from, long length, long position) {}

  /** An edit whose bytes are a view, and so need not be in memory. */
  public record Patch(long from, long to, Content content) {
    public static Patch of(Edit edit) {
      return new Patch(edit.from(), edit.to(), Content.of(Ascii.toBytes(edit.bytes())));
    }
  }

  private static final int COMPARED_AT_ONCE = 1 << 16;

  private final List<Piece> pieces = new ArrayList<>();
  private long length;

  /** The edits must not overlap. Insertions at one place keep their order. */
  public Splice(Content source, List<Edit> edits) {
    this(source, edits, List.of());
  }

  public Splice(Content source, List<Edit> edits, List<Patch> patches) {
    List<Patch> ordered = new ArrayList<>(patches);
    for (Edit edit : edits) {
      ordered.add(Patch.of(edit));
    }
    ordered.sort(
        (a, b) -> Long.signum(a.from() == b.from() ? a.to() - b.to() : a.from() - b.from()));
    long at = 0;
    for (Patch patch : ordered) {
      add(source, at, patch.from());
      add(patch.content(), 0, patch.content().length());
      at = patch.to();
    }
    add(source, at, source.length());
  }

  private Splice() {}

  public static Splice ofRange(Content source, long from, long to) {
    Splice range = new Splice();
    range.add(source, from, to);
    return range;
  }

  /** The parts' payloads, one after another. */
  public static Splice ofPayloads(Content source, List<Part> parts) {
    Splice joined = new Splice();
    for (Part part : parts) {
      joined.add(source, part.data(), part.dataEnd());
    }
    return joined;
  }

  /** Whether two views hold the same bytes. What both take from one place is not read. */
  @SuppressWarnings("ReferenceEquality") // Only the very same source can be skipped.
  public static boolean haveSameBytes(Content one, Content other) {
    boolean same = one.length() == other.length();
    long at = 0;
    while (same && at < one.length()) {
      Piece left = origin(one, at);
      Piece right = origin(other, at);
      long count = Math.min(left.length(), right.length());
      if (left.source() != right.source() || left.from() != right.from()) {
        count = Math.min(count, COMPARED_AT_ONCE);
        same = Arrays.equals(one.bytes(at, at + count), other.bytes(at, at + count));
      }
      at += count;
    }
    return same;
  }

  /** The longest run from this place that comes from one source beneath all splices. */
  private static Piece origin(Content content, long position) {
    Content source = content;
    long at = position;
    long count = content.length() - position;
    while (source instanceof Splice splice) {
      Piece piece = splice.pieces.get(splice.pieceAt(at));
      long skipped = at - piece.position();
      count = Math.min(count, piece.length() - skipped);
      source = piece.source();
      at = piece.from() + skipped;
    }
    return new Piece(source, at, count, position);
  }

  private void add(Content source, long from, long to) {
    if (to > from) {
      pieces.add(new Piece(source, from, to - from, length));
      length += to - from;
    }
  }

  public List<Piece> pieces() {
    return Collections.unmodifiableList(pieces);
  }

  @Override
  public long length() {
    return length;
  }

  @Override
  public void read(long at, byte[] into, int offset, int count) {
    walk(
        at,
        count,
        (source, from, step, done) -> source.read(from, into, offset + (int) done, (int) step));
  }

  @Override
  public void feed(long at, long count, Sink sink) {
    walk(at, count, (source, from, step, done) -> source.feed(from, step, sink));
  }

  /** Takes a range of one piece's source, and how many bytes of the walk came before it. */
  private interface Visitor {
    void visit(Content source, long from, long count, long done);
  }

  private void walk(long at, long count, Visitor visitor) {
    long done = 0;
    for (int i = pieceAt(at); done < count; i++) {
      Piece piece = pieces.get(i);
      long skipped = at + done - piece.position();
      long step = Math.min(count - done, piece.length() - skipped);
      visitor.visit(piece.source(), piece.from() + skipped, step, done);
      done += step;
    }
  }

  private int pieceAt(long at) {
    int low = 0;
    int high = pieces.size() - 1;
    while (low < high) {
      int middle = (low + high + 1) >>> 1;
      if (pieces.get(middle).position() <= at) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return low;
  }
}
