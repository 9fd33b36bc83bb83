package dev.colophon.servlet;

import dev.colophon.site.Etags;
import dev.colophon.text.Ascii;
import dev.colophon.text.Unicode;
import jakarta.servlet.http.HttpServletResponse;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.zip.GZIPOutputStream;

/**
 * Serves the Wasm module and the badge element, if wasm-bundle's jar is on the class path.
 *
 * <p>The files lie in a folder named for their content, so browsers keep them and never mix two
 * versions. The two addresses that pages name hold one line each, which points there.
 */
final class BrowserModule {
  private static final String PATH = "/.well-known/colophon/";
  private static final String RESOURCES = "dev/colophon/wasm/web/";
  private static final List<String> ENTRIES = List.of("colophon.js", "badge.js");
  private static final String SCRIPT = "text/javascript;charset=utf-8";
  private static final Pattern TAKES_GZIP =
      Pattern.compile("(?i)(^|,)\\s*gzip\\s*(,|$|;\\s*q=(?!0(\\.0*)?\\s*(,|$)))");

  private static final class File {
    final String type;
    final byte[] plain;
    final byte[] gzipped;

    File(String name, byte[] plain) throws IOException {
      ByteArrayOutputStream zipped = new ByteArrayOutputStream();
      try (OutputStream out = new GZIPOutputStream(zipped)) {
        out.write(plain);
      }
      this.type = name.endsWith(".wasm") ? "application/wasm" : SCRIPT;
      this.plain = plain;
      this.gzipped = zipped.toByteArray();
    }
  }

  /** Read on the first request for one, so a site that uses none spends nothing. */
  private static final class Loaded {
    static final BrowserModule MODULE = load();
  }

  private final String version;
  private final Map<String, File> files = new HashMap<>();

  private BrowserModule(Map<String, byte[]> contents) throws IOException {
    StringBuilder tags = new StringBuilder();
    contents.forEach((name, bytes) -> tags.append(name).append(Etags.of(bytes)));
    version = Etags.of(Unicode.utf8(tags.toString())).substring(1, 17);
    for (Map.Entry<String, byte[]> file : contents.entrySet()) {
      files.put(version + '/' + file.getKey(), new File(file.getKey(), file.getValue()));
    }
  }

  private static BrowserModule load() {
    try {
      Map<String, byte[]> contents = new TreeMap<>();
      for (String name : Ascii.ofBytes(resource("index.txt")).lines().toList()) {
        contents.put(name, resource(name));
      }
      return new BrowserModule(contents);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The class itself would look only in its own module. */
  private static byte[] resource(String name) throws IOException {
    try (InputStream in =
        BrowserModule.class.getClassLoader().getResourceAsStream(RESOURCES + name)) {
      return in == null ? new byte[0] : in.readAllBytes();
    }
  }

  /** Returns false, having done nothing, if the request is for something else or the jar absent. */
  static boolean serve(Exchange exchange) throws IOException {
    if (!exchange.path.startsWith(PATH) || Loaded.MODULE.files.isEmpty()) {
      return false;
    }
    if (exchange.request.getMethod().equals("OPTIONS")) {
      Cors.answerPreflight(exchange.response);
      return true;
    }
    return exchange.isRead()
        && Loaded.MODULE.send(exchange, exchange.path.substring(PATH.length()));
  }

  private boolean send(Exchange exchange, String name) throws IOException {
    File file = files.get(name);
    if (ENTRIES.contains(name)) {
      String line = "export * from \"./" + version + '/' + name + "\";\n";
      Documents.send(exchange, SCRIPT, Unicode.utf8(line));
    } else if (file != null) {
      sendForGood(exchange, file);
    } else {
      return false;
    }
    return true;
  }

  private static void sendForGood(Exchange exchange, File file) throws IOException {
    HttpServletResponse response = exchange.response;
    boolean gzip = TAKES_GZIP.matcher("" + exchange.request.getHeader("Accept-Encoding")).find();
    byte[] body = gzip ? file.gzipped : file.plain;
    if (gzip) {
      response.setHeader("Content-Encoding", "gzip");
    }
    response.addHeader("Vary", "Accept-Encoding");
    response.setHeader("Cache-Control", "public, max-age=31536000, immutable");
    response.setHeader("X-Content-Type-Options", "nosniff");
    response.setContentType(file.type);
    response.setContentLength(body.length);
    Cors.allow(response);
    response.getOutputStream().write(body);
  }
}
