package dev.colophon.cli;

import dev.colophon.Checker;
import dev.colophon.Report;
import dev.colophon.Verifier;
import dev.colophon.jvm.Locations;
import dev.colophon.text.Ascii;
import dev.colophon.text.Unicode;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** One thing to check, and the name to show for it. */
sealed interface Target {
  String label();

  Report checkWith(Verifier verifier);

  /** Whether it is a text or CSV file that has a URL at the start of a line or a cell. */
  default boolean looksLikeList() {
    if (!(this instanceof Local local)
        || !label().matches("(?is).*\\.(txt|csv|tsv|lst|list)")
        || !Files.isRegularFile(local.file())) {
      return false;
    }
    try (InputStream in = Files.newInputStream(local.file())) {
      return Unicode.skim(in.readNBytes(4096)).matches("(?ism).*(^|[,;\t])\"?https?://.*");
    } catch (IOException e) {
      return false;
    }
  }

  record Remote(String label, URI url) implements Target {
    @Override
    public Report checkWith(Verifier verifier) {
      return verifier.verify(url);
    }
  }

  record Local(String label, Path file) implements Target {
    @Override
    public Report checkWith(Verifier verifier) {
      return verifier.verify(file);
    }
  }

  List<String> SIDECAR_SUFFIXES = Checker.sidecarSuffixes();

  /**
   * What one argument stands for: a folder its files, and a sidecar the file that it describes.
   *
   * @throws IOException with a phrase for the cause
   */
  static List<Target> of(String argument) throws IOException {
    try {
      if (argument.startsWith("file:///")) {
        return of(Path.of(Locations.typed(argument)).toString());
      }
      if (argument.strip().matches("(?is)[a-z][a-z0-9+.-]*://.*")) {
        URI url = Locations.typed(argument.strip());
        return List.of(new Remote(Locations.of(url), url));
      }
      Path path = Path.of(argument);
      if (argument.isEmpty() || !Files.isDirectory(path)) {
        Path file = describedBy(path).orElse(path);
        return List.of(new Local(file.toString(), file));
      }
      return filesIn(path);
    } catch (URISyntaxException | InvalidPathException e) {
      throw new IOException("it is neither a URL nor a path", e);
    }
  }

  /** As {@link #of}, for a command that cannot work on a URL. */
  static List<Path> filesOf(String argument) throws IOException {
    List<Path> files = new ArrayList<>();
    for (Target target : of(argument)) {
      if (!(target instanceof Local local)) {
        throw new IOException("it is a URL, and this takes files and folders");
      }
      files.add(local.file());
    }
    return files;
  }

  /** A timestamp token, or the manifest that is kept with an earlier one. */
  static boolean isTimestamp(Path file) {
    String name = Ascii.lower(file.toString());
    return name.endsWith(".tsr") || name.endsWith(".tsr.json");
  }

  /** A key document or other record of the site, which is not content. */
  static boolean isSiteDocument(Path file) {
    return file.toString().contains(".well-known");
  }

  private static Optional<Path> describedBy(Path sidecar) {
    String name = sidecar.toString();
    return SIDECAR_SUFFIXES.stream()
        .filter(Ascii.lower(name)::endsWith)
        .map(suffix -> Path.of(name.substring(0, name.length() - suffix.length())))
        .filter(file -> Files.isRegularFile(file) && Files.exists(sidecar))
        .findFirst();
  }

  private static List<Target> filesIn(Path folder) throws IOException {
    List<Path> files = new ArrayList<>();
    Path root = folder.toRealPath();
    Files.walkFileTree(
        root,
        new SimpleFileVisitor<>() {
          @Override
          public FileVisitResult preVisitDirectory(Path directory, BasicFileAttributes attributes) {
            return !directory.equals(root) && isHidden(directory)
                ? FileVisitResult.SKIP_SUBTREE
                : FileVisitResult.CONTINUE;
          }

          @Override
          public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
            if (Files.isRegularFile(file)
                && !isHidden(file)
                && describedBy(file).isEmpty()
                && !isTimestamp(file)) {
              files.add(folder.resolve(root.relativize(file)));
            }
            return FileVisitResult.CONTINUE;
          }
        });
    if (files.isEmpty()) {
      throw new IOException("the folder has no files to check");
    }
    return files.stream().sorted().<Target>map(file -> new Local(file.toString(), file)).toList();
  }

  private static boolean isHidden(Path path) {
    String name = path.getFileName().toString();
    return name.startsWith(".") && !name.equals(".well-known");
  }
}
