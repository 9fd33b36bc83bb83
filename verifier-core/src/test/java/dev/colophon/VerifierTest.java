package dev.colophon;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.colophon.arp.Arp;
import dev.colophon.testing.LoopbackSite;
import dev.colophon.testing.Samples;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.net.URI;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The JVM host, against real files and a real server on loopback. */
class VerifierTest {
  private static final byte[] PICTURE = Samples.picture("rgb.jpg");

  @TempDir Path folder;
  private LoopbackSite site;
  private String origin;
  private Verifier verifier;

  @BeforeEach
  void start() throws IOException {
    site = new LoopbackSite();
    origin = site.origin("studio.localhost");
    verifier =
        Verifier.builder()
            .clock(Samples.at(Samples.NOW))
            .dnsOverHttps(URI.create(site.resolver()))
            .build();
  }

  @AfterEach
  void stop() {
    verifier.close();
    site.close();
  }

  private void publish(String domain) throws IOException {
    FileSigner signer = Samples.signer().build();
    ReasoningSigner reasoning = new ReasoningSigner(Samples.ARP_KEY);
    site.serveKeys(signer)
        .serve(
            "/my work é.jpg",
            "image/jpeg",
            signer.sign(PICTURE, Statement.NONE).bytes(),
            "Set-Cookie",
            "secret=1")
        .redirect("/latest", "my%20work%20%C3%A9.jpg")
        .serve(
            Arp.PATH,
            "application/json",
            reasoning.sign(Samples.reasoning(domain).getBytes(UTF_8), Samples.NOW))
        .record(reasoning.recordName(domain), "TXT", '"' + reasoning.recordValue() + '"');
  }

  @Test
  void aLocalhostSiteNeedsNoSettingsAndGetsNoCookies() throws IOException {
    publish("studio.localhost");
    try (Verifier plain = Verifier.builder().clock(Samples.at(Samples.NOW)).build()) {
      assertThat(plain.verify(URI.create(origin + "/latest")).claims())
          .extracting(Claim::badge)
          .containsExactly(Badge.VERIFIED, Badge.VERIFIED, Badge.SITE);
    }
    assertThat(site.visits())
        .noneMatch(
            visit ->
                visit.headers().containsKey("Cookie") || visit.headers().containsKey("Referer"));
  }

  @Test
  void aResolverOverHttpsGivesAddressesAndKeysAndTheKeysAreKept() throws IOException {
    publish("studio.test");
    site.record("studio.test", "A", "127.0.0.1");
    URI url = URI.create(site.origin("studio.test") + Arp.PATH);
    assertThat(verifier.verify(url).isProved()).isTrue();

    site.record("arp._arp.studio.test", "CNAME", "gone.test.");
    assertThat(verifier.verify(url).isProved()).isTrue();
  }

  @Test
  void savedEvidenceReplaysToTheSameReportWithoutTheNetwork() throws IOException {
    publish("studio.localhost");
    Path evidence = folder.resolve("evidence.json");
    Report live = verifier.verify(URI.create(origin + "/latest"), evidence);
    site.visits().clear();

    assertThat(live.claims()).hasSize(3);
    assertThat(verifier.replay(evidence).toJson()).isEqualTo(live.toJson());
    assertThat(Files.readString(evidence)).doesNotContain("secret=1");
    Files.write(evidence, Files.readString(evidence).replace("\n", "\r\n").getBytes(UTF_16));
    assertThat(verifier.replay(evidence).toJson()).isEqualTo(live.toJson());
    assertThat(site.visits()).isEmpty();
  }

  @Test
  void fiveRedirectsAreFollowedAndNoMore() {
    site.serve("/0", "text/plain", "end");
    for (int i = 1; i <= 6; i++) {
      site.redirect("/" + i, "/" + (i - 1));
    }
    assertThat(verifier.verify(URI.create(origin + "/5")).error()).isEmpty();
    assertThat(verifier.verify(URI.create(origin + "/6")).error().orElseThrow())
        .contains("5 redirects");
  }

