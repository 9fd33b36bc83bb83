package dev.colophon;

import static org.assertj.core.api.Assertions.assertThat;

import dev.colophon.testing.Run;
import dev.colophon.testing.Shared;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The examples in the documentation compile, those that need no network run, and the tests, pages
 * and headings that it names exist.
 */
class DocsTest {
  private static final String PROGRAM =
      """
      import dev.colophon.*;
      import dev.colophon.testing.Samples;
      import java.net.URI;
      import java.nio.file.*;
      import java.time.Instant;
      import java.util.List;
      public class Example {
        static void online() {
          %s
        }

        public static void main(String[] args) throws Exception {
          SigningKey arrKey = Samples.ARR_KEY, aioSchemaKey = Samples.AIOSCHEMA_KEY, arpKey = Samples.ARP_KEY;
          SigningKey peacKey = SigningKey.generate();
          String publicKey = arrKey.publicKey();
          byte[] original = Samples.picture("rgb.jpg");
          byte[] reasoning = Samples.reasoning("studio.example").getBytes();
          Path picture = Files.write(Path.of("picture"), FileSigner.builder().arr(arrKey).build().sign(original, Statement.NONE).bytes());
          %s
        }
      }
      """;

  private static String examples(String page, String language) throws IOException {
    return Pattern.compile("(?s)```" + language + "\n(.*?)```")
        .matcher(Files.readString(Shared.ROOT.resolve(page)))
        .results()
        .map(block -> block.group(1))
        .collect(Collectors.joining());
  }

  @Test
  void theJavaExamples(@TempDir Path folder) throws Exception {
    Files.writeString(
        folder.resolve("Example.java"),
        PROGRAM.formatted(
            examples("README.md", "java"),
            examples("docs/libraries.md", "java")
                + examples("docs/arr.md", "java")
                + examples("docs/peac.md", "java")));
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    Run run =
        Run.of(folder, List.of(java, "-cp", System.getProperty("java.class.path"), "Example.java"));
    assertThat(run.out())
        .as(run.err())
        .contains(
            "Signed with our key, and unchanged",
            "arp._arp.studio.example TXT v=ARP1",
            "arr.attestation.signed",
            "peac_attribution");
  }

  @Test
  void everyTestThatTheSecurityPageNamesExists() throws IOException {
    List<Path> sources = new ArrayList<>();
    for (String module : List.of("verifier-core", "cli", "e2e-tests")) {
      try (Stream<Path> files = Files.walk(Shared.ROOT.resolve(module + "/src/test/java"))) {
        files.forEach(sources::add);
      }
    }
    List<MatchResult> named =
        Pattern.compile("(\\w+Test)\\.(\\w+)")
            .matcher(Files.readString(Shared.ROOT.resolve("docs/security.md")))
            .results()
            .toList();
    assertThat(named).isNotEmpty();
    for (MatchResult test : named) {
      StringBuilder code = new StringBuilder();
      for (Path source : sources) {
        code.append(source.endsWith(test.group(1) + ".java") ? Files.readString(source) : "");
      }
      Pattern method = Pattern.compile("(void|Stream<DynamicTest>)\\s+" + test.group(2) + "\\(");
      assertThat(method.matcher(code).find()).as(test.group() + " exists").isTrue();
    }
  }

  @Test
  void everyLinkLeadsToItsFileAndHeading() throws IOException {
    List<Path> pages = new ArrayList<>(List.of(Shared.ROOT.resolve("README.md")));
    try (Stream<Path> files = Files.list(Shared.ROOT.resolve("docs"))) {
      files.filter(file -> file.toString().endsWith(".md")).forEach(pages::add);
    }
    Pattern local = Pattern.compile("\\]\\((?!https?:)([^)#]*)(?:#([^)]*))?\\)");
    List<Path> reached = new ArrayList<>();
    for (Path page : pages) {
      for (MatchResult link : local.matcher(Files.readString(page)).results().toList()) {
        Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
        String where = page.getFileName() + ": " + link.group();
        assertThat(target).as(where).exists();
        if (link.group(2) != null) {
          assertThat(anchors(target)).as(where).contains(link.group(2));
        }
        reached.add(target.normalize());
      }
    }
    assertThat(reached).containsAll(pages.subList(1, pages.size()));
  }

  private static List<String> anchors(Path page) throws IOException {
    return Files.readAllLines(page).stream()
        .filter(line -> line.matches("#+ .*"))
        .map(
            line -> line.toLowerCase(Locale.ROOT).replaceAll("^#+ |[^\\w -]", "").replace(' ', '-'))
        .toList();
  }

  @Test
  void theEvidenceExample(@TempDir Path folder) throws IOException {
    try (Verifier verifier = Verifier.create()) {
      Report report =
          verifier.replay(
              Files.writeString(folder.resolve("evidence"), examples("docs/formats.md", "json")));
      assertThat(report.warnings()).singleElement().asString().contains("poem.txt.arr");
    }
  }
}
