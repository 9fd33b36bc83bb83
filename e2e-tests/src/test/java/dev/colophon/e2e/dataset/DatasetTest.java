package dev.colophon.e2e.dataset;

import static dev.colophon.e2e.dataset.Workspace.freely;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.APPEND;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpExchange;
import dev.colophon.FileSigner;
import dev.colophon.ReasoningSigner;
import dev.colophon.SigningKey;
import dev.colophon.Statement;
import dev.colophon.cli.dataset.DatasetAudit;
import dev.colophon.crypto.KeyText;
import dev.colophon.e2e.Colophon;
import dev.colophon.json.JsonObject;
import dev.colophon.json.JsonReader;
import dev.colophon.jvm.PrivateKeyText;
import dev.colophon.testing.LoopbackSite;
import dev.colophon.testing.Run;
import dev.colophon.testing.Samples;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** {@code colophon verify --list}, as a process, against servers on loopback. */
@Timeout(300)
class DatasetTest {
  private final CompletableFuture<Void> release = new CompletableFuture<>();

  @TempDir Path folder;
  private LoopbackSite site;
  private LoopbackSite other;
  private Workspace work;

  @BeforeEach
  void serve() throws IOException {
    site = new LoopbackSite();
    other = new LoopbackSite();
    work = new Workspace(folder, other);
  }

  @AfterEach
  void stop() {
    release.complete(null);
    site.close();
    other.close();
  }

  private String url(String path) {
    return site.origin("studio.localhost") + path;
  }

  /** Serves that many plain files, and returns their URLs. */
  private static List<String> files(LoopbackSite server, String host, int count) {
    return IntStream.range(0, count)
        .mapToObj(i -> server.serve("/" + i, "text/plain", "A poem.").origin(host) + "/" + i)
        .toList();
  }

  private static void answer(HttpExchange exchange, int status) throws IOException {
    exchange.sendResponseHeaders(status, -1);
  }

  private int visits(String path) {
    return Collections.frequency(site.paths(), path);
  }

  /** RFC 9162 section 2.1.1, word for word. */
  private static byte[] root(List<String> lines) throws Exception {
    MessageDigest digest = MessageDigest.getInstance("SHA-256");
    if (lines.size() == 1) {
      return digest.digest(("\0" + lines.get(0)).getBytes(UTF_8));
    }
    int split = Integer.highestOneBit(lines.size() - 1);
    digest.update((byte) 1);
    digest.update(root(lines.subList(0, split)));
    return digest.digest(root(lines.subList(split, lines.size())));
  }

