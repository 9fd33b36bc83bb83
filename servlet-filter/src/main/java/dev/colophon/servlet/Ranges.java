package dev.colophon.servlet;

import dev.colophon.site.SignedBodies;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Sends a signed body, or the one range of it that was asked for (RFC 9110, section 14). */
final class Ranges {
  private static final Pattern ONE_RANGE = Pattern.compile("bytes=(\\d{1,18})?-(\\d{1,18})?");
  private static final int RANGE_NOT_SATISFIABLE = 416;

  private static final int MAX_PIECE = 1 << 18;

  private Ranges() {}

  /** A lasting body is one that is likely to be sent again, as a picture is. */
  static void send(Exchange exchange, SignedBodies.Body body, boolean isLasting)
      throws IOException {
    HttpServletResponse response = exchange.response;
    int length = body.bytes.length;
    long from = 0;
    long to = length;
    Matcher range = wanted(exchange.request, response.getHeader("ETag"));
    if (range != null) {
      boolean isTail = range.group(1) == null;
      from =
          isTail
              ? Math.max(0, length - Long.parseLong(range.group(2)))
              : Long.parseLong(range.group(1));
      to =
          isTail || range.group(2) == null
              ? length
              : Math.min(length, Long.parseLong(range.group(2)) + 1);
      boolean exists = from < to;
      response.setStatus(exists ? HttpServletResponse.SC_PARTIAL_CONTENT : RANGE_NOT_SATISFIABLE);
      response.setHeader(
          "Content-Range", "bytes " + (exists ? from + "-" + (to - 1) : "*") + '/' + length);
    }
    response.setContentLengthLong(Math.max(0, to - from));
    if (from < to && !(isLasting && exchange.sendfile.send(exchange, body, from, to))) {
      // Jetty cuts a write into pieces of this size, and allocates nothing for a last one.
      if (to - from > response.getBufferSize()
          && exchange.request.getServletContext().getServerInfo().startsWith("jetty")) {
        response.setBufferSize((int) Math.min(to - from, MAX_PIECE));
      }
      response.getOutputStream().write(body.bytes, (int) from, (int) (to - from));
    }
  }

  /** Anything but one well-formed range of this very body gets the whole. */
  private static @Nullable Matcher wanted(HttpServletRequest request, String etag) {
    String header = request.getHeader("Range");
    if (header == null || !request.getMethod().equals("GET")) {
      return null;
    }
    String condition = request.getHeader("If-Range");
    Matcher range = ONE_RANGE.matcher(header.strip());
    boolean usable = range.matches() && (range.group(1) != null || range.group(2) != null);
    return usable && (condition == null || condition.equals(etag)) ? range : null;
  }
}
