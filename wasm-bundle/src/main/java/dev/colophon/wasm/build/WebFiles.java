package dev.colophon.wasm.build;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Puts what a browser loads into the jar, for the filter to serve. A class path has no listing. */
public final class WebFiles {
  private WebFiles() {}

  /** Takes the package's folder, and the folder to fill. */
  public static void main(String[] args) throws IOException {
    Path folder = Files.createDirectories(Path.of(args[1]));
    List<String> names = new ArrayList<>();
    try (Stream<Path> files = Files.list(Path.of(args[0]))) {
      for (Path file : files.sorted().toList()) {
        String name = file.getFileName().toString();
        if (name.endsWith(".js") || name.endsWith(".wasm")) {
          Files.write(folder.resolve(name), Files.readAllBytes(file));
          names.add(name);
        }
      }
    }
    Files.writeString(folder.resolve("index.txt"), String.join("\n", names));
  }
}
