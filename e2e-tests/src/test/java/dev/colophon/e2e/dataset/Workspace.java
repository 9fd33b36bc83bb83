package dev.colophon.e2e.dataset;

import dev.colophon.e2e.Colophon;
import dev.colophon.json.JsonObject;
import dev.colophon.json.JsonReader;
import dev.colophon.testing.LoopbackSite;
import dev.colophon.testing.Run;
import dev.colophon.testing.Samples;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * A folder in which the command checks {@code list.csv} into {@code out}, with its own settings.
 */
record Workspace(Path folder, LoopbackSite resolver) {
  void list(List<String> lines) throws IOException {
    Files.write(folder.resolve("list.csv"), lines);
  }

  /** The flags for a list on loopback that need not be spared, and these. */
  static String[] freely(String... flags) {
    List<String> all = new ArrayList<>(List.of("--allow-private", "--pause=0"));
    all.addAll(List.of(flags));
    return all.toArray(String[]::new);
  }

  Process start(String... flags) throws IOException {
    List<String> command =
        Colophon.command(
            "verify",
            "--list=list.csv",
            "--out=out",
            "--at=" + Samples.NOW,
            "--doh",
            resolver.resolver());
    command.add(1, "-Xmx48m");
    command.addAll(List.of(flags));
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    builder.environment().put("XDG_CONFIG_HOME", folder.resolve("settings").toString());
    return builder
        .redirectOutput(folder.resolve("stdout").toFile())
        .redirectError(folder.resolve("stderr").toFile())
        .start();
  }

  Run await(Process process) throws IOException, InterruptedException {
    try {
      return new Run(process.waitFor(), Files.readString(folder.resolve("stdout")), err());
    } finally {
      process.destroyForcibly();
    }
  }

  Run run(String... flags) throws IOException, InterruptedException {
    return await(start(flags));
  }

  String err() throws IOException {
    return Files.readString(folder.resolve("stderr"));
  }

  Path out() {
    return folder.resolve("out");
  }

  Path out(String name) {
    return out().resolve(name);
  }

  List<JsonObject> results() throws IOException {
    return Files.readAllLines(out("results.jsonl")).stream().map(JsonReader::readObject).toList();
  }

  List<String> column(String member) throws IOException {
    return results().stream().map(row -> row.text(member)).toList();
  }
}
