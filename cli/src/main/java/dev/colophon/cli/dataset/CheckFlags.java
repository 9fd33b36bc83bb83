package dev.colophon.cli.dataset;

import dev.colophon.json.Json;
import dev.colophon.json.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Model.OptionSpec;

/** The flags that decide verdicts, as a summary records them and a resumed run must repeat them. */
final class CheckFlags {
  private CheckFlags() {}

  static JsonObject describe(List<OptionSpec> flags) throws IOException {
    JsonObject described = JsonObject.EMPTY;
    for (OptionSpec flag : flags) {
      Object value = flag.getValue();
      if (!Boolean.FALSE.equals(value)) {
        described = described.with(flag.longestName().substring(2), describe(value));
      }
    }
    return described;
  }

  private static Json describe(Object value) throws IOException {
    Object many = value instanceof Map<?, ?> map ? map.entrySet() : value;
    if (many instanceof Collection<?> values) {
      List<String> texts = new ArrayList<>();
      for (Object one : values) {
        texts.add(text(one));
      }
      return Json.strings(texts.stream().sorted().distinct().toList());
    }
    return value instanceof Boolean ? Json.Literal.TRUE : Json.of(text(value));
  }

  /** A file counts by what it holds. Its path is nobody else's business, and may change. */
  private static String text(Object value) throws IOException {
    if (!(value instanceof Path file)) {
      return value.toString().strip();
    }
    if (!Files.isRegularFile(file)) {
      throw new IOException(
          "With --list, " + file + " must be a file that can be read again, not a pipe.");
    }
    return "sha256:" + Sha256.of(file);
  }
}
