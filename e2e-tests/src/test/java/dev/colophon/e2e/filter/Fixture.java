package dev.colophon.e2e.filter;

import dev.colophon.Report;
import dev.colophon.Verifier;
import dev.colophon.servlet.ColophonFilter;
import dev.colophon.servlet.Site;
import dev.colophon.site.Home;
import dev.colophon.testing.Samples;
import dev.colophon.text.Tokens;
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
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.util.List;
import java.util.Map;

/** A home folder, a folder of files, and a container that serves them through the filter. */
final class Fixture implements AutoCloseable {
  static final String PAGE =
      "<!doctype html><html><head><title>T</title></head><body>Text</body></html>";
  static final byte[] PICTURE = Samples.picture("rgb.jpg");
  static final String SETTINGS =
      """
      {"format": "colophon-settings/1", "domains": ["localhost", "studio.test"],
       "aiTraining": {"/": {"permission": "allowed", "license": "CC-BY-4.0"}, "/app/drafts": "disallowed"},
       "signFiles": ["/media", "/public"], "signPages": ["/public"], "maxPageBytes": 100000, "maxFileBytes": 200000}
      """;

  final Application application = new Application();
  final MovableClock clock = new MovableClock();
  final Path home;
  final Path files;
  final Container.Running running;
  final Visitor visitor;

  Fixture(Container container, Path folder, String contextPath) throws Exception {
    home = folder.resolve("home");
    files = folder.resolve("files");
    if (!Files.exists(home)) {
      new Home(home, Map.of()).init("localhost", "A studio", "It prints.", null);
      Files.writeString(home.resolve("colophon.json"), SETTINGS);
      Files.createDirectories(files.resolve("media"));
      for (String name : List.of("media/work.jpg", "media/secret.jpg", "unlisted.jpg")) {
        Files.write(files.resolve(name), PICTURE);
      }
      Files.writeString(files.resolve("static.html"), PAGE);
      Files.writeString(files.resolve("robots.txt"), "User-agent: *\nDisallow: /app/admin\n");
    }
    application.on(
        Container.ERROR_PAGE,
        (request, response) -> html(response).getWriter().print(PAGE.replace("Text", "Sorry")));
    running = container.start(new Container.Setup(filter(), application, files, contextPath));
    visitor = new Visitor(running.origin());
  }

  /**
   * A request with the header Only-Request meets a filter that is mapped for nothing else. One with
   * Outer-Usage meets a refusal that was set before the filter.
   */
  private Filter filter() {
    Filter colophon = new ColophonFilter(Site.fromHome(home, clock));
    return new Filter() {
      @Override
      public void init(FilterConfig config) throws ServletException {
        colophon.init(config);
      }

      @Override
      public void doFilter(ServletRequest request, ServletResponse response, FilterChain chain)
          throws IOException, ServletException {
        if (((HttpServletRequest) request).getHeader("Outer-Usage") != null) {
          ((HttpServletResponse) response).setHeader("Content-Usage", "train-ai=n");
        }
        if (request.getDispatcherType() != DispatcherType.REQUEST
            && ((HttpServletRequest) request).getHeader("Only-Request") != null) {
          chain.doFilter(request, response);
        } else {
          colophon.doFilter(request, response, chain);
        }
      }
    };
  }

  static HttpServletResponse html(HttpServletResponse response) {
    response.setContentType("text/html;charset=utf-8");
    return response;
  }

  /** Edits the settings, and lets enough time pass for the filter to look at them. */
  void settings(String json) throws IOException {
    clock.advance(Duration.ofMinutes(1));
    Files.setLastModifiedTime(
        Files.writeString(home.resolve("colophon.json"), json), FileTime.from(clock.instant()));
  }

  Report verify(String path) {
    try (Verifier verifier = Verifier.builder().clock(clock).build()) {
      return verifier.verify(URI.create(running.origin() + path));
    }
  }

  /** Each claim as its protocol, source and badge. */
  List<String> claims(String path) {
    return verify(path).claims().stream()
        .map(claim -> claim.protocol() + " " + claim.source() + " " + Tokens.of(claim.badge()))
        .toList();
  }

  @Override
  public void close() {
    running.close();
  }
}
