package dev.colophon.jvm;

import dev.colophon.check.Need;
import dev.colophon.media.Content;
import dev.colophon.web.Response;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;

/** Reads a local subject and its sidecars as if a server had served them. */
final class LocalFiles {
  private LocalFiles() {}

  static Response read(Need.Fetch need) {
    try {
      Path path = Path.of(URI.create(need.url.toString()));
      Path file = need.isSubject || Files.exists(path) ? path : inOtherCase(path);
      if (!Files.isRegularFile(file)) {
        return !need.isSubject
            ? Response.NOT_FOUND
            : Response.failed(Files.exists(file) ? "not-a-file" : "no-file");
      }
      if (need.isSubject && Files.size(file) > FileContent.MAX_BYTES) {
        return Response.failed("over-2-gib");
      }
      return new Response(
          200, Map.of(), need.isSubject ? FileContent.open(file) : document(file), null, null);
    } catch (AccessDeniedException e) {
      return Response.failed("denied");
    } catch (IOException | IllegalArgumentException e) {
      return Response.failed("unreadable");
    }
  }

  private static Content document(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return Content.of(in.readNBytes(Need.Fetch.DOCUMENT_BYTES));
    }
  }

  /** Files from cameras and Windows often have their suffixes in capitals. */
  private static Path inOtherCase(Path sidecar) {
    String name = sidecar.getFileName().toString();
    for (int dot = name.lastIndexOf('.'); dot > 0; dot = name.lastIndexOf('.', dot - 1)) {
      Path other =
          sidecar.resolveSibling(
              name.substring(0, dot) + name.substring(dot).toUpperCase(Locale.ROOT));
      if (Files.exists(other)) {
        return other;
      }
    }
    return sidecar;
  }
}
