package dev.colophon.servlet;

import jakarta.servlet.ServletOutputStream;
import jakarta.servlet.WriteListener;
import java.io.IOException;
import java.io.UncheckedIOException;

/** The stream that the application gets from a {@link HeldResponse}. */
final class HeldStream extends ServletOutputStream {
  private final HeldResponse response;

  HeldStream(HeldResponse response) {
    this.response = response;
  }

  @Override
  public void write(int next) throws IOException {
    response.write(new byte[] {(byte) next}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    response.write(bytes, offset, length);
  }

  /** Jetty's own stream prints in the response's charset, and the inherited method refuses to. */
  @Override
  public void print(String text) throws IOException {
    write(String.valueOf(text).getBytes(response.getCharacterEncoding()));
  }

  @Override
  public void flush() throws IOException {
    response.flushBuffer();
  }

  @Override
  public void close() throws IOException {
    response.close();
  }

  @Override
  public boolean isReady() {
    return containers().isReady();
  }

  @Override
  public void setWriteListener(WriteListener listener) {
    containers().setWriteListener(listener);
  }

  private ServletOutputStream containers() {
    try {
      return response.getResponse().getOutputStream();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
