package dev.colophon.e2e;

import static dev.colophon.testing.LoopbackRegistry.LOOKUP;
import static dev.colophon.testing.LoopbackRegistry.PASSWORD;
import static dev.colophon.testing.LoopbackRegistry.USER;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import dev.colophon.FileSigner;
import dev.colophon.Statement;
import dev.colophon.Verifier;
import dev.colophon.json.JsonObject;
import dev.colophon.json.JsonReader;
import dev.colophon.site.Home;
import dev.colophon.testing.LoopbackRegistry;
import dev.colophon.testing.LoopbackSite;
import dev.colophon.testing.Photos;
import dev.colophon.testing.Run;
import dev.colophon.testing.Samples;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The command and the Wasm module, with a registry that keeps to the server's contract. */
class RegistryClientsTest {
  private static final FileSigner SIGNER = Samples.signer().clock(Clock.systemUTC()).build();
  private static final byte[] ORIGINAL = Photos.draw(1);
  private static final byte[] COPY = Photos.resizedAndStripped(ORIGINAL);
  private static final String MANIFEST =
      SIGNER.signBeside(ORIGINAL, Statement.NONE).sidecars().get(".aios.json");

  @TempDir Path folder;
  private LoopbackRegistry registry;

  @BeforeEach
  void start() throws IOException {
    registry = new LoopbackRegistry();
    Files.write(folder.resolve("copy.jpg"), COPY);
  }

  @AfterEach
  void stop() {
    registry.close();
  }

  private String verifyCopy(Object... flags) throws Exception {
    List<Object> arguments = new ArrayList<>(List.of("verify", "copy.jpg"));
    arguments.addAll(List.of("--registry", registry.url()));
    arguments.addAll(List.of(flags));
    Run run = Colophon.run(folder, arguments.toArray());
    assertThat(run.exit()).as(run.toString()).isEqualTo(3);
    return run.out().replaceAll("\\s+", " ");
  }

  @Test
  void theCommandTellsTheThreeOutcomesApart() throws Exception {
    assertThat(verifyCopy()).contains("has no claim for this file").doesNotContain("Warning");
    registry.register(MANIFEST);
    String found = verifyCopy("--save-evidence", "seen.json");
    assertThat(found).contains("Resembles a signed picture", "did not come with the file");
    registry.answer(LOOKUP, 429, "{}");
    assertThat(verifyCopy()).containsOnlyOnce("could not be searched: the server answered 429");
    assertThat(Colophon.run(folder, "verify", "--replay", "seen.json").out())
        .contains("Resembles a signed picture");
    Run wrong = Colophon.run(folder, "verify", "copy.jpg", "--registry", "ftp://localhost");
    assertThat(wrong.exit()).isEqualTo(2);
    assertThat(wrong.err()).contains("Cannot use --registry", "https URL");
  }

  /** Decoders may differ by a bit or two, and JavaScript orders members in its own way. */
  private static JsonObject comparable(String report) {
    return JsonReader.readObject(report.replaceAll("\"soft_binding_distance\":\\d+,", ""));
  }

  @Test
  void aBrowserGivesTheJvmsReportAndEachReplaysTheOthers() throws Exception {
    registry.registerAs(MANIFEST, MANIFEST.replace("0.5.5", "0.5.6")).register(MANIFEST);
    try (LoopbackSite site = new LoopbackSite().serve("/copy.jpg", "image/jpeg", COPY);
        Chromium browser = Chromium.plain();
        Verifier verifier =
            Verifier.builder().clock(Samples.at(Samples.NOW)).registry(registry.url()).build()) {
      WasmPackage.serveModule(site);
      String origin = site.origin("platform.localhost");
      Path saved = folder.resolve("jvm.json");
      String onJvm = verifier.verify(URI.create(origin + "/copy.jpg"), saved).toJson();
      assertThat(onJvm).contains("\"source\":\"registry\"");

      Page page = browser.open(origin);
      String live =
          """
          async ([registry, at]) => JSON.stringify(await colophon.verify("/copy.jpg",
            {registry: new URL(registry), at, onEvidence: file => globalThis.evidence = file}))\
          """;
      List<String> given = List.of(registry.url().toString(), Samples.NOW.toString());
      Object inWasm = page.evaluate(live, given);
      Object replayedInWasm =
          page.evaluate(
              "async file => JSON.stringify(await colophon.replay(file))", Files.readString(saved));
      String replayedOnJvm =
          verifier.replay(Files.writeString(saved, (String) page.evaluate("evidence"))).toJson();
      for (Object report : List.of(inWasm, replayedInWasm, replayedOnJvm)) {
        assertThat(comparable((String) report)).isEqualTo(comparable(onJvm));
      }
      assertThat(registry.queries).hasSize(2);
    }
  }

