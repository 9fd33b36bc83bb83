package dev.colophon.e2e;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.google.gson.Gson;
import com.microsoft.playwright.Page;
import dev.colophon.Attribution;
import dev.colophon.AttributionSigner;
import dev.colophon.FileSigner;
import dev.colophon.ReasoningSigner;
import dev.colophon.Statement;
import dev.colophon.aioschema.ManifestWriter;
import dev.colophon.crypto.PrivateKey;
import dev.colophon.json.JsonReader;
import dev.colophon.testing.LoopbackSite;
import dev.colophon.testing.Run;
import dev.colophon.testing.Samples;
import dev.colophon.testing.Shared;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The tarball, installed in an empty folder, as an agent's author meets it. */
class PackageTest {
  private static final Path GUIDE = Shared.ROOT.resolve("docs/agents.md");
  private static final Pattern EXAMPLE =
      Pattern.compile("(?s)```(js|ts|html)\n(.*?)```(?:\n\n```text\n(.*?)```)?");

  @TempDir static Path project;

  private static Demo demo;
  private static LoopbackSite site;
  private static Chromium browser;

  @BeforeAll
  static void install() throws Exception {
    String tarball =
        Pattern.compile("npm install path/to/(.*)")
            .matcher(Files.readString(GUIDE))
            .results()
            .findFirst()
            .orElseThrow()
            .group(1);
    Files.writeString(project.resolve("package.json"), "{\"type\": \"module\"}");
    succeed(
        Shared.program("npm"),
        "install --offline --no-audit --no-fund --no-update-notifier",
        Shared.ROOT.resolve(tarball).toString());
    demo = new Demo();
    site = new LoopbackSite();
    WasmPackage.servePackage(site, project.resolve("node_modules/colophon"));
    site.serve("/", "text/html", "<!doctype html>");
    browser = Chromium.plain();
  }

  @AfterAll
  static void stop() {
    if (demo != null) {
      demo.close();
      site.close();
    }
    if (browser != null) {
      browser.close();
    }
  }

  private static void succeed(String program, String words, String... more) throws Exception {
    List<String> command = new ArrayList<>(List.of(program));
    command.addAll(List.of(words.split(" ")));
    command.addAll(List.of(more));
    Run run = Run.of(project, command);
    assertThat(run.exit()).as(run.toString()).isZero();
  }

  @Test
  void itWorksInNode() throws Exception {
    String keytool = Path.of(Colophon.JAVA).resolveSibling("keytool").toString();
    String store = " -keystore site.p12 -storepass password";
    succeed(
        keytool, "-genkeypair -keyalg EC -dname CN=studio.test -ext san=dns:studio.test" + store);
    succeed(keytool, "-exportcert -rfc -file site.pem" + store);
    Files.copy(Node.SCRIPTS.resolve("package.test.js"), project.resolve("package.test.js"));
    try (LoopbackSite resolver = new LoopbackSite()) {
      writeFixtures(resolver);
      assertThat(Node.output(project, "--test-reporter=tap", "package.test.js"))
          .containsPattern("# pass [1-9]")
          .contains("# fail 0");
    }
  }

  private static void writeFixtures(LoopbackSite resolver) throws IOException {
    FileSigner signer = Samples.signer().build();
    byte[] picture = Samples.picture("rgb.jpg");
    URI named = URI.create(resolver.origin("keys.test").replace("http:", "https:"));
    Files.write(project.resolve("work.jpg"), signer.sign(picture, Statement.NONE).bytes());
    Files.write(
        project.resolve("names-a-site.jpg"),
        Samples.signer().site(named).build().sign(picture, Statement.NONE).bytes());
    ReasoningSigner arp = new ReasoningSigner(Samples.ARP_KEY);
    resolver.record(arp.recordName("studio.test"), "TXT", '"' + arp.recordValue() + '"');
    Map<String, Object> given = new HashMap<>();
    given.put("demo", demo.url);
    given.put("at", Samples.NOW.toString());
    given.put("key", Samples.ARR_KEY.publicKey());
    given.put("keyDocuments", signer.keyDocuments());
    Map<String, String> poem =
        signer.signBeside("A poem.".getBytes(UTF_8), Statement.NONE).sidecars();
    given.put("poemSidecar", poem.get(".arr"));
    given.put(
        "anchored",
        new ManifestWriter(new PrivateKey(Samples.seed(2)))
            .anchored(JsonReader.readObject(poem.get(".aios.json")), "log")
            .toString());
    given.put(
        "citing",
        Stream.of("jti:a", "jti:b", "jti:c", Samples.SITE + "/r")
            .collect(toMap(reference -> reference, PackageTest::citing)));
    given.put("reasoning", arp.sign(Samples.reasoning("studio.test").getBytes(UTF_8), Samples.NOW));
    given.put("recordName", arp.recordName("studio.test"));
    given.put("record", arp.recordValue());
    given.put("doh", resolver.resolver());
    Files.writeString(project.resolve("given.json"), new Gson().toJson(given));
  }

  private static String citing(String reference) {
    Attribution.Source source = Attribution.Source.of(reference, Attribution.Usage.RAG_CONTEXT);
    return new AttributionSigner(Samples.ARR_KEY, URI.create(Samples.SITE))
        .sign(Attribution.of(Attribution.Derivation.RAG, List.of(source)), Samples.NOW)
        .jws();
  }

