package dev.colophon.servlet;

import dev.colophon.text.Ascii;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;

/** Tells whether a response is one that anybody could get. */
final class Publicity {
  /**
   * What Spring Security puts on every response, public or not, that has no cache rule of its own.
   */
  private static final String BLANKET = "no-cache, no-store, max-age=0, must-revalidate";

  private Publicity() {}

  /** A success that is not marked as one visitor's own, in bytes that we can read. */
  static boolean maySign(HttpServletResponse response) {
    if (response.getStatus() != HttpServletResponse.SC_OK
        || response.containsHeader("Content-Encoding")
        || response.containsHeader("Set-Cookie")
        || isOffloaded(response)) {
      return false;
    }
    for (String rule : response.getHeaders("Cache-Control")) {
      String lower = Ascii.lower(rule);
      if (lower.contains("private") || (lower.contains("no-store") && !lower.equals(BLANKET))) {
        return false;
      }
    }
    return true;
  }

  /** A cookie alone is usually for analytics. It counts only where something hints at a login. */
  static boolean isStranger(Exchange exchange) {
    HttpServletRequest request = exchange.request;
    return request.getHeader("Authorization") == null
        && request.getUserPrincipal() == null
        && (request.getHeader("Cookie") == null || !dependsOnLogin(exchange));
  }

  private static boolean dependsOnLogin(Exchange exchange) {
    return exchange.request.getRequestedSessionId() != null
        || BLANKET.equals(exchange.response.getHeader("Cache-Control"))
        || exchange.response.getHeaders("Vary").stream()
            .anyMatch(names -> Ascii.lower(names).contains("cookie"));
  }

  /** A proxy will send a file in the place of this body. */
  private static boolean isOffloaded(HttpServletResponse response) {
    return response.containsHeader("X-Accel-Redirect") || response.containsHeader("X-Sendfile");
  }
}
