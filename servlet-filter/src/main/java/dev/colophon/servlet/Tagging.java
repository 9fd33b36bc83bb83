package dev.colophon.servlet;

import dev.colophon.media.Content;
import dev.colophon.media.Edit;
import dev.colophon.media.Splice;
import dev.colophon.text.Ascii;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;

/** Puts tags at the end of a page's head as it streams, holding back no more than a tag's name. */
final class Tagging implements Sink {
  private final HeldResponse response;
  private final Sink out;
  private final String tags;
  private final Runnable undoValidators;
  private final HeadScanner scanner;

  /** The bytes that have been scanned but not sent, and how many came before them. */
  private byte[] held = {};

  private long sent;
  private boolean started;
  private boolean done;
  private int added;
  private boolean lengthIsKnown;

  Tagging(HeldResponse response, String tags, Runnable undoValidators) {
    this.response = response;
    this.out = response.straight;
    this.tags = tags;
    this.undoValidators = undoValidators;
    this.scanner = new HeadScanner(response.getCharacterEncoding());
  }

  /** The same for a page that is all there. */
  static byte[] insert(byte[] page, String tags, String charset) {
    HeadScanner scanner = new HeadScanner(charset);
    scanner.scan(page, 0, page.length);
    if (!(scanner.isDone() ? scanner.isDocument() : scanner.mayEndHere())) {
      return page;
    }
    long at = scanner.isDone() ? scanner.undecidedFrom() : page.length;
    return new Splice(
            Content.of(page), List.of(Edit.insert(at, Ascii.ofBytes(scanner.encode(tags)))))
        .bytes();
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    if (done) {
      out.write(bytes, offset, length);
      return;
    }
    scanner.scan(bytes, offset, length);
    byte[] all = held.length == 0 ? bytes : join(held, bytes, offset, length);
    int from = held.length == 0 ? offset : 0;
    int count = held.length + length;
    int safe = (int) (scanner.undecidedFrom() - sent);
    done = scanner.isDone();
    // The place may have gone out already, if this response is not allowed to hold bytes.
    byte[] insert = done && scanner.isDocument() && safe >= 0 ? scanner.encode(tags) : new byte[0];
    start(insert.length);
    int now = done || !response.mayHold() ? count : Math.max(0, safe);
    if (insert.length == 0) {
      out.write(all, from, now);
    } else if (response.isAsync()) {
      // A non-blocking stream takes one write at a time.
      byte[] whole =
          join(
              join(Arrays.copyOfRange(all, from, from + safe), insert, 0, insert.length),
              all,
              from + safe,
              count - safe);
      out.write(whole, 0, whole.length);
    } else {
      out.write(all, from, safe);
      out.write(insert, 0, insert.length);
      out.write(all, from + safe, count - safe);
    }
    held = Arrays.copyOfRange(all, from + now, from + count);
    sent += now;
  }

  /** The length can be kept only if the head ends in the first bytes, before any are sent. */
  private void start(int inserted) {
    if (!started) {
      started = true;
      lengthIsKnown = done;
      added = inserted;
      declare(response.declaredLength());
    }
  }

  @Override
  public void declare(long length) {
    out.declare(lengthIsKnown && length >= 0 ? length + added : -1);
  }

  @Override
  public void flush() throws IOException {
    start(0);
    out.flush();
  }

  @Override
  public void letGo() throws IOException {
    out.write(held, 0, held.length);
    sent += held.length;
    held = new byte[0];
  }

  @Override
  public void finish() throws IOException {
    if (!started && response.exchange.request.getMethod().equals("HEAD")) {
      // With no body to see, the length is unknown, and an unflushed response would be given 0.
      flush();
    } else if (!done && response.mayHold()) {
      byte[] last =
          scanner.mayEndHere()
              ? join(held, scanner.encode(tags), 0, scanner.encode(tags).length)
              : held;
      out.write(last, 0, last.length);
    }
  }

  @Override
  public void undo() {
    undoValidators.run();
    out.declare(response.declaredLength());
  }

  private static byte[] join(byte[] first, byte[] second, int offset, int length) {
    byte[] joined = Arrays.copyOf(first, first.length + length);
    System.arraycopy(second, offset, joined, first.length, length);
    return joined;
  }
}
