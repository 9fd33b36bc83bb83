package dev.colophon.e2e.filter;

import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The application under the filter. Each test gives it the behaviour that it needs. */
public final class Application extends HttpServlet {
  private static final long serialVersionUID = 1L;

  /** One path's behaviour. */
  public interface Handler {
    void handle(HttpServletRequest request, HttpServletResponse response) throws Exception;
  }

  private final transient Map<String, Handler> handlers = new ConcurrentHashMap<>();

  /** Returns the path, which is beneath one of the servlet's two mappings. */
  String on(String path, Handler handler) {
    handlers.put(path, handler);
    return path;
  }

  @Override
  protected void service(HttpServletRequest request, HttpServletResponse response)
      throws IOException, ServletException {
    Object included = request.getAttribute(RequestDispatcher.INCLUDE_REQUEST_URI);
    String path =
        (included != null ? included.toString() : request.getRequestURI())
            .substring(request.getContextPath().length());
    try {
      handlers
          .getOrDefault(path, (unknown, missing) -> missing.sendError(404))
          .handle(request, response);
    } catch (IOException | RuntimeException e) {
      throw e;
    } catch (Exception e) {
      throw new ServletException(e);
    }
  }
}
