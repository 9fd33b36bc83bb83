package dev.colophon.javalin.folder;

import dev.colophon.javalin.launch.Launcher;
import dev.colophon.servlet.Site;
import io.javalin.Javalin;
import io.javalin.http.staticfiles.Location;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * Serves a folder through the filter. Hidden files, secrets and links that lead out are not served.
 */
public final class FolderServer {
  private final Path root;
  private final List<Path> secrets = new ArrayList<>();

  /** Takes the files and folders that must never be served, wherever they are. */
  public FolderServer(Path folder, List<Path> secrets) throws IOException {
    this.root = folder.toRealPath();
    for (Path secret : secrets) {
      if (Files.exists(secret)) {
        this.secrets.add(secret.toRealPath());
      }
    }
    if (this.secrets.stream().anyMatch(root::startsWith)) {
      throw new IOException(
          "The folder to serve is the home folder, or lies inside it. Keep the two apart.");
    }
  }

  public Javalin start(Site site, String host, int port) throws IOException {
    return Launcher.start(
        site,
        host,
        port,
        config -> {
          config.jetty.modifyServletContextHandler(context -> context.setBaseResourceAsPath(root));
          config.staticFiles.add(
              files -> {
                files.directory = root.toString();
                files.location = Location.EXTERNAL;
                files.skipFileFunction =
                    request -> !isPublic(Objects.toString(request.getPathInfo(), "/"));
                files.mimeTypes.add("application/json", "arr");
              });
        });
  }

  private boolean isPublic(String path) {
    try {
      Path named = root.resolve(path.replaceFirst("^/+", ""));
      Path file = (Files.isDirectory(named) ? named.resolve("index.html") : named).toRealPath();
      return file.startsWith(root)
          && secrets.stream().noneMatch(file::startsWith)
          && !('/' + root.relativize(file).toString().replace('\\', '/'))
              .replaceFirst("^/\\.well-known/", "/")
              .contains("/.");
    } catch (IOException | InvalidPathException e) {
      return false;
    }
  }
}
