package dev.colophon.wasm;

import dev.colophon.media.Content;
import dev.colophon.media.Splice;
import org.teavm.jso.core.JSArray;
import org.teavm.jso.typedarrays.Int8Array;

/** Bytes that stay in JavaScript. Only the ranges that the core reads are copied into Wasm. */
final class HeldBytes implements Content {
  private final Int8Array array;
  private final int length;

  HeldBytes(Int8Array array) {
    this.array = array;
    this.length = array.getLength();
  }

  @Override
  public long length() {
    return length;
  }

  @Override
  public void read(long at, byte[] into, int offset, int count) {
    System.arraycopy(view(at, count).copyToJavaArray(), 0, into, offset, count);
  }

  private Int8Array view(long at, long count) {
    if (at < 0 || count < 0 || at + count > length) {
      // The buffer may be longer than the array, and hold the end of another file.
      throw new IndexOutOfBoundsException();
    }
    return new Int8Array(array.getBuffer(), array.getByteOffset() + (int) at, (int) count);
  }

  /** Adds a range of any content to a list of JavaScript arrays. */
  static void collect(Content content, long from, long count, JSArray<Int8Array> out) {
    if (content instanceof HeldBytes held) {
      out.push(held.view(from, count));
    } else if (content instanceof Splice splice && count == splice.length()) {
      for (Splice.Piece piece : splice.pieces()) {
        collect(piece.source(), piece.from(), piece.length(), out);
      }
    } else {
      out.push(Int8Array.copyFromJavaArray(content.bytes(from, from + count)));
    }
  }
}
