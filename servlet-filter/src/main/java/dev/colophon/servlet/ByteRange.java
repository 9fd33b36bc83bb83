package dev.colophon.servlet;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The bytes of a body to send, from {@code from} up to but not including {@code to} (RFC 9110,
 * section 14). Not public API.
 *
 * @hidden
 */
@SuppressWarnings("InvalidBlockTag") // Error Prone does not know this one of Javadoc's own.
public record ByteRange(long from, long to) {
  private static final Pattern ONE_RANGE = Pattern.compile("bytes=(\\d{1,18})?-(\\d{1,18})?");
  private static final int RANGE_NOT_SATISFIABLE = 416;

  /**
   * Sets the status and the headers. Anything but one well-formed range of this very body gets the
   * whole.
   */
  public static ByteRange answer(
      HttpServletRequest request, HttpServletResponse response, long length) {
    String condition = request.getHeader("If-Range");
    String header = request.getHeader("Range");
    Matcher asked = header == null ? null : ONE_RANGE.matcher(header.strip());
    long from = 0;
    long to = length;
    if (asked != null
        && asked.matches()
        && (asked.group(1) != null || asked.group(2) != null)
        && request.getMethod().equals("GET")
        && (condition == null || condition.equals(response.getHeader("ETag")))) {
      boolean isTail = asked.group(1) == null;
      from =
          isTail
              ? Math.max(0, length - Long.parseLong(asked.group(2)))
              : Long.parseLong(asked.group(1));
      to =
          Math.max(
              from,
              isTail || asked.group(2) == null
                  ? length
                  : Math.min(length, Long.parseLong(asked.group(2)) + 1));
      response.setStatus(
          from < to ? HttpServletResponse.SC_PARTIAL_CONTENT : RANGE_NOT_SATISFIABLE);
      response.setHeader(
          "Content-Range", "bytes " + (from < to ? from + "-" + (to - 1) : "*") + '/' + length);
    }
    response.setContentLengthLong(to - from);
    return new ByteRange(from, to);
  }
}