  @Test
  void nodeFindsTheVeryBytesAndSaysThatItSoughtNoMore() throws Exception {
    registry.register(MANIFEST);
    Files.write(folder.resolve("original.jpg"), ORIGINAL);
    Path script =
        Files.writeString(
            folder.resolve("recover.mjs"),
            """
            import {readFileSync} from "node:fs";
            import {verify} from "%s";
            for (const name of ["original.jpg", "copy.jpg"]) {
              const {claims, registry} = await verify(readFileSync(name), {registry: "%s"});
              console.log(registry.outcome, claims[0]?.badge, registry.summary);
            }
            """
                .formatted(WasmPackage.SCRIPT, registry.url()));
    assertThat(Node.output(folder, script).lines())
        .satisfiesExactly(
            line -> assertThat(line).startsWith("found similar"),
            line -> assertThat(line).startsWith("none").contains("Only these exact bytes"));
  }

  private Run sign(String password, Object... flags) throws Exception {
    List<String> command =
        new ArrayList<>(List.of("env", "COLOPHON_USER=" + USER, "COLOPHON_PASSWORD=" + password));
    command.addAll(Colophon.command("sign", "copy.jpg"));
    List.of(flags).forEach(flag -> command.add(flag.toString()));
    Run run = Run.of(folder, command);
    assertThat(run.toString()).doesNotContain(PASSWORD, "hunter2");
    return run;
  }

  private void init() throws IOException {
    new Home(folder.resolve("colophon-home"), Map.of())
        .init("studio.localhost", "A studio", "It prints.", null);
  }

  @Test
  void signAnchorsAManifestOnceAndLinksTheNextToIt() throws Exception {
    init();
    assertThat(sign("").out()).contains("Signed 1 of 1");
    assertThat(sign(PASSWORD, "--anchor", registry.url()).out()).contains("Signed 1 of 1");
    assertThat(sign(PASSWORD, "--anchor", registry.url()).out()).contains("Signed 0 of 1");
    assertThat(registry.anchors).hasSize(1);

    sign(PASSWORD, "--anchor", registry.url(), "--intent", "Hills");
    String service = LoopbackRegistry.SERVICE + '=' + registry.url();
    assertThat(
            Colophon.run(folder, "verify", "copy.jpg", "--json", "--anchor-service", service).out())
        .contains("\"anchor_verified\":true", "\"aios-anchor:log:1\",\"status\":\"found\"");
    assertThat(sign("", "--again").err()).contains("Add --anchor for one");
  }

  @Test
  void aWrongCallOrPasswordTouchesNoFile() throws Exception {
    init();
    Object url = registry.url();
    Map<String, Run> runs =
        Map.of(
            "COLOPHON_PASSWORD", sign("", "--anchor", url),
            "refused the user or the password", sign("hunter2", "--anchor", url),
            "without credentials", sign(PASSWORD, "--anchor", "http://ada:hunter2@localhost"),
            "--tsa", sign(PASSWORD, "--anchor", url, "--tsa", url),
            "--fresh-key", sign(PASSWORD, "--anchor", url, "--fresh-key"));
    runs.forEach(
        (cause, run) -> {
          assertThat(run.exit()).isEqualTo(2);
          assertThat(run.err()).contains(cause);
        });
    assertThat(folder.resolve("copy.jpg")).hasBinaryContent(COPY);
    assertThat(folder.resolve("copy.jpg.aios.json")).doesNotExist();
  }
}
