package dev.colophon.servlet;

import static org.assertj.core.api.Assertions.assertThat;

import dev.colophon.json.JsonReader;
import dev.colophon.site.Settings;
import dev.colophon.testing.Run;
import dev.colophon.testing.Shared;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The examples in docs/settings.md work. */
class SettingsDocTest {
  private static final String PROGRAM =
      """
      import dev.colophon.*;
      import dev.colophon.servlet.*;
      import java.nio.file.Path;

      public class Example {
        public static void main(String[] args) {
          SigningKey arrKey = SigningKey.generate(), aioSchemaKey = SigningKey.generate();
          SigningKey arpKey = SigningKey.generate(), atpeKey = SigningKey.generate();
          %s
        }
      }
      """;

  private static String example(String language) throws IOException {
    Matcher block =
        Pattern.compile("(?s)```" + language + "\n(.*?)```")
            .matcher(Files.readString(Shared.ROOT.resolve("docs/settings.md")));
    assertThat(block.find()).isTrue();
    return block.group(1);
  }

  @Test
  void theFile() throws IOException {
    assertThat(Settings.read("example", JsonReader.readObject(example("json"))).policies())
        .hasSize(2);
  }

  @Test
  void theBuilder(@TempDir Path folder) throws Exception {
    Files.writeString(folder.resolve("Example.java"), PROGRAM.formatted(example("java")));
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    Run run =
        Run.of(folder, List.of(java, "-cp", System.getProperty("java.class.path"), "Example.java"));
    assertThat(run.out()).as(run.err()).contains("arp._arp.studio.example=v=ARP1");
  }
}
