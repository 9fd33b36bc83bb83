package dev.colophon.servlet;

import static java.util.Objects.requireNonNull;

import dev.colophon.site.Home;
import dev.colophon.site.SiteException;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.FilterConfig;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Publishes a site's claims around any servlet application. Map it to {@code /*}, before other
 * filters, for REQUEST and FORWARD, with async support.
 */
public final class ColophonFilter implements Filter {

  private final Sendfile sendfile = new Sendfile();
  private volatile @Nullable Site site;

  /**
   * Reads the init parameter {@code home}, else {@code COLOPHON_HOME}, else {@code
   * ./colophon-home}.
   */
  public ColophonFilter() {}

  public ColophonFilter(Site site) {
    this.site = site;
  }

  @Override
  public void init(FilterConfig config) throws ServletException {
    try {
      if (site == null) {
        site = Site.fromHome(Home.locate(config.getInitParameter("home")).folder());
      }
    } catch (SiteException e) {
      throw new ServletException("Colophon cannot start. " + e.getMessage(), e);
    }
    config.getServletContext().setAttribute(Attributions.SITE, site);
    String contextPath = config.getServletContext().getContextPath();
    if (!contextPath.isEmpty()) {
      Exchange.LOG.log(
          System.Logger.Level.WARNING,
          "Colophon runs under the context path "
              + contextPath
              + ", which never sees /.well-known/ or /robots.txt, so no claim can be "
              + "verified. Deploy the application at the root, or have a proxy send those two to "
              + contextPath
              + "/.well-known/ and "
              + contextPath
              + "/robots.txt.");
    }
  }

  @Override
  public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
      throws IOException, ServletException {
    DispatcherType type = request.getDispatcherType();
    HeldResponse held =
        request.getAttribute(HeldResponse.ATTRIBUTE) instanceof HeldResponse earlier
            ? earlier
            : null;
    if (type == DispatcherType.REQUEST
        && held == null
        && request instanceof HttpServletRequest httpRequest
        && response instanceof HttpServletResponse httpResponse) {
      Exchange exchange =
          new Exchange(
              requireNonNull(site, "init was not called"), sendfile, httpRequest, httpResponse);

      new Routing(exchange, chain).run();
    } else if (type == DispatcherType.FORWARD && held != null) {
      held.beginForward(true);
      chain.doFilter(request, response);
      held.endForward();
    } else {
      // An include or an error page is part of a response that has already been dealt with.
      chain.doFilter(request, response);
    }
  }

  @Override
  public void destroy() {
    sendfile.close();
  }
}
