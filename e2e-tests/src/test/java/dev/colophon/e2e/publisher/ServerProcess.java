package dev.colophon.e2e.publisher;

import static org.assertj.core.api.Assertions.assertThat;

import dev.colophon.e2e.Colophon;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A running {@code colophon serve}. */
public final class ServerProcess implements AutoCloseable {
  public final String origin;
  final Process process;
  final Path log;

  /** Takes the folder that holds the home folder, and the database's URL or null. */
  public ServerProcess(Path folder, String database) throws IOException, InterruptedException {
    log = Files.createTempFile(folder, "serve", ".log");
    ProcessBuilder builder =
        new ProcessBuilder(Colophon.command("serve", "--port", "0"))
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile());
    builder.environment().put("COLOPHON_DB", Objects.toString(database, ""));
    process = builder.start();
    while (process.isAlive() && !Files.readString(log).contains("Ctrl+C")) {
      Thread.sleep(50);
    }
    Matcher port =
        Pattern.compile("Publishing at http://[^:]+:(\\d+)").matcher(Files.readString(log));
    assertThat(port.find()).as(Files.readString(log)).isTrue();
    origin = "http://localhost:" + port.group(1);
  }

  /** As {@code kill -9} does. */
  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
