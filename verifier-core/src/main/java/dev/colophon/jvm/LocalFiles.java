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
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Reads a local subject and its sidecars as if a server had served them. */
final class LocalFiles {
  private LocalFiles() {}

  static Response read(Need.Fetch need) {
    try {
      Path path = Path.of(URI.create(need.url.toString()));
      return need.isSubject ? subject(path) : sidecar(path);
    } catch (AccessDeniedException e) {
      return Response.failed("denied");
    } catch (IOException | IllegalArgumentException e) {
      return Response.failed("unreadable");
    }
  }

  private static Response subject(Path file) throws IOException {
    BasicFileAttributes attributes;
    try {
      attributes = Files.readAttributes(file, BasicFileAttributes.class);
    } catch (AccessDeniedException e) {
      throw e;
    } catch (IOException e) {
      return Response.failed("no-file");
    }
    String refusal = FileContent.refusal(attributes);
    return refusal != null
        ? Response.failed(refusal)
        : Response.of(FileContent.open(file, attributes.size()));
  }

  private static Response sidecar(Path path) throws IOException {
    Path file = Files.isRegularFile(path) ? path : inOtherCase(path);
    if (file == null) {
      return Response.NOT_FOUND;
    }
    try (InputStream in = Files.newInputStream(file)) {
      return Response.of(Content.of(in.readNBytes(Need.Fetch.DOCUMENT_BYTES)));
    }
  }

  /** Files from cameras and Windows often have their suffixes in capitals. */
  private static @Nullable Path inOtherCase(Path sidecar) {
    String name = sidecar.getFileName().toString();
    for (int dot = name.lastIndexOf('.'); dot > 0; dot = name.lastIndexOf('.', dot - 1)) {
      Path other =
          sidecar.resolveSibling(
              name.substring(0, dot) + name.substring(dot).toUpperCase(Locale.ROOT));
      if (Files.isRegularFile(other)) {
        return other;
      }
    }
    return null;
  }
}
