package dev.colophon.jvm;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.apache.hc.client5.http.impl.io.LenientHttpResponseParser;
import org.apache.hc.core5.http.ClassicHttpResponse;
import org.apache.hc.core5.http.HttpException;
import org.apache.hc.core5.http.HttpStatus;
import org.apache.hc.core5.http.MessageConstraintException;
import org.apache.hc.core5.http.config.Http1Config;
import org.apache.hc.core5.http.io.HttpMessageParser;
import org.apache.hc.core5.http.io.SessionInputBuffer;
import org.jspecify.annotations.Nullable;

/**
 * Reads the status lines and headers on one connection. HttpClient limits only each line and their
 * number, and would wait through any number of interim answers.
 */
final class HeadParser implements HttpMessageParser<ClassicHttpResponse> {
  static final Http1Config LIMITS =
      Http1Config.custom().setMaxHeaderCount(500).setMaxLineLength(1 << 16).build();

  private static final int MAX_BYTES = 256 << 10;

  private final HttpMessageParser<ClassicHttpResponse> parser =
      new LenientHttpResponseParser(LIMITS);
  private int bytes;

  @Override
  public @Nullable ClassicHttpResponse parse(SessionInputBuffer buffer, InputStream in)
      throws IOException, HttpException {
    ClassicHttpResponse head = parser.parse(buffer, counted(in));
    if (head != null && head.getCode() >= HttpStatus.SC_SUCCESS) {
      bytes = 0;
    }
    return head;
  }

  /** The buffer fills itself only in blocks, and only while the head is unfinished. */
  private InputStream counted(InputStream source) {
    return new FilterInputStream(source) {
      @Override
      public int read(byte[] into, int offset, int length) throws IOException {
        if (bytes >= MAX_BYTES) {
          throw new MessageConstraintException("The headers are too large.");
        }
        int count = super.read(into, offset, length);
        bytes += Math.max(0, count);
        return count;
      }
    };
  }
}
