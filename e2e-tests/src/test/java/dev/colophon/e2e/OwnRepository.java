package dev.colophon.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.colophon.testing.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * A local Maven repository with a {@code dev/colophon} of its own. The rest is linked to this
 * build's repository, so nothing is fetched twice. Maven can chain the two only from version 3.9.
 */
final class OwnRepository implements AutoCloseable {
  private final Path folder;
  private final List<Path> links = new ArrayList<>();

  OwnRepository(Path folder) throws IOException {
    this.folder = folder;
    Path shared = Path.of(System.getProperty("localRepository")).toAbsolutePath();
    linkAllBut("dev", shared, folder);
    linkAllBut("colophon", shared.resolve("dev"), folder.resolve("dev"));
  }

  private void linkAllBut(String name, Path from, Path to) throws IOException {
    Files.createDirectories(to);
    if (Files.isDirectory(from)) {
      try (Stream<Path> entries = Files.list(from)) {
        for (Path entry : entries.filter(path -> !path.endsWith(name)).toList()) {
          links.add(Files.createSymbolicLink(to.resolve(entry.getFileName()), entry));
        }
      }
    }
  }

  /** Runs this build's Maven, with its settings, and makes sure that it succeeded. */
  void maven(Path project, String arguments) throws IOException, InterruptedException {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("maven.home"), "bin", "mvn").toString(),
                "--batch-mode",
                "--no-transfer-progress",
                "-Dmaven.repo.local=" + folder));
    String settings = System.getProperty("maven.settings", "");
    if (Files.isRegularFile(Path.of(settings))) {
      command.add("--settings=" + settings);
    }
    if (Boolean.getBoolean("maven.offline")) {
      command.add("--offline");
    }
    command.addAll(List.of(arguments.split(" ")));
    Run run = Run.of(project, command);
    assertThat(run.exit()).as(run.out() + run.err()).isZero();
  }

  /** The one installed file of a module whose name ends in the version and this suffix. */
  Path installed(String module, String suffix) throws IOException {
    try (Stream<Path> files = Files.walk(folder.resolve("dev/colophon").resolve(module))) {
      List<Path> found = files.filter(file -> file.toString().matches(".*\\d" + suffix)).toList();
      assertThat(found).as(module + suffix).hasSize(1);
      return found.get(0);
    }
  }

  /** Whatever cleans the folder then has no link to follow. */
  @Override
  public void close() throws IOException {
    for (Path link : links) {
      Files.delete(link);
    }
  }
}
