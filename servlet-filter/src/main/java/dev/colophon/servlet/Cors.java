package dev.colophon.servlet;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.List;

/** Opens a public document to every origin, without credentials. */
final class Cors {
  private static final String ALLOW_ORIGIN = "Access-Control-Allow-Origin";

  private Cors() {}

  static boolean isPreflight(HttpServletRequest request) {
    return request.getMethod().equals("OPTIONS")
        && List.of("GET", "HEAD")
            .contains(String.valueOf(request.getHeader("Access-Control-Request-Method")));
  }

  static boolean isAnswered(HttpServletResponse response) {
    return response.containsHeader(ALLOW_ORIGIN);
  }

  /** Does nothing if the application has given an answer of its own. */
  static void allow(HttpServletResponse response) {
    if (!isAnswered(response)) {
      response.setHeader(ALLOW_ORIGIN, "*");
      // Without credentials the star exposes every header, and so AI-Training-*, Link and ETag.
      response.setHeader("Access-Control-Expose-Headers", "*");
    }
  }

  static void answerPreflight(HttpServletResponse response) {
    response.setStatus(HttpServletResponse.SC_NO_CONTENT);
    response.setContentLength(0);
    response.setHeader(ALLOW_ORIGIN, "*");
    response.setHeader("Access-Control-Allow-Methods", "GET, HEAD");
    response.setHeader(
        "Access-Control-Allow-Headers",
        "Accept, Cache-Control, Content-Type, If-Modified-Since, If-None-Match, If-Range, Range");
    response.setHeader("Access-Control-Max-Age", "86400");
  }
}