  @ParameterizedTest
  @ValueSource(strings = {"20.19.0", "22.21.0"})
  void anOlderNodeIsToldSo(String version) throws Exception {
    String script =
        """
        Object.defineProperty(process.versions, "node", {value: "%s"});
        import("colophon").then(({verify}) => verify(new Blob([]))).catch(e => console.log(e.message));
        """;
    assertThat(Node.output(project, "--eval", script.formatted(version)))
        .isEqualTo("Colophon needs Node 24 or later, and this is Node " + version + ".\n");
  }

  /** Older ones must get far enough through the scripts to say so. */
  @Test
  void theSystemsOwnNodeRunsItOrIsToldWhyNot() throws Exception {
    String node = Shared.program("node");
    String version = Run.of(project, List.of(node, "--print", "process.versions.node")).out();
    String script =
        "import('colophon').then(({verify}) => verify(new Uint8Array(1)))"
            + ".then(({kind}) => kind, ({message}) => message).then(console.log)";
    assertThat(Run.of(project, List.of(node, "--eval", script)).out().strip())
        .isEqualTo(
            Integer.parseInt(version.substring(0, version.indexOf('.'))) >= 24
                ? "file"
                : "Colophon needs Node 24 or later, and this is Node " + version.strip() + ".");
  }

  @Test
  void theDeclarationsServeAProjectForNodeAndOneForBrowsers() throws Exception {
    Files.copy(Node.SCRIPTS.resolve("consumer.ts"), project.resolve("consumer.ts"));
    compile("consumer.ts", "es2023", "node");
    Files.writeString(
        project.resolve("page.ts"),
        """
        import "colophon/badge";
        import { verify } from "colophon";
        document.createElement("colophon-badge").report = await verify(await fetch("/"), { fetch });
        // @ts-expect-error
        document.createElement("colophon-badge").report = "valid";
        """);
    compile("page.ts", "es2023,dom", "");
  }

  private static void compile(String file, String libraries, String types) throws Exception {
    Node.output(
        project,
        Node.MODULES.resolve("typescript/bin/tsc"),
        "--noEmit",
        "--strict",
        "--exactOptionalPropertyTypes",
        "--module",
        "nodenext",
        "--lib",
        libraries,
        "--typeRoots",
        Node.MODULES.resolve("@types"),
        "--types",
        types,
        file);
  }

  /** Runs a script, with the installed package as {@code verify}, in a new page. */
  private static Object inPage(String path, String script, Object given) {
    try (Page page = browser.open(site.origin("agent.localhost") + path)) {
      return page.evaluate(
          "async given => { const {verify} = await import('/lib/colophon.js'); " + script + " }",
          given);
    }
  }

  @Test
  void aPageOnAnotherOriginVerifiesTheDemo() {
    Map<String, String> files = new HashMap<>();
    Demo.BADGES.forEach((file, name) -> files.put(demo.url + "media/" + file, name));
    String script =
        """
        const names = {};
        for (const url of given) {
          const {claims, lead, warnings} = await verify(url);
          const {status, headline} = claims[lead.resource];
          names[url] = `Colophon: ${status}. ${headline}${warnings}`;
        }
        return names;
        """;
    assertThat(inPage("/", script, List.copyOf(files.keySet()))).isEqualTo(files);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          verify(given + "/closed")                     | does not send the header Access-Control-Allow-Origin
          verify("/leaves")                             | does not send the header Access-Control-Allow-Origin
          verify(await fetch(given, {mode: "no-cors"}), {url: given}) | does not send the header Access-Control-Allow-Origin
          verify(given + "/closed", {fetch})            | the connection failed, or the site does not allow
          verify(given + "/dead")                       | the connection failed, or the site does not allow
          verify("/dead")                               | the connection failed.
          """)
  void aRefusalIsToldFromAFailure(String call, String cause) {
    String other = site.origin("closed.localhost");
    site.serve("/closed", "text/plain", "No CORS here.")
        .redirect("/leaves", other + "/closed")
        .on("/dead", exchange -> {});
    assertThat((String) inPage("/", "return (await " + call + ").error;", other)).contains(cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          /        | WebAssembly.validate = () => false; | WasmGC
          /        | delete globalThis.WebAssembly;      | WasmGC
          /no-wasm | ;                                   | wasm-unsafe-eval
          """)
  void aBrowserThatCannotRunItIsToldWhy(String path, String handicap, String cause) {
    site.serve("/no-wasm", "text/html", "<p>", "Content-Security-Policy", "script-src 'self'");
    assertThat((String) inPage(path, handicap + "return verify('/').catch(e => e.message);", null))
        .contains(cause);
  }

  @TestFactory
  Stream<DynamicTest> theGuidesExamplesPrintWhatItSays() throws IOException {
    String origin = demo.url.replaceAll("/$", "");
    String guide = Files.readString(GUIDE).replace("http://studio.localhost:8420", origin);
    List<MatchResult> examples = EXAMPLE.matcher(guide).results().toList();
    assertThat(examples).extracting(example -> example.group(1)).contains("js", "ts", "html");
    return examples.stream()
        .map(
            example ->
                dynamicTest(
                    example.group(1) + " at " + example.start(),
                    () -> runExample(example.group(1), example.group(2), example.group(3))));
  }

  private static void runExample(String language, String code, String printed) throws Exception {
    if (language.equals("html")) {
      site.serve("/example", "text/html", "<!doctype html>" + code);
      try (Page page = browser.open(site.origin("agent.localhost") + "/example")) {
        Expect.that(page.locator("output, button")).hasText(printed.strip());
      }
      return;
    }
    String file = "example." + language;
    Files.writeString(project.resolve(file), code);
    if (language.equals("ts")) {
      compile(file, "es2023", "node");
    }
    assertThat(Node.output(project, file)).isEqualTo(printed);
  }
}
