package dev.colophon.servlet;

import dev.colophon.Checker;
import dev.colophon.site.Settings;
import dev.colophon.text.Ascii;
import dev.colophon.web.UrlPaths;
import jakarta.servlet.FilterChain;
import jakarta.servlet.RequestDispatcher;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/**
 * Decides what a request needs from us. Most need only headers, and get the container's own
 * response.
 */
final class Routing {
  static final List<String> SIDECARS = Checker.sidecarSuffixes();
  private static final List<String> PICTURES = List.of(".jpg", ".jpeg", ".png", ".webp");

  /** Asks for a picture's sidecar at the picture's own URL, where its access rules apply. */
  private static final String SIDECAR_QUERY = "colophon-sidecar=";

  private final Exchange exchange;
  private final HttpServletRequest request;
  private final Settings settings;
  private final FilterChain chain;

  Routing(Exchange exchange, FilterChain chain) {
    this.exchange = exchange;
    this.request = exchange.request;
    this.settings = exchange.state.settings();
    this.chain = chain;
  }

  void run() throws IOException, ServletException {
    if (Documents.serve(exchange) || BrowserModule.serve(exchange)) {
      return;
    }
    exchange.addPolicyHeaders();
    String path = exchange.path;
    String suffix = sidecarSuffix(path);
    String resource = path.substring(0, path.length() - suffix.length());
    boolean isFile = exchange.isListed(settings.signFiles(), resource) && mayBePicture(resource);
    boolean isPage = exchange.isListed(settings.signPages(), resource) && mayBePage(resource);
    String askedFor = isFile && request.getQueryString() != null ? sidecarAskedFor() : null;
    boolean isShared = SharedDocuments.include(path);
    if (Cors.isPreflight(request) && (isFile || isPage || isShared)) {
      preflight();
    } else if (!exchange.isRead()) {
      chain.doFilter(Validators.forWriting(request), exchange.response);
    } else if (isShared) {
      shared();
    } else if (!suffix.isEmpty() && (isFile || isPage)) {
      sidecar(resource, suffix, isFile);
    } else if (askedFor != null) {
      run(chain, new SidecarResponse(exchange, path, askedFor), AppRequest.forWholeBody(request));
    } else if (isFile || isPage || (exchange.policy != null && mayBePage(path))) {
      content(isFile, isPage);
    } else {
      chain.doFilter(request, exchange.response);
    }
  }

  private void content(boolean isFile, boolean isPage) throws IOException, ServletException {
    AppRequest seen = new AppRequest(request);

    // A range of the application's bytes is not a range of ours. Any other path may be a video.
    if (request.getHeader("Range") != null && isKnownToChange()) {
      seen.hide("Range", "If-Range");
    }
    if (isFile || isPage) {
      seen.askForBody();
    }
    if (isPage) {
      seen.hide("Accept-Encoding");
    }
    run(
        chain,
        new ContentResponse(
            exchange, new Validators(exchange, seen, isFile || isPage), isFile, isPage),
        seen);
  }

  private boolean isKnownToChange() {
    return hasPictureSuffix(exchange.path)
        || "text/html".equals(request.getServletContext().getMimeType(exchange.path))
        || String.valueOf(request.getHeader("Accept")).startsWith("text/html")
        || exchange
                .state
                .bodies()
                .lastOriginal(exchange.publication.origin(), exchange.target())
                .length
            > 0;
  }

  private void shared() throws IOException, ServletException {
    Optional<String> recorded = SharedDocuments.inLedger(exchange);
    if (recorded.isPresent()) {
      Documents.sendJson(exchange, recorded.get());
    } else {
      run(chain, SharedDocuments.afterApplication(exchange), AppRequest.forWholeBody(request));
    }
  }

  /** The application answers first, so a sidecar of its own is never replaced. */
  private void sidecar(String resource, String suffix, boolean isFile)
      throws IOException, ServletException {
    AtomicBoolean missing = new AtomicBoolean();
    run(
        chain,
        new AnsweredResponse(
            exchange,
            status -> status == 200 || status == 404,
            (status, body) -> {
              if (status == 200 && !ContentTypes.isPage(exchange.response.getContentType())) {
                if (Publicity.maySign(exchange.response) && Publicity.isStranger(exchange)) {
                  Cors.allow(exchange.response);
                }
                exchange.response.setContentLength(body.length);
                exchange.response.getOutputStream().write(body);
              } else if (!isFile) {
                Documents.notFound(exchange);
              } else if (settings.directSidecars() && !request.isAsyncStarted()) {
                missing.set(true);
              } else {
                redirectToPicture(suffix);
              }
            }),
        AppRequest.forWholeBody(request));
    if (missing.get()) {
      exchange.response.reset();
      RequestDispatcher picture = request.getRequestDispatcher(UrlPaths.escapeText(resource, "/"));
      run(
          picture::forward,
          new SidecarResponse(exchange, resource, suffix),
          AppRequest.forWholeBody(request));
    }
  }

  /**
   * An internal dispatch would skip the container's security constraints, and any proxy's. This
   * answer is the same whether or not the picture exists.
   */
  private void redirectToPicture(String suffix) {
    String name = exchange.lastSegment();
    HttpServletResponse response = exchange.response;
    response.setStatus(HttpServletResponse.SC_TEMPORARY_REDIRECT);
    response.setHeader(
        "Location",
        name.substring(0, Math.max(2, name.length() - suffix.length()))
            + '?'
            + SIDECAR_QUERY
            + suffix);
    response.setContentLength(0);
    Cors.allow(response);
  }

  private void preflight() throws IOException, ServletException {
    run(
        chain,
        new AnsweredResponse(
            exchange,
            status -> !Cors.isAnswered(exchange.response) && status != 403 && status < 500,
            (status, body) -> Cors.answerPreflight(exchange.response)),
        new AppRequest(request));
  }

  private void run(FilterChain application, HeldResponse response, AppRequest seen)
      throws IOException, ServletException {
    request.setAttribute(HeldResponse.ATTRIBUTE, response);
    response.answers(seen);
    try {
      application.doFilter(seen, response);
      if (!response.isAsync()) {
        response.finish();
      }
    } finally {
      response.releaseMemory();
    }
  }

  private @Nullable String sidecarAskedFor() {
    return SIDECARS.stream()
        .filter(suffix -> (SIDECAR_QUERY + suffix).equals(request.getQueryString()))
        .findFirst()
        .orElse(null);
  }

  private static String sidecarSuffix(String path) {
    for (String suffix : SIDECARS) {
      if (path.endsWith(suffix)) {
        return suffix;
      }
    }
    return "";
  }

  private static boolean hasPictureSuffix(String path) {
    return PICTURES.contains(Ascii.lower(path.substring(Math.max(0, path.lastIndexOf('.')))));
  }

  private boolean mayBePicture(String path) {
    return hasPictureSuffix(path) || request.getServletContext().getMimeType(path) == null;
  }

  private boolean mayBePage(String path) {
    String type = request.getServletContext().getMimeType(path);
    return type == null ? !hasPictureSuffix(path) : type.equals("text/html");
  }
}
