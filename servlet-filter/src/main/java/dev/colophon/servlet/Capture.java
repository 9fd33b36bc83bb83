package dev.colophon.servlet;

import java.io.IOException;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Collects a whole body. One that outgrows its limit goes on to another sink instead. */
final class Capture implements Sink {
  /** All captures together may hold this much, so that a crowd cannot exhaust the heap. */
  private static final AtomicLong FREE = new AtomicLong(Runtime.getRuntime().maxMemory() / 8);

  interface Completion {
    void accept(byte[] body) throws IOException;
  }

  private final int limit;
  private final long expected;
  private final Supplier<Sink> instead;
  private final Completion completion;
  private final AtomicLong reserved = new AtomicLong();
  private byte[] bytes = {};
  private int size;
  private boolean borrowed;
  private boolean counted = true;
  private @Nullable Sink overflow;

  /** Takes the length that the application has stated, or -1. */
  Capture(int limit, long expected, Supplier<Sink> instead, Completion completion) {
    this.limit = limit;
    this.expected = expected;
    this.instead = instead;
    this.completion = completion;
  }

  /** As long as the body is the same as this one, it is compared and not copied. */
  Capture expecting(byte[] likely) {
    bytes = likely;
    borrowed = true;
    return this;
  }

  @Override
  public void write(byte[] more, int offset, int length) throws IOException {
    if (borrowed
        && length <= bytes.length - size
        && Arrays.equals(bytes, size, size + length, more, offset, offset + length)) {
      size += length;
      return;
    }
    if (borrowed) {
      bytes = Arrays.copyOf(bytes, size);
      borrowed = false;
    }
    if (overflow == null && makeRoom((long) size + length)) {
      System.arraycopy(more, offset, bytes, size, length);
      size += length;
      return;
    }
    overflow().write(more, offset, length);
  }

  private Sink overflow() throws IOException {
    if (overflow == null) {
      overflow = instead.get();
      if (size > 0) {
        overflow.write(bytes, 0, size);
      }
      bytes = new byte[0];
      borrowed = false;
      releaseMemory();
    }
    return overflow;
  }

  @Override
  public void letGo() throws IOException {
    overflow().letGo();
  }

  private boolean makeRoom(long needed) {
    if (needed <= bytes.length) {
      return true;
    }
    if (Math.max(needed, expected) > limit) {
      return false;
    }
    int capacity =
        (int) Math.min(limit, expected >= needed ? expected : Math.max(needed, 2L * bytes.length));
    long growth = counted ? capacity - bytes.length : 0;
    reserved.addAndGet(growth);
    if (FREE.addAndGet(-growth) < 0 && growth > 0) {
      return false;
    }
    bytes = Arrays.copyOf(bytes, capacity);
    return true;
  }

  /** Called when the request's thread leaves the filter, since nothing tells us of a later end. */
  void releaseMemory() {
    counted = false;
    FREE.addAndGet(reserved.getAndSet(0));
  }

  @Override
  public void declare(long length) {
    if (overflow != null) {
      overflow.declare(length);
    }
  }

  @Override
  public void flush() throws IOException {
    if (overflow != null) {
      overflow.flush();
    }
  }

  @Override
  public void finish() throws IOException {
    if (overflow != null) {
      overflow.finish();
    } else {
      completion.accept(size == bytes.length ? bytes : Arrays.copyOf(bytes, size));
    }
  }

  @Override
  public void undo() {
    releaseMemory();
    if (overflow != null) {
      overflow.undo();
    }
  }
}
