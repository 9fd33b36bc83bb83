package dev.colophon.javalin.server;

import static java.util.Objects.requireNonNull;

import dev.colophon.javalin.publishing.PageTemplates;
import dev.colophon.site.Etags;
import dev.colophon.web.UrlPaths;
import io.javalin.http.Context;
import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The admin page's files, and the public pages' stylesheet, as they are in the jar. */
final class Assets {
  private static final String ADMIN = "/admin/";
  private static final String POLICY =
      "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' blob:; connect-src"
          + " 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none';"
          + " require-trusted-types-for 'script'";
  private static final Pattern NAME = Pattern.compile("[a-z-]+\\.(html|css|js|svg)");
  private static final Map<String, String> TYPES =
      Map.of(
          "html",
          "text/html; charset=utf-8",
          "css",
          "text/css; charset=utf-8",
          "js",
          "text/javascript; charset=utf-8",
          "svg",
          "image/svg+xml");

  private Assets() {}

  /** Returns false, having done nothing, if the path is not one of theirs. */
  static boolean serve(Context http, String path) throws IOException {
    if (path.equals("/admin") || UrlPaths.isWithin(path, "/wp-admin")) {
      Answers.redirect(http, ADMIN);
      return true;
    }
    if (path.equals(PageTemplates.STYLESHEET)) {
      return send(http, "", "site.css");
    }
    return path.startsWith(ADMIN)
        && send(http, "admin/", path.equals(ADMIN) ? "index.html" : path.substring(ADMIN.length()));
  }

  private static boolean send(Context http, String folder, String name) throws IOException {
    Matcher parts = NAME.matcher(name);
    try (InputStream in =
        parts.matches() ? Assets.class.getResourceAsStream(folder + name) : null) {
      if (in == null) {
        return false;
      }
      byte[] bytes = in.readAllBytes();
      http.header("Content-Security-Policy", POLICY)
          .header("Cross-Origin-Opener-Policy", "same-origin")
          .header("Referrer-Policy", "no-referrer")
          .contentType(requireNonNull(TYPES.get(parts.group(1))));
      Answers.send(http, bytes, Etags.of(bytes));
      return true;
    }
  }
}
