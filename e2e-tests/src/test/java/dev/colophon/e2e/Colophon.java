package dev.colophon.e2e;

import dev.colophon.testing.Run;
import dev.colophon.testing.Shared;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Runs the built jar. */
public final class Colophon {
  public static final String JAVA =
      Path.of(System.getProperty("java.home"), "bin", "java").toString();

  static final Path JAR = Shared.ROOT.resolve("cli/target/colophon.jar");

  private Colophon() {}

  public static List<String> command(Object... arguments) {
    return commandOf(JAR, arguments);
  }

  static List<String> commandOf(Path jar, Object... arguments) {
    List<String> command = new ArrayList<>(List.of(JAVA, "-jar", jar.toString()));
    Arrays.stream(arguments).map(Object::toString).forEach(command::add);
    return command;
  }

  public static Run run(Path folder, Object... arguments) throws IOException, InterruptedException {
    return Run.of(folder, command(arguments));
  }
}
