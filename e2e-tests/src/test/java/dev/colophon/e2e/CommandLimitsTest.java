package dev.colophon.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.colophon.testing.Run;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Running out of room is never the exit code of a claim that failed. */
class CommandLimitsTest {
  private static final int NOT_PROVED = 3;
  private static final int UNREADABLE = 2;

  @TempDir Path folder;

  @Test
  void theLargestEvidenceNeedsTheStatedHeapAndASmallerOneIsNamed() throws Exception {
    fileOf("work.bin", 64 << 20);

    assertRefused(run(128, "verify", "work.bin", "--save-evidence=saved"), "-Xmx");
    assertThat(folder.resolve("saved")).doesNotExist();
    assertThat(run(1024, "verify", "work.bin", "--save-evidence=saved").exit())
        .isEqualTo(NOT_PROVED);
    assertRefused(run(128, "verify", "--replay", "saved"), "-Xmx");
    assertThat(run(1024, "verify", "--replay", "saved").exit()).isEqualTo(NOT_PROVED);
  }

  @Test
  void evidenceFarOverItsLimitsIsRefusedInASmallHeap() throws Exception {
    fileOf("huge", 300 << 20);

    assertRefused(run(64, "verify", "--replay", "huge"), "128 MiB");
    assertRefused(run(64, "verify", "huge", "--save-evidence=saved"), "64 MiB");
  }

  @Test
  void anyOtherLackOfMemoryIsOneSentence() throws Exception {
    fileOf("held.bin", 16 << 20);

    assertRefused(run(16, "verify", "held.bin"), "OutOfMemoryError");
  }

  private static void assertRefused(Run run, String cause) {
    assertThat(run.exit()).as("%s", run).isEqualTo(UNREADABLE);
    assertThat(run.err()).startsWith("colophon: ").contains(cause).hasLineCount(1);
  }

  private void fileOf(String name, long size) throws IOException {
    try (RandomAccessFile file = new RandomAccessFile(folder.resolve(name).toFile(), "rw")) {
      file.setLength(size);
    }
  }

  private Run run(int heapMegabytes, Object... arguments) throws Exception {
    List<String> command = Colophon.command(arguments);
    command.add(1, "-Xmx" + heapMegabytes + "m");
    return Run.of(folder, command);
  }
}
