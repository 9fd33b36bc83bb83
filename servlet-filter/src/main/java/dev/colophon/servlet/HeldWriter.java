package dev.colophon.servlet;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/** Encodes each write at once, so a reset or the end of the request cannot miss any bytes. */
final class HeldWriter extends Writer {
  private final HeldResponse response;
  private final Charset charset;

  /** For a charset that has state, such as UTF-16's mark, or a character that two writes split. */
  private @Nullable Writer encoder;

  HeldWriter(HeldResponse response, Charset charset) {
    this.response = response;
    this.charset = charset;
  }

  @Override
  public void write(char[] chars, int offset, int length) throws IOException {
    write(new String(chars, offset, length), 0, length);
  }

  @Override
  public void write(String text, int offset, int length) throws IOException {
    boolean standsAlone =
        (charset.equals(UTF_8) || charset.equals(ISO_8859_1))
            && (length == 0 || !Character.isHighSurrogate(text.charAt(offset + length - 1)));
    if (encoder == null && standsAlone) {
      byte[] bytes = text.substring(offset, offset + length).getBytes(charset);
      response.write(bytes, 0, bytes.length);
      return;
    }
    if (encoder == null) {
      encoder =
          new OutputStreamWriter(
              new OutputStream() {
                @Override
                public void write(int next) throws IOException {
                  write(new byte[] {(byte) next}, 0, 1);
                }

                @Override
                public void write(byte[] bytes, int from, int count) throws IOException {
                  response.write(bytes, from, count);
                }
              },
              charset);
    }
    encoder.write(text, offset, length);
    encoder.flush();
  }

  @Override
  public void flush() throws IOException {
    response.flushBuffer();
  }

  @Override
  public void close() throws IOException {
    response.close();
  }
}
