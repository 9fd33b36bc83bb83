package dev.colophon.e2e;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import dev.colophon.FileSigner;
import dev.colophon.ReasoningSigner;
import dev.colophon.Statement;
import dev.colophon.arp.Arp;
import dev.colophon.crypto.HashAlgorithm;
import dev.colophon.e2e.filter.Visitor;
import dev.colophon.servlet.Site;
import dev.colophon.testing.LoopbackSite;
import dev.colophon.testing.Run;
import dev.colophon.testing.Samples;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code init}, {@code serve}, {@code sign}, {@code rotate} and {@code doctor}, as processes. */
class SiteCommandsTest {
  private static final String PAGE = "<!doctype html><title>Home</title><img src=work.jpg>";

  @TempDir Path folder;
  private Process server;

  @AfterEach
  void stop() {
    if (server != null) {
      server.destroy();
    }
  }

  private Run run(Object... arguments) throws Exception {
    return Colophon.run(folder, arguments);
  }

  private Run init(String domain) throws Exception {
    Run run =
        run(
            "init",
            "--domain",
            domain,
            "--entity",
            "A studio",
            "--about",
            "It prints.",
            "--ai-training",
            "Disallowed");
    assertThat(run.exit()).as(run.err()).isZero();
    Files.createDirectories(folder.resolve("site"));
    Files.writeString(folder.resolve("site/index.html"), PAGE);
    Files.write(folder.resolve("site/work.jpg"), Samples.picture("rgb.jpg"));
    return run;
  }

  /** Returns the port. */
  private int serve(String directory) throws IOException {
    server =
        new ProcessBuilder(Colophon.command("serve", "--static", directory, "--port", "0"))
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .start();
    String line = server.inputReader().readLine();
    return URI.create(line.substring(line.indexOf("http"))).getPort();
  }

  private static void publish(LoopbackSite dns, Run printed) throws IOException {
    Matcher record = Pattern.compile("  (arp\\S*\\._arp\\S+)\\.  TXT  (.*)").matcher(printed.out());
    assertThat(record.find()).as(printed.out()).isTrue();
    dns.record(record.group(1), "TXT", record.group(2));
  }

  private Map<Path, String> snapshot() throws IOException {
    Map<Path, String> files = new HashMap<>();
    try (Stream<Path> all = Files.walk(folder)) {
      for (Path file : all.filter(Files::isRegularFile).toList()) {
        files.put(
            file,
            Files.getLastModifiedTime(file)
                + HashAlgorithm.SHA256.hash(Files.readAllBytes(file)).hex());
      }
    }
    return files;
  }

  @Test
  void fromInitToASiteThatAnAgentVerifiesUnderCors() throws Exception {
    Run init = init("studio.localhost");
    assertThat(init.out())
        .contains("colophon user add NAME", "colophon serve --static DIR")
        .doesNotContain("PRIVATE");
    String origin = "http://studio.localhost:" + serve("site");
    Run doctor = run("doctor", origin + "/");
    assertThat(doctor.exit()).as(doctor.out()).isZero();
    assertThat(doctor.out())
        .contains("/work.jpg is signed and unchanged", "header, meta, json-ld, robots");

    try (LoopbackSite agent = new LoopbackSite();
        Chromium browser = Chromium.plain()) {
      WasmPackage.serveModule(agent);
      String script =
          "async url => { const r = await colophon.verify(url); return [r.aiTraining,"
              + " ...r.warnings, ...r.claims.map(c => `${c.protocol} ${c.badge}`)].join(); }";
      Page page = browser.open(agent.origin("agent.localhost"));
      assertThat(page.evaluate(script, origin + "/work.jpg"))
          .isEqualTo(
              "disallowed,arr verified,arr verified,aioschema verified,aioschema verified,arp"
                  + " site,atpe site,atpe site");
      assertThat(page.evaluate(script, origin + "/"))
          .isEqualTo("disallowed,aioschema verified,arp site" + ",atpe site".repeat(4));
    }
  }

  @Test
  void initNeverOverwritesAndKeepsKeysPrivate() throws Exception {
    init("studio.test");
    Map<Path, String> before = snapshot();
    Run again = run("init", "--domain", "other.test", "--entity", "B", "--about", "C");
    assertThat(again.exit()).isEqualTo(2);
    assertThat(again.err()).contains("already exists");
    assertThat(snapshot()).isEqualTo(before);
    assertThat(Files.getPosixFilePermissions(folder.resolve("colophon-home/keys/arp.pem")))
        .isEqualTo(PosixFilePermissions.fromString("rw-------"));
  }

  @Test
  void serveKeepsSecretsEvenIfTheyLieInTheFolder(@TempDir Path outside) throws Exception {
    init("studio.localhost");
    Files.writeString(folder.resolve(".env"), "secret");
    Files.createSymbolicLink(
        folder.resolve("site/key.txt"), folder.resolve("colophon-home/keys/arr.pem"));
    Files.createSymbolicLink(
        folder.resolve("site/out.txt"), Files.writeString(outside.resolve("out.txt"), "secret"));
    Visitor visitor = new Visitor("http://127.0.0.1:" + serve("."));
    assertThat(visitor.get("/site/").text()).contains("Home");
    for (String path :
        List.of(
            "/colophon-home/keys/arr.pem",
            "/colophon%2Dhome/keys/arr.pem",
            "/site/../colophon-home/keys/arr.pem",
            "/colophon-home;x/keys/arr.pem",
            "/colophon-home/colophon.json",
            "/.env",
            "/site/key.txt",
            "/site/out.txt")) {
      assertThat(visitor.get(path).status()).as(path).isIn(400, 404);
    }
  }

