package dev.colophon.servlet;

import dev.colophon.site.SignedBodies;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;

/** Sends a signed body, or the one range of it that was asked for (RFC 9110, section 14). */
final class Ranges {

  private static final int MAX_PIECE = 1 << 18;

  private Ranges() {}

  /** A lasting body is one that is likely to be sent again, as a picture is. */
  static void send(Exchange exchange, SignedBodies.Body body, boolean isLasting)
      throws IOException {
    HttpServletResponse response = exchange.response;
    ByteRange range = ByteRange.answer(exchange.request, response, body.bytes.length);
    long from = range.from();
    long to = range.to();
    if (from < to && !(isLasting && exchange.sendfile.send(exchange, body, from, to))) {
      // Jetty cuts a write into pieces of this size, and allocates nothing for a last one.
      if (to - from > response.getBufferSize()
          && exchange.request.getServletContext().getServerInfo().startsWith("jetty")) {
        response.setBufferSize((int) Math.min(to - from, MAX_PIECE));
      }
      response.getOutputStream().write(body.bytes, (int) from, (int) (to - from));
    }
  }
}
