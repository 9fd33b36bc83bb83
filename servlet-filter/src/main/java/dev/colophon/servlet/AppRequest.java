package dev.colophon.servlet;

import dev.colophon.text.Ascii;
import jakarta.servlet.AsyncContext;
import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import java.io.IOException;
import java.util.Collections;
import java.util.Enumeration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The request as the application sees it, without what only we can answer. */
final class AppRequest extends HttpServletRequestWrapper {
  /** By lower-case name. An empty value hides the header. */
  private final Map<String, String> replaced = new HashMap<>();

  private boolean asGet;
  private @Nullable HeldResponse response;

  AppRequest(HttpServletRequest request) {
    super(request);
  }

  /** A request whose answer is the resource as it is. */
  static AppRequest forWholeBody(HttpServletRequest request) {
    AppRequest plain = new AppRequest(request);
    plain.hide(
        "If-None-Match",
        "If-Modified-Since",
        "If-Match",
        "If-Unmodified-Since",
        "Range",
        "If-Range",
        "Accept-Encoding");
    plain.askForBody();
    return plain;
  }

  void hide(String... names) {
    for (String name : names) {
      if (super.getHeader(name) != null) {
        replace(name, "");
      }
    }
  }

  void replace(String name, String value) {
    replaced.put(Ascii.lower(name), value);
  }

  /**
   * Turns HEAD into GET, so that its headers are those of the signed body. The container drops
   * that.
   */
  void askForBody() {
    asGet = true;
  }

  void answeredBy(HeldResponse held) {
    response = held;
  }

  private @Nullable String replacement(String name) {
    return replaced.isEmpty() ? null : replaced.get(Ascii.lower(name));
  }

  @Override
  public String getMethod() {
    return asGet ? "GET" : super.getMethod();
  }

  @Override
  public @Nullable String getHeader(String name) {
    String value = replacement(name);
    return value == null ? super.getHeader(name) : value.isEmpty() ? null : value;
  }

  @Override
  public Enumeration<String> getHeaders(String name) {
    String value = replacement(name);
    return value == null
        ? super.getHeaders(name)
        : Collections.enumeration(value.isEmpty() ? List.of() : List.of(value));
  }

  @Override
  public long getDateHeader(String name) {
    return replacement(name) == null ? super.getDateHeader(name) : -1;
  }

  @Override
  public Enumeration<String> getHeaderNames() {
    if (replaced.isEmpty()) {
      return super.getHeaderNames();
    }
    return Collections.enumeration(
        Collections.list(super.getHeaderNames()).stream()
            .filter(name -> getHeader(name) != null)
            .toList());
  }

  @Override
  public AsyncContext startAsync() {
    HeldResponse held = response;
    if (held == null) {
      return super.startAsync();
    }
    held.goAsync();
    // The container's response has given us its stream, and would refuse to give a writer too.
    return held.hasWriter() ? super.startAsync(this, held) : super.startAsync();
  }

  @Override
  public AsyncContext startAsync(ServletRequest request, ServletResponse given) {
    if (response != null) {
      response.goAsync();
    }
    return super.startAsync(request, given);
  }

  @Override
  public @Nullable RequestDispatcher getRequestDispatcher(String path) {
    RequestDispatcher dispatcher = super.getRequestDispatcher(path);
    HeldResponse held = response;
    return dispatcher == null || held == null
        ? dispatcher
        : new RequestDispatcher() {
          @Override
          public void forward(ServletRequest request, ServletResponse response)
              throws ServletException, IOException {
            held.beginForward(false);
            dispatcher.forward(request, response);
          }

          @Override
          public void include(ServletRequest request, ServletResponse response)
              throws ServletException, IOException {
            dispatcher.include(request, response);
          }
        };
  }
}
