package dev.colophon.e2e;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.colophon.testing.Run;
import dev.colophon.testing.Samples;
import dev.colophon.testing.Shared;
import java.io.IOException;
import java.io.InputStream;
import java.lang.module.ModuleFinder;
import java.net.HttpURLConnection;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * What the README's install command makes, as another project meets it. The command runs in a copy
 * of the sources, which is gone before anything uses its jars.
 */
class InstallTest {
  private static final Set<String> NOT_SOURCES =
      Set.of(".git", ".tools", "target", "node_modules", "colophon-home");
  private static final Pattern MARKER =
      Pattern.compile("(?m)(?://|<!--) (\\S+\\.md): (.*?)( -->)?$");

  @TempDir static Path folder;

  private static OwnRepository repository;
  private static Path jar;
  private static Demo demo;

  /** It may have to wait for Maven's plugins. */
  @BeforeAll
  @Timeout(900)
  static void install() throws Exception {
    repository = new OwnRepository(folder.resolve("repository"));
    Path checkout = copy(Shared.ROOT, folder.resolve("checkout"));
    repository.maven(checkout, example("README.md", "mvn ").substring("mvn ".length()).strip());
    jar = Files.move(checkout.resolve("cli/target/colophon.jar"), folder.resolve("colophon.jar"));
    assertThat(Run.of(folder, List.of("rm", "-r", "checkout")).exit()).isZero();

    demo = new Demo(jar, folder);
    Path consumer =
        copy(Shared.ROOT.resolve("e2e-tests/src/test/consumer"), folder.resolve("consumer"));
    try (Stream<Path> files = Files.walk(consumer)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        Files.writeString(file, withExamples(Files.readString(file)));
      }
    }
    repository.maven(consumer, "compile");
  }

  @AfterAll
  static void stop() throws IOException {
    if (demo != null) {
      demo.close();
    }
    repository.close();
  }

  @ParameterizedTest
  @CsvSource({
    "verifier-core, dev.colophon, Verifier, Checker",
    "servlet-filter, dev.colophon.servlet, ColophonFilter, SiteAccess",
    "javalin-publisher, dev.colophon.javalin, ColophonPlugin, Publisher"
  })
  void aLibraryHasAModuleNameSourcesAndJavadocOfItsApiAlone(
      String module, String name, String supported, String internal) throws IOException {
    assertThat(ModuleFinder.of(repository.installed(module, ".jar")).find(name)).isPresent();
    String api = name.replace('.', '/') + '/';
    assertThat(entries(repository.installed(module, "-sources.jar")))
        .contains(api + supported + ".java")
        .anyMatch(entry -> entry.endsWith('/' + internal + ".java"));
    assertThat(entries(repository.installed(module, "-javadoc.jar")))
        .filteredOn(entry -> entry.startsWith("dev/") && entry.endsWith(".html"))
        .contains(api + supported + ".html")
        .allMatch(entry -> entry.matches(api + "[^/]+"))
        .noneMatch(entry -> entry.endsWith('/' + internal + ".html"));
  }

  @Test
  void theRunnableJarServesAndChecksItsDemo() throws Exception {
    Run valid = colophon(folder, "verify", demo.url + "media/valid.jpg");
    assertThat(valid.exit()).as(valid.toString()).isZero();
    assertThat(colophon(folder, "verify", demo.url + "media/forged.jpg").exit()).isOne();
    assertThat(get(demo.url + "check.html")).contains("check.js");
    assertThat(get(demo.url + "core/colophon.wasm")).startsWith("\0asm");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aProgramChecksAndSigns(boolean onModulePath, @TempDir Path here) throws Exception {
    Files.write(here.resolve("work.webp"), Samples.picture("lossy.webp"));
    List<String> command = program("reader", onModulePath);
    Files.writeString(
        here.resolve("reasoning.json"),
        Samples.reasoning("studio.example")
            .replace(
                "\"version\"", "\"identity\": {\"founded\": 12345678901234567890}, \"version\""));
    command.addAll(List.of("work.webp", "reasoning.json"));
    Run run = Run.of(here, command);
    assertThat(run.exit()).as(run.toString()).isZero();
    assertThat(run.out())
        .containsPattern("(?m)^arr.*valid")
        .containsPattern("(?m)^arp.*valid")
        .doesNotContain("unverified", "invalid")
        .contains("pHash-v1", "Signed with our key, and unchanged", "arp._arp.studio.example TXT");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aSiteServesItsClaimsAndTheBadge(boolean onModulePath, @TempDir Path here) throws Exception {
    Run init =
        colophon(here, "init", "--domain=studio.localhost", "--entity=Ada", "--about=It prints.");
    assertThat(init.exit()).as(init.toString()).isZero();
    Path log = here.resolve("log");
    Process site =
        new ProcessBuilder(program("site", onModulePath))
            .directory(here.toFile())
            .redirectError(log.toFile())
            .start();
    try {
      String port = site.inputReader().readLine();
      assertThat(port).as(Files.readString(log)).containsOnlyDigits();
      String documents = "http://studio.localhost:" + port + "/.well-known/";
      Run check = colophon(here, "verify", documents + "reasoning.json");
      assertThat(check.exit()).as(check.toString()).isZero();
      assertThat(get(documents + "colophon/badge.js")).startsWith("export * from");
    } finally {
      site.destroy();
      site.waitFor();
    }
  }

  private static Run colophon(Path here, Object... arguments) throws Exception {
    return Run.of(here, Colophon.commandOf(jar, arguments));
  }

  private static List<String> program(String name, boolean onModulePath) throws IOException {
    String path = Files.readString(folder.resolve("consumer/" + name + "/target/path")).strip();
    String module = "example." + name;
    List<String> command = new ArrayList<>(List.of(Colophon.JAVA, "-Djava.awt.headless=true"));
    // The manual's examples name sites. With a hosts file, the JDK asks no resolver about them.
    Path hosts = Files.writeString(folder.resolve("hosts"), "127.0.0.1 localhost\n");
    command.add("-Djdk.net.hosts.file=" + hosts);
    command.addAll(
        onModulePath
            ? List.of(
                "--module-path=" + path,
                "--add-modules=ALL-MODULE-PATH,ALL-DEFAULT",
                "--module=" + module + '/' + module + ".Main")
            : List.of("--class-path=" + path, module + ".Main"));
    return command;
  }

  /** Asks the server as a proxy, or the JDK would ask the system's resolver for its name. */
  private static String get(String url) throws IOException {
    URI uri = URI.create(url);
    InetSocketAddress server =
        new InetSocketAddress(InetAddress.getLoopbackAddress(), uri.getPort());
    HttpURLConnection connection =
        (HttpURLConnection) uri.toURL().openConnection(new Proxy(Proxy.Type.HTTP, server));
    connection.setInstanceFollowRedirects(false);
    try (InputStream in = connection.getInputStream()) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }

  private static List<String> entries(Path archive) throws IOException {
    try (ZipFile zip = new ZipFile(archive.toFile())) {
      return zip.stream().map(ZipEntry::getName).toList();
    }
  }

  private static String withExamples(String source) throws IOException {
    String filled = source;
    for (MatchResult marker : MARKER.matcher(source).results().toList()) {
      filled = filled.replace(marker.group(), example(marker.group(1), marker.group(2)));
    }
    return filled.replace("http://studio.localhost:8420/", demo.url);
  }

  private static String example(String page, String beginning) throws IOException {
    Matcher block =
        Pattern.compile("(?s)```\\w+\n(" + Pattern.quote(beginning) + ".*?)```")
            .matcher(Files.readString(Shared.ROOT.resolve(page)));
    assertThat(block.find()).as(page + " has an example that begins " + beginning).isTrue();
    return block.group(1);
  }

  private static Path copy(Path from, Path to) throws IOException {
    Files.copy(from, to);
    if (Files.isDirectory(from)) {
      try (Stream<Path> children = Files.list(from)) {
        for (Path child : children.toList()) {
          if (!NOT_SOURCES.contains(child.getFileName().toString())) {
            copy(child, to.resolve(child.getFileName()));
          }
        }
      }
    }
    return to;
  }
}