  @Test
  void signingTwiceChangesNothingAndAnEditIsSignedAnew() throws Exception {
    init("studio.localhost");
    Files.writeString(folder.resolve("site/notes.txt"), "Notes");
    assertThat(run("sign", ".", "--site-root", "site").out()).contains("Signed 3 of 3 files");
    assertThat(folder.resolve("site/.well-known/arr-keys")).exists();
    assertThat(run("verify", "site/work.jpg", "site/index.html", "site/notes.txt").exit()).isZero();
    Map<Path, String> before = snapshot();
    assertThat(run("sign", "site", "--site-root", "site").out()).contains("Signed 0 of 3 files");
    assertThat(snapshot()).isEqualTo(before);

    Path page = folder.resolve("site/index.html");
    Files.writeString(page, Files.readString(page).replace("Home", "Edited"));
    assertThat(run("sign", "site").out()).contains("Signed 1 of 3 files");
    assertThat(run("verify", page).exit()).isZero();
    assertThat(Files.readString(page)).containsOnlyOnce("<script");
  }

  @Test
  void signLeavesOtherPeoplesClaimsAndCanLeaveFilesAlone() throws Exception {
    init("studio.localhost");
    Path theirs = Files.write(folder.resolve("theirs.png"), Samples.picture("rgb.png"));
    String sidecar =
        Samples.signer()
            .clock(Clock.systemUTC())
            .build()
            .signBeside(Samples.picture("rgb.png"), Statement.NONE)
            .sidecars()
            .get(".arr");
    Files.writeString(folder.resolve("theirs.png.arr"), sidecar);
    Run run = run("sign", "theirs.png", "missing.jpg");
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).contains("not this site's", "missing.jpg");
    assertThat(theirs).hasBinaryContent(Samples.picture("rgb.png"));
    assertThat(folder.resolve("theirs.png.arr")).hasContent(sidecar);

    assertThat(run("sign", "--sidecar-only", "site/work.jpg").exit()).isZero();
    assertThat(folder.resolve("site/work.jpg")).hasBinaryContent(Samples.picture("rgb.jpg"));
    assertThat(run("verify", "site/work.jpg").exit()).isZero();
  }

  @Test
  void theOldKeySignsUntilTheNewRecordIsSeen() throws Exception {
    try (LoopbackSite dns = new LoopbackSite()) {
      publish(dns, init("studio.test"));
      Path home = folder.resolve("colophon-home");
      Run first = run("rotate", "--doh", dns.resolver());
      assertThat(run("rotate", "--doh", dns.resolver()).out()).contains("not seen in DNS yet");
      assertThat(Site.fromHome(home).dnsRecords()).containsOnlyKeys("arp._arp.studio.test");

      publish(dns, first);
      assertThat(run("rotate", "--doh", dns.resolver()).out())
          .contains("now signs")
          .containsPattern("Keep the record arp._arp until \\d{4}-");
      Site.fromHome(home)
          .dnsRecords()
          .forEach((name, value) -> assertThat(first.out()).contains(name, value));
      assertThat(home.resolve("keys/arp.pem")).exists();
    }
  }

  @Test
  void theDoctorSaysHowToMendEachFault() throws Exception {
    FileSigner signer = Samples.signer().clock(Clock.systemUTC()).build();
    ReasoningSigner reasoning = new ReasoningSigner(Samples.ARP_KEY);
    byte[] picture = Samples.picture("rgb.jpg");
    try (LoopbackSite site = new LoopbackSite()) {
      site.serve("/", "text/html", PAGE)
          .serve("/work.jpg", "image/jpeg", picture)
          .serve(
              "/work.jpg.arr",
              "application/json",
              signer.sign(picture, Statement.NONE.withLicense("CC0-1.0")).sidecars().get(".arr"))
          .serve(
              Arp.PATH,
              "text/plain",
              reasoning.sign(
                  Samples.reasoning("studio.localhost").getBytes(UTF_8),
                  Instant.now().minus(Duration.ofDays(85))));
      Run run = run("doctor", site.origin("studio.localhost"));
      assertThat(run.exit()).isEqualTo(1);
      assertThat(run.out().replaceAll("\\s+", " "))
          .contains(
              "colophon records prints",
              "Serve it as application/json",
              "Access-Control-Allow-Origin",
              "metadata was stripped");

      site.record("arp._arp.studio.localhost", "TXT", '"' + reasoning.recordValue() + '"');
      assertThat(run("doctor", site.origin("studio.localhost")).out())
          .contains("reasoning.json expires on");
    }
  }

  @Test
  void signReplacesOnlyTheDocumentsThatAreItsOwn() throws Exception {
    init("studio.localhost");
    assertThat(run("sign", "site", "--site-root", "site").exit()).isZero();
    Path payload = folder.resolve("colophon-home/reasoning.json");
    Files.writeString(payload, Files.readString(payload).replace("It prints", "It binds"));
    assertThat(run("sign", "site", "--site-root", "site").exit()).isZero();
    Path published = folder.resolve("site" + Arp.PATH);
    assertThat(published).content().contains("It binds");

    String theirs =
        new ReasoningSigner(Samples.ARP_KEY)
            .sign(Samples.reasoning("studio.localhost").getBytes(UTF_8), Instant.now());
    Files.writeString(published, theirs);
    assertThat(run("sign", "site", "--site-root", "site").err()).contains("is there already");
    assertThat(published).hasContent(theirs);
  }
}
