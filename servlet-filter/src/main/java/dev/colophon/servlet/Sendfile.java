package dev.colophon.servlet;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.colophon.site.SignedBodies;
import jakarta.servlet.ServletContext;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponseWrapper;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Lets Tomcat send a cached picture from a temporary file, as it does a static one. Through its
 * stream it writes 8 KiB at a time, which takes about twice as long.
 */
final class Sendfile implements AutoCloseable {
  private static final String ATTRIBUTE = "org.apache.tomcat.sendfile.";

  /** Tomcat's own threshold. */
  private static final int MIN_BYTES = 48 * 1024;

  /** A body's file lasts as long as anything, the cache or a request, can reach the body. */
  private final Cache<SignedBodies.Body, File> files =
      Caffeine.newBuilder()
          .weakKeys()
          .executor(Runnable::run)
          .<SignedBodies.Body, File>removalListener(
              (body, file, cause) -> {
                if (file != null) {
                  file.delete();
                }
              })
          .build();

  /** Returns false, having done nothing, if the range has to be written to the stream. */
  boolean send(Exchange exchange, SignedBodies.Body body, long from, long to) {
    HttpServletRequest request = exchange.request;
    // A filter outside ours that wraps the response must see the bytes.
    if (to - from < MIN_BYTES
        || !Boolean.TRUE.equals(request.getAttribute(ATTRIBUTE + "support"))
        || exchange.response instanceof HttpServletResponseWrapper
        || request.isAsyncStarted()
        || !request.getMethod().equals("GET")
        || !(request.getServletContext().getAttribute(ServletContext.TEMPDIR)
            instanceof File folder)) {
      return false;
    }
    File file = files.get(body, key -> write(folder, body.bytes));
    if (file == null || file.length() != body.bytes.length) {
      files.invalidate(body);
      return false;
    }
    request.setAttribute(Sendfile.class.getName(), body);
    request.setAttribute(ATTRIBUTE + "filename", file.getPath());
    request.setAttribute(ATTRIBUTE + "start", from);
    request.setAttribute(ATTRIBUTE + "end", to);
    return true;
  }

  private static @Nullable File write(File folder, byte[] bytes) {
    Path file = folder.toPath().toAbsolutePath().resolve("colophon-" + UUID.randomUUID());
    try {
      return Files.write(file, bytes, StandardOpenOption.CREATE_NEW).toFile();
    } catch (IOException fullOrReadOnly) {
      file.toFile().delete();
      return null;
    }
  }

  @Override
  public void close() {
    files.invalidateAll();
  }
}
