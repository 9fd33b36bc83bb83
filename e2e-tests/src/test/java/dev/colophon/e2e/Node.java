package dev.colophon.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.colophon.testing.Run;
import dev.colophon.testing.Shared;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Runs the Node 24 that {@code scripts/node} finds. */
final class Node {
  static final Path MODULES = Shared.ROOT.resolve("node_modules");
  static final Path SCRIPTS = Shared.ROOT.resolve("e2e-tests/src/test/js");

  private Node() {}

  /** No name reaches a real resolver, and no tool looks for its own updates. */
  static Run run(Path folder, Object... arguments) throws IOException, InterruptedException {
    Run node = Run.of(folder, List.of(Shared.ROOT.resolve("scripts/node").toString()));
    assertThat(node.exit()).as(node.err()).isZero();
    List<String> command =
        new ArrayList<>(
            List.of(
                "env",
                "NO_UPDATE_NOTIFIER=1",
                node.out().strip(),
                "--import=" + SCRIPTS.resolve("no-dns.js").toUri()));
    Arrays.stream(arguments).map(Object::toString).forEach(command::add);
    return Run.of(folder, command);
  }

  /** Returns what a program printed, having made sure that it succeeded. */
  static String output(Path folder, Object... arguments) throws IOException, InterruptedException {
    Run run = run(folder, arguments);
    assertThat(run.exit()).as(run.out() + run.err()).isZero();
    return run.out();
  }
}
