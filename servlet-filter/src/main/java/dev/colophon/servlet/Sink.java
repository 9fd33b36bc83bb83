package dev.colophon.servlet;

import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;

/** Where a response's body goes. */
interface Sink {
  /** Drops the body. */
  Sink NOWHERE = (bytes, offset, length) -> {};

  void write(byte[] bytes, int offset, int length) throws IOException;

  /** The application has stated the body's length, after it began to write. */
  default void declare(long length) {}

  default void flush() throws IOException {}

  /** The response has become asynchronous, so nothing may be held back for an end that we miss. */
  default void letGo() throws IOException {}

  /** The body is complete. */
  default void finish() throws IOException {}

  /** The body is being thrown away, so any header that was changed for it must go back. */
  default void undo() {}

  /** The container's own stream, which is taken only when there is something to write. */
  static Sink straightTo(HttpServletResponse response) {
    return new Sink() {
      @Override
      public void write(byte[] bytes, int offset, int length) throws IOException {
        if (length > 0) {
          response.getOutputStream().write(bytes, offset, length);
        }
      }

      @Override
      public void declare(long length) {
        response.setContentLengthLong(length);
      }

      @Override
      public void flush() throws IOException {
        response.flushBuffer();
      }
    };
  }
}
