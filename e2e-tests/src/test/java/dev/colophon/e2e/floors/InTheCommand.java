package dev.colophon.e2e.floors;

import dev.colophon.testing.Shared;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** {@code colophon verify} on a folder with two threads and with one, from start to exit. */
final class InTheCommand {
  private static final int FILES = 10_000;

  /** The rest are hard links to these, so that all stay in the system's file cache. */
  private static final int DISTINCT = 20;

  private static final int TURNS = 3;

  private interface Maker {
    Inputs.Signed make(int seed) throws IOException;
  }

  private InTheCommand() {}

  static void measure(Path scratch) throws IOException, InterruptedException {
    measure("10,000 files of 1 MB, two threads", Inputs::photo, scratch);
    measure("10,000 small files, two threads", Inputs::small, scratch);
  }

  private static void measure(String name, Maker maker, Path scratch)
      throws IOException, InterruptedException {
    Path folder = Files.createTempDirectory(scratch, "files");
    List<Path> files = new ArrayList<>();
    for (int n = 0; n < DISTINCT; n++) {
      Inputs.Signed file = maker.make(n);
      files.add(Files.write(folder.resolve(n + file.name()), file.bytes()));
    }
    for (int n = DISTINCT; n < FILES; n++) {
      Path original = files.get(n % DISTINCT);
      files.add(Files.createLink(folder.resolve(n + "-" + original.getFileName()), original));
    }
    Pairs pairs = new Pairs();
    for (int turn = 0; turn < TURNS; turn++) {
      pairs.add(millisecondsOf(folder, 2), millisecondsOf(folder, 1));
    }
    pairs.print(name, 0.6);
    for (Path file : files) {
      Files.delete(file);
    }
    Files.delete(folder);
  }

  private static double millisecondsOf(Path folder, int jobs)
      throws IOException, InterruptedException {
    String launcher = Shared.ROOT.resolve("colophon").toString();
    ProcessBuilder command =
        new ProcessBuilder(launcher, "verify", "--jobs=" + jobs, folder.toString())
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .redirectError(ProcessBuilder.Redirect.INHERIT);
    long start = System.nanoTime();
    if (command.start().waitFor() != 0) {
      throw new IllegalStateException("Not every file is proved.");
    }
    return (System.nanoTime() - start) / 1e6;
  }
}