  @Test
  void aUrlNeverLeadsToTheDisk() throws IOException {
    URI file = Files.write(folder.resolve("private.jpg"), PICTURE).toUri();
    site.redirect("/out", file.toString());
    assertThat(verifier.verify(file).error().orElseThrow()).contains("not an http or https URL");
    assertThat(verifier.verify(URI.create(origin + "/out")).error().orElseThrow())
        .contains("may not be followed");
  }

  @Test
  void aPasswordIsNeitherSentNorReported() {
    Report report = verifier.verify(URI.create(origin.replace("//", "//me:hunter2@") + "/"));
    assertThat(report.toJson()).contains("without credentials").doesNotContain("hunter2");
    assertThat(site.visits()).isEmpty();
  }

  @Test
  void anEndlessSidecarIsCutAtTheLimit() {
    site.serve("/w", "text/plain", "A poem.")
        .on(
            "/w.arr",
            exchange -> {
              exchange.sendResponseHeaders(200, 0);
              while (true) {
                exchange
                    .getResponseBody()
                    .write(("{\"attestation\":" + " ".repeat(8191)).getBytes(UTF_8));
              }
            });
    assertThat(verifier.verify(URI.create(origin + "/w")).claims())
        .singleElement()
        .asString()
        .contains("1 MiB");
  }

  @Test
  void aServerThatStallsIsGivenUpOn() {
    site.on(
        "/w",
        exchange -> {
          exchange.sendResponseHeaders(200, 10);
          exchange.getResponseBody().flush();
          LockSupport.parkNanos(TimeUnit.MINUTES.toNanos(1));
        });
    assertThat(verifier.verify(URI.create(origin + "/w")).error().orElseThrow())
        .contains("5 seconds");
  }

  @Test
  void aFileTooLargeForMemoryIsStreamedFromDiskAndFromTheNetwork() throws IOException {
    byte[] large =
        Samples.signer().build().sign(Arrays.copyOf(PICTURE, 17 << 20), Statement.NONE).bytes();
    site.serve("/large", "image/jpeg", large);
    assertThat(verifier.verify(Files.write(folder.resolve("large"), large)).isProved()).isTrue();
    assertThat(verifier.verify(URI.create(origin + "/large")).isProved()).isTrue();
  }

  @Test
  void aFileOverTheLimitIsRefused() throws IOException {
    try (RandomAccessFile sparse = new RandomAccessFile(folder.resolve("huge").toFile(), "rw")) {
      sparse.setLength((2L << 30) + 1);
    }
    assertThat(verifier.verify(folder.resolve("huge")).error().orElseThrow()).contains("2 GiB");
  }

  @Test
  void aMissingLibraryIsNamed() throws Exception {
    URL[] required =
        Stream.of(
                Verifier.class,
                org.bouncycastle.crypto.Digest.class,
                com.fasterxml.jackson.core.JsonParser.class)
            .map(type -> type.getProtectionDomain().getCodeSource().getLocation())
            .toArray(URL[]::new);
    Path file =
        Files.write(
            folder.resolve("work.jpg"),
            Samples.signer()
                .clock(Clock.systemUTC())
                .build()
                .sign(PICTURE, Statement.NONE)
                .bytes());
    try (URLClassLoader bare = new URLClassLoader(required, ClassLoader.getPlatformClassLoader())) {
      Class<?> type = bare.loadClass(Verifier.class.getName());
      try (AutoCloseable alone = (AutoCloseable) type.getMethod("create").invoke(null)) {
        assertThat(type.getMethod("verify", Path.class).invoke(alone, file).toString())
            .contains("\"proved\":true");
        assertThat(type.getMethod("verify", URI.class).invoke(alone, URI.create(origin)).toString())
            .contains("httpclient5");
      }
    }
  }
}
