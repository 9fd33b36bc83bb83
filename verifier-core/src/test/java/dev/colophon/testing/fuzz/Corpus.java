package dev.colophon.testing.fuzz;

import dev.colophon.testing.Shared;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;

/** A target's inputs, by name. */
public final class Corpus {
  private static final Path KEPT = Shared.ROOT.resolve("verifier-core/src/test/fuzz");
  private static final Path GROWN = Shared.ROOT.resolve("target/fuzz/corpus");

  private Corpus() {}

  /** The seeds, and the inputs that once showed a fault. */
  public static Map<String, byte[]> fixed(Target target) throws IOException {
    Map<String, byte[]> inputs = new LinkedHashMap<>();
    for (byte[] seed : target.seeds()) {
      inputs.put("seed-" + inputs.size(), seed);
    }
    inputs.putAll(filesIn(KEPT.resolve(target.word())));
    return inputs;
  }

  /** What {@code scripts/fuzz} has gathered here, if it has run. */
  public static Map<String, byte[]> grown(Target target) throws IOException {
    return filesIn(GROWN.resolve(target.word()));
  }

  private static Map<String, byte[]> filesIn(Path folder) throws IOException {
    Map<String, byte[]> inputs = new LinkedHashMap<>();
    if (Files.isDirectory(folder)) {
      try (Stream<Path> files = Files.list(folder)) {
        for (Path file : files.sorted().toList()) {
          inputs.put(file.getFileName().toString(), Files.readAllBytes(file));
        }
      }
    }
    return inputs;
  }

  /** Writes the fixed inputs of the named targets, or of all, where the fuzzer starts from. */
  public static void main(String[] words) throws IOException {
    for (Target target : Target.values()) {
      if (words[0].equals("all") || words[0].equals(target.word())) {
        Path folder = Files.createDirectories(GROWN.resolve(target.word()));
        for (Map.Entry<String, byte[]> input : fixed(target).entrySet()) {
          Files.write(folder.resolve(input.getKey()), input.getValue());
        }
        System.out.println(target.word());
      }
    }
  }
}
