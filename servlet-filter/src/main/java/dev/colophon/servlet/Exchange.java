package dev.colophon.servlet;

import dev.colophon.AiTraining;
import dev.colophon.site.Domain;
import dev.colophon.site.Publication;
import dev.colophon.site.Settings;
import dev.colophon.site.SignedPolicy;
import dev.colophon.site.SiteState;
import dev.colophon.web.Url;
import dev.colophon.web.UrlPaths;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One request, and the claims that apply to it. */
final class Exchange {
  static final System.Logger LOG = System.getLogger("dev.colophon");

  final HttpServletRequest request;
  final HttpServletResponse response;
  final Sendfile sendfile;
  final SiteState state;
  final Publication publication;
  final @Nullable SignedPolicy policy;

  /** Decoded and normalised by the container, within the application. */
  final String path;

  private final @Nullable SignedPolicy uncovered;
  private final Clock clock;
  private final String contextPath;

  Exchange(Site site, Sendfile sendfile, HttpServletRequest request, HttpServletResponse response) {
    this.sendfile = sendfile;
    this.request = request;
    this.response = response;
    this.clock = site.clock();
    this.contextPath = request.getServletContext().getContextPath();
    this.state = site.state();
    this.publication = state.at(origin(state.settings().domains(), request), clock);

    String rest = request.getPathInfo();
    this.path = rest == null ? request.getServletPath() : request.getServletPath() + rest;
    SignedPolicy meant =
        publication.policyForDecoded(contextPath.isEmpty() ? path : contextPath + path);
    // The container may take /a;b/c or //a/c for /a/c, though no record for /a covers those.
    boolean isCovered =
        meant == null
            || meant.policy().path().equals("/")
            || UrlPaths.isWithin(UrlPaths.normal(request.getRequestURI()), meant.policy().path());
    this.policy = isCovered ? meant : null;
    this.uncovered = isCovered ? null : meant;
  }

  /** The request only chooses among the settings' domains. Any other name gets the first. */
  static Url origin(List<Domain> domains, HttpServletRequest request) {
    int port = request.getServerPort();
    Domain first = domains.get(0);
    if (domains.size() == 1 && !first.isLocal() && (port == 80 || port == 443)) {
      return first.origin();
    }
    String name = request.getServerName();
    Domain named = null;
    for (Domain domain : domains) {
      if (domain.name().equalsIgnoreCase(name)
          && (named == null || domain.origin().port() == port)) {
        named = domain;
      }
    }
    Domain domain = named != null ? named : first;
    // A port is believed only if the request really came to it, or the site is on this machine.
    boolean usesPort =
        !domain.isFixed()
            && port > 0
            && port <= 0xffff
            && (domain.isLocal()
                || (named != null
                    && port != 80
                    && port != 443
                    && port == request.getLocalPort()
                    && String.valueOf(request.getHeader("Host")).indexOf(':') > 0));
    return usesPort
        ? new Url(
            request.isSecure() ? "https" : "http",
            domain.name(),
            port == (request.isSecure() ? 443 : 80) ? -1 : port,
            "/",
            "")
        : domain.origin();
  }

  /** The path with any query. */
  String target() {
    String query = request.getQueryString();
    return query == null ? path : path + '?' + query;
  }

  Instant now() {
    return clock.instant();
  }

  boolean isRead() {
    return request.getMethod().equals("GET") || request.getMethod().equals("HEAD");
  }

  /** Whether one of the settings' paths covers a path within the application. */
  boolean isListed(List<String> scopes, String within) {
    return Settings.lists(scopes, contextPath.isEmpty() ? within : contextPath + within);
  }

  void addPolicyHeaders() {
    if (uncovered != null) {
      response.setHeader(
          "AI-Training-Allowed",
          uncovered.policy().permission() == AiTraining.DISALLOWED ? "false" : "conditional");
    } else if (policy != null) {
      for (Map.Entry<String, String> header : policy.headers()) {
        response.setHeader(header.getKey(), header.getValue());
      }
      for (Map.Entry<String, String> header : policy.signals()) {
        // The last value stands, so a yes of ours must not follow an outer filter's answer.
        if (!policy.grantsInSignals() || !response.containsHeader(header.getKey())) {
          response.addHeader(header.getKey(), header.getValue());
        }
      }
    }
  }

  /** The last segment of the URL as it was written, for use in a relative reference. */
  String lastSegment() {
    String uri = request.getRequestURI();
    return "./" + UrlPaths.escape(uri.substring(uri.lastIndexOf('/') + 1), "%!$&'()*+,=:@");
  }
}
