package dev.colophon.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.colophon.testing.Run;
import dev.colophon.testing.Shared;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Runs the Node 24 that {@code npm ci} installs, and the tools beside it. */
final class Node {
  static final Path MODULES = Shared.ROOT.resolve("node_modules");
  static final Path SCRIPTS = Shared.ROOT.resolve("e2e-tests/src/test/js");

  private Node() {}

  /** No name reaches a real resolver, and no tool looks for its own updates. */
  static Run run(Path folder, Object... arguments) throws IOException, InterruptedException {
    Path node = MODULES.resolve("node/bin/node");
    assertThat(node).as("Node 24, which npm ci installs").isExecutable();
    List<String> command =
        new ArrayList<>(
            List.of(
                "env",
                "NO_UPDATE_NOTIFIER=1",
                node.toString(),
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
