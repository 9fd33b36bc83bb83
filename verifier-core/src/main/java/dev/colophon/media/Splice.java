package dev.colophon.media;

import dev.colophon.text.Ascii;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** A file as it would be after some edits. Nothing is copied, so a host can hash it in place. */
public final class Splice implements Content {
  /** A range of the source, and where it stands in the splice. */
  public record Piece(Content source, long from, long length, long position) {}

  private final List<Piece> pieces = new ArrayList<>();
  private long length;

  /** The edits must not overlap. Insertions at one place keep their order. */
  public Splice(Content source, List<Edit> edits) {
    List<Edit> ordered = new ArrayList<>(edits);
    ordered.sort(
        (a, b) -> Long.signum(a.from() == b.from() ? a.to() - b.to() : a.from() - b.from()));
    long at = 0;
    for (Edit edit : ordered) {
      add(source, at, edit.from());
      add(Content.of(Ascii.toBytes(edit.bytes())), 0, edit.bytes().length());
      at = edit.to();
    }
    add(source, at, source.length());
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
    int done = 0;
    for (int i = pieceAt(at); done < count; i++) {
      Piece piece = pieces.get(i);
      long skipped = at + done - piece.position();
      int step = (int) Math.min(count - done, piece.length() - skipped);
      piece.source().read(piece.from() + skipped, into, offset + done, step);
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