  @Test
  void aSpreadsheetBecomesResultsAndASignedSummary() throws Exception {
    FileSigner signer = Samples.signer().build();
    ReasoningSigner reasoning = new ReasoningSigner(Samples.ARP_KEY);
    byte[] picture = signer.sign(Samples.picture("rgb.jpg"), Statement.NONE).bytes();
    site.serveKeys(signer)
        .serve("/a.jpg", "image/jpeg", picture)
        .serve("/b.jpg", "image/jpeg", picture)
        .serve("/plain.txt", "text/plain", "A poem.")
        .serve(
            "/.well-known/reasoning.json",
            "application/json",
            reasoning.sign(Samples.reasoning("studio.localhost").getBytes(UTF_8), Samples.NOW))
        .record("arp._arp.studio.localhost", "TXT", '"' + reasoning.recordValue() + '"');
    List<String> urls =
        List.of(
            url("/a.jpg"),
            "=1+1",
            url("/plain.txt"),
            url("/gone"),
            url("/b.jpg"),
            url("/a.jpg"),
            folder.resolve("list.csv").toUri().toString());
    work.list(
        Stream.concat(Stream.of("\uFEFFName;URL"), urls.stream().map(url -> "x;" + url)).toList());

    Run run = work.run(freely());

    assertThat(run.exit()).as(run.toString()).isEqualTo(2);
    assertThat(run.err()).contains("semicolon-separated, column 2", "Checked 4 of 4");
    assertThat(work.column("url")).isEqualTo(urls);
    assertThat(work.column("outcome"))
        .containsExactly(
            "proved", "bad-row", "unproved", "unreadable", "proved", "proved", "bad-row");
    assertThat(site.paths())
        .contains(
            "/robots.txt", "/.well-known/arr-keys", "/.well-known/reasoning.json", "/dns-query");
    assertThat(
            site.visits().stream()
                .map(LoopbackSite.Visit::path)
                .filter(path -> !path.equals("/dns-query")))
        .doesNotHaveDuplicates();
    assertThat(visits("/dns-query")).as("the key's record and the policy's").isLessThanOrEqualTo(2);
    assertThat(work.results().get(0).object("report").toString())
        .isEqualTo(
            Colophon.run(
                    folder,
                    "verify",
                    "--json",
                    "--at=" + Samples.NOW,
                    "--doh",
                    other.resolver(),
                    url("/a.jpg"))
                .out()
                .strip());
    assertThat(Files.readAllLines(work.out("results.csv")).get(2)).startsWith("2,3,'=1+1,bad-row,");

    JsonObject summary = JsonReader.readObject(Files.readString(work.out("summary.json")));
    HexFormat hex = HexFormat.of();
    assertThat(summary.text("merkleRoot"))
        .isEqualTo(hex.formatHex(root(Files.readAllLines(work.out("results.jsonl")))));
    assertThat(summary.object("list").text("sha256"))
        .isEqualTo(
            hex.formatHex(
                MessageDigest.getInstance("SHA-256")
                    .digest(Files.readAllBytes(folder.resolve("list.csv")))));
    assertThat(summary.object("counts").object("outcomes").integer("proved")).isEqualTo(3);

    Path keyFile = folder.resolve("settings/colophon/dataset-key.pem");
    SigningKey key = SigningKey.fromPem(Files.readString(keyFile));
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(keyFile)))
        .isEqualTo("rw-------");
    assertThat(run.out()).contains(key.fingerprint(), keyFile.toString());
    assertThat(DatasetAudit.of(work.out(), KeyText.parse(key.publicKey())).problems()).isEmpty();
  }

  @Test
  void theAuditNoticesEveryChange() throws Exception {
    String pem = PrivateKeyText.generate();
    Files.writeString(folder.resolve("key.pem"), pem);
    work.list(files(site, "studio.localhost", 3));
    work.run(freely("--signing-key=key.pem"));
    DatasetAudit sound = DatasetAudit.of(work.out(), null);
    assertThat(Colophon.run(work.out(), "audit", ".").out())
        .contains(sound.merkleRoot(), sound.signer());
    assertThat(sound.problems()).isEmpty();
    assertThat(sound.signer()).isEqualTo(SigningKey.fromPem(pem).fingerprint());

    assertThat(DatasetAudit.of(work.out(), KeyText.parse(Samples.ARR_KEY.publicKey())).problems())
        .singleElement()
        .asString()
        .contains("not " + Samples.ARR_KEY.fingerprint());
    assertThat(
            problemsAfter("results.jsonl", text -> text.replace("\"claims\":[]", "\"claims\":[1]")))
        .contains("Merkle root");
    assertThat(problemsAfter("results.jsonl", text -> text.substring(text.indexOf('\n') + 1)))
        .contains("Line 1", "Merkle root", "counts");
    assertThat(problemsAfter("results.jsonl", text -> text + "{}")).contains("middle of a line");
    assertThat(problemsAfter("results.csv", text -> text.replace("unproved", "proved")))
        .contains("results.csv");
    assertThat(problemsAfter("summary.json", text -> text.replace("list.csv", "best.csv")))
        .contains("signature");
  }

  private String problemsAfter(String name, UnaryOperator<String> edit) throws Exception {
    String before = Files.readString(work.out(name));
    Files.writeString(work.out(name), edit.apply(before));
    List<String> problems = DatasetAudit.of(work.out(), null).problems();
    assertThat(Colophon.run(work.out(), "audit", ".").exit()).isEqualTo(1);
    Files.writeString(work.out(name), before);
    return problems.toString();
  }

  @Test
  void aHostHasFewRequestsAtOnceAndDoesNotHoldUpTheNext() throws Exception {
    AtomicInteger open = new AtomicInteger();
    AtomicInteger most = new AtomicInteger();
    List<String> urls = new ArrayList<>(files(site, "slow.localhost", 100));
    for (int i = 0; i < 100; i++) {
      for (String suffix : List.of("", ".arr", ".aios.json")) {
        site.on(
            "/" + i + suffix,
            exchange -> {
              most.accumulateAndGet(open.incrementAndGet(), Math::max);
              release.join();
              // The slower an answer, the surer that too many requests would overlap.
              LockSupport.parkNanos(2_000_000);
              open.decrementAndGet();
              answer(exchange, suffix.isEmpty() ? 200 : 404);
            });
      }
    }
    urls.addAll(files(other, "quick.localhost", 5));
    other.on(
        "/4",
        exchange -> {
          release.complete(null);
          answer(exchange, 200);
        });
    work.list(urls);

    work.run(freely("--jobs=4"));

    assertThat(work.column("outcome")).hasSize(105).containsOnly("unproved");
    assertThat(work.column("url")).isEqualTo(urls);
    assertThat(most.get()).isBetween(1, 2);
    assertThat(site.paths()).hasSize(303).doesNotHaveDuplicates();
  }

  @Test
  void aBusyHostIsAskedAgainOrLeftAloneUntilARetry() throws Exception {
    List<String> urls = new ArrayList<>(files(site, "studio.localhost", 4));
    site.on("/0", exchange -> answer(exchange, visits("/0") == 1 ? 503 : 200));
    site.on(
        "/2",
        exchange -> {
          exchange.getResponseHeaders().set("Retry-After", "3600");
          answer(exchange, visits("/2") == 1 ? 429 : 200);
        });
    work.list(urls);

    assertThat(work.run(freely("--per-host=1")).out()).contains("2 rows met trouble", "--retry");
    assertThat(work.column("outcome"))
        .containsExactly("unproved", "unproved", "unreadable", "unreadable");
    assertThat(Stream.of("/0", "/1", "/2", "/3").map(this::visits)).containsExactly(2, 1, 1, 0);

    assertThat(work.run(freely("--retry")).exit()).isEqualTo(3);
    assertThat(Stream.of("/0", "/1", "/2", "/3").map(this::visits)).containsExactly(2, 1, 2, 1);
    assertThat(DatasetAudit.of(work.out(), null).problems()).isEmpty();
  }

  @Test
  void errorPagesDoNotCostConnections() throws Exception {
    Set<Integer> ports = ConcurrentHashMap.newKeySet();
    work.list(files(site, "studio.localhost", 5));
    for (int i = 0; i < 5; i++) {
      site.on(
          "/" + i + ".arr",
          exchange -> {
            ports.add(exchange.getRemoteAddress().getPort());
            exchange.sendResponseHeaders(404, 0);
            exchange.getResponseBody().write("Not here.".getBytes(UTF_8));
          });
    }
    work.run(freely("--per-host=1"));
    assertThat(ports).hasSize(1);
  }

  @Test
  void aRateLimitOnRobotsIsNotTakenForItsAbsence() throws Exception {
    work.list(files(site, "studio.localhost", 2));
    site.on("/robots.txt", exchange -> answer(exchange, 429));
    work.run(freely());
    assertThat(work.results())
        .hasSize(2)
        .allSatisfy(
            row -> {
              assertThat(row.isTrue("retry")).isTrue();
              assertThat(row.text("detail")).contains("robots.txt", "fewer requests");
            });
    assertThat(visits("/robots.txt")).isEqualTo(3);
  }

  /** Starts a run of ten files, and returns while the server holds back the sixth. */
  private Process startAndHold() throws Exception {
    CountDownLatch held = new CountDownLatch(1);
    work.list(files(site, "studio.localhost", 10));
    site.on(
        "/5",
        exchange -> {
          held.countDown();
          release.join();
          answer(exchange, 200);
        });
    Process process = work.start(freely("--per-host=1"));
    held.await();
    return process;
  }

  private List<Integer> visitsOfTen() {
    return IntStream.range(0, 10).mapToObj(i -> visits("/" + i)).toList();
  }

  @Test
  void aKilledRunGoesOnPastATornLine() throws Exception {
    startAndHold().destroyForcibly().waitFor();
    release.complete(null);
    assertThat(work.out("results.jsonl")).doesNotExist();
    Path journal = work.out("checks.journal");
    Files.writeString(journal, Files.readAllLines(journal).get(1).substring(0, 100), APPEND);

    assertThat(work.run(freely()).err()).contains("5 URLs to check");
    assertThat(work.column("outcome")).hasSize(10).containsOnly("unproved");
    assertThat(visitsOfTen()).containsExactly(1, 1, 1, 1, 1, 2, 1, 1, 1, 1);

    String summary = Files.readString(work.out("summary.json"));
    int requests = site.paths().size();
    assertThat(work.run(freely()).exit()).isEqualTo(3);
    assertThat(site.paths()).hasSize(requests);
    assertThat(work.out("summary.json")).hasContent(summary);
  }

  @Test
  void aStoppedRunFinishesWhatItBegan() throws Exception {
    Process process = startAndHold();
    process.destroy();
    while (process.isAlive() && !work.err().contains("Stopping")) {
      Thread.sleep(10);
    }
    release.complete(null);
    assertThat(work.await(process).err()).contains("The same command goes on");
    assertThat(visits("/6")).isZero();

    work.run(freely());
    assertThat(work.results()).hasSize(10);
    assertThat(visitsOfTen()).containsOnly(1);
  }

  @Test
  void twoRunsCannotShareAFolder() throws Exception {
    Process first = startAndHold();
    try {
      assertThat(work.run(freely()).err()).contains("Another run is writing to out");
    } finally {
      first.destroyForcibly().waitFor();
    }
  }

  @Test
  void anotherListOtherOptionsAndEditedFilesAreRefused() throws Exception {
    List<String> urls = files(site, "studio.localhost", 2);
    work.list(urls);
    work.run(freely());
    String results = Files.readString(work.out("results.jsonl"));

    assertThat(work.run(freely("--resolve-chains")).err())
        .contains("began without --resolve-chains");
    work.list(urls.subList(0, 1));
    assertThat(work.run(freely()).err()).contains("list.csv before it changed");
    work.list(urls);
    Files.writeString(work.out("results.csv"), "My notes.");
    assertThat(work.run(freely()).err()).contains("results.csv is not as this run wrote it");
    Files.delete(work.out("checks.journal"));
    assertThat(work.run(freely()).err()).contains("no run to go on with");

    assertThat(work.out("results.csv")).hasContent("My notes.");
    assertThat(work.out("results.jsonl")).hasContent(results);
  }

  @Test
  void aListReachesThisMachineOnlyIfAllowed() throws Exception {
    other.record("shop.test", "A", "127.0.0.1");
    List<String> urls = new ArrayList<>(files(site, "shop.test", 3));
    urls.add(url("/0"));
    work.list(urls);

    assertThat(work.run().err()).contains("--allow-private");
    assertThat(work.column("detail"))
        .hasSize(4)
        .allMatch(detail -> detail.contains("private address"));
    assertThat(site.paths()).isEmpty();
    assertThat(other.paths()).as("one question for the name's address").hasSize(1);
  }

  @Test
  void theKeyIsNeverInTheOutputFolder() throws Exception {
    work.list(List.of(url("/")));
    Files.createDirectory(work.out());
    Files.createSymbolicLink(folder.resolve("settings"), work.out());
    assertThat(work.run(freely()).err()).contains("Keep it outside out");
    assertThat(work.out()).isEmptyDirectory();
  }

  @Test
  void aListLargerThanTheHeap() throws Exception {
    List<String> urls = files(site, "studio.localhost", 3);
    String padding = "#" + "x".repeat(1000);
    work.list(IntStream.range(0, 60_000).mapToObj(i -> urls.get(i % 3) + padding).toList());
    Run run = work.run(freely());
    assertThat(run.out()).as(run.err()).contains("60,000 unproved");
  }
}
