package dev.colophon.e2e.filter;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.colophon.servlet.ColophonFilter;
import dev.colophon.servlet.Site;
import dev.colophon.site.Home;
import jakarta.servlet.Filter;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/**
 * Requests a second through the filter, over those of the bare container. Both run in this JVM and
 * take turns, so that noise from the machine falls on both. scripts/benchmark runs it.
 */
public final class FilterBenchmark {
  private static final int CONNECTIONS = 4;
  private static final int ROUNDS = 25;
  private static final int WARM_UP_ROUNDS = 10;
  private static final long ROUND_NANOS = 300_000_000;

  private FilterBenchmark() {}

  public static void main(String[] args) throws Exception {
    Path folder = Files.createTempDirectory(Path.of(args[0]), "benchmark");
    Path files = Files.createDirectories(folder.resolve("files/media")).getParent();
    new Home(folder.resolve("home"), Map.of()).init("localhost", "A studio", "It prints.", null);
    Files.writeString(folder.resolve("home/colophon.json"), Fixture.SETTINGS);
    Files.writeString(files.resolve("style.css"), "p { margin: 0 }\n".repeat(320));
    Files.write(files.resolve("media/work.jpg"), Arrays.copyOf(Fixture.PICTURE, 50_000));
    String page =
        Fixture.PAGE
            .replace("</title>", "</title>" + "<link rel=stylesheet href=/style.css>\n".repeat(25))
            .replace("Text", "<p>Words</p>\n".repeat(3770));
    Application application = new Application();
    application.on(
        "/app/page", (request, response) -> Fixture.html(response).getWriter().write(page));
    for (Container container : List.of(Container.TOMCAT, Container.JETTY)) {
      Filter filter = new ColophonFilter(Site.fromHome(folder.resolve("home")));
      try (Container.Running bare =
              container.start(new Container.Setup(null, application, files, ""));
          Container.Running filtered =
              container.start(new Container.Setup(filter, application, files, ""))) {
        compare(
            container + ", headers only, 5 KB file",
            "/style.css",
            "AI-Training-Signature",
            bare,
            filtered);
        compare(
            container + ", 50 KB page with tags",
            "/app/page",
            "ai-training-signature\"",
            bare,
            filtered);
        compare(
            container + ", cached signed 50 KB picture",
            "/media/work.jpg",
            "arr:attestation",
            bare,
            filtered);
      }
    }
  }

  private static void compare(
      String name, String path, String sign, Container.Running bare, Container.Running filtered)
      throws Exception {
    Visitor.Answer answer = new Visitor(filtered.origin()).get(path);
    if (!answer.text().contains(sign) && answer.header(sign) == null) {
      throw new IllegalStateException("The filter did nothing to " + path);
    }
    double[] bareRates = new double[ROUNDS];
    double[] ratios = new double[ROUNDS];
    for (int round = -WARM_UP_ROUNDS; round < ROUNDS; round++) {
      boolean bareFirst = round % 2 == 0;
      double first = rate((bareFirst ? bare : filtered).port(), path);
      double second = rate((bareFirst ? filtered : bare).port(), path);
      bareRates[Math.max(0, round)] = bareFirst ? first : second;
      ratios[Math.max(0, round)] = bareFirst ? second / first : first / second;
    }
    Arrays.sort(bareRates);
    Arrays.sort(ratios);
    System.out.printf(
        "%-38s bare %6.0f/s   ratio %.2f (quartiles %.2f to %.2f)%n",
        name,
        bareRates[ROUNDS / 2],
        ratios[ROUNDS / 2],
        ratios[ROUNDS / 4],
        ratios[3 * ROUNDS / 4]);
  }

  private static double rate(int port, String path) throws Exception {
    ExecutorService threads = Executors.newFixedThreadPool(CONNECTIONS);
    try {
      long total = 0;
      Callable<Long> client = () -> requests(port, path);
      for (Future<Long> count : threads.invokeAll(Collections.nCopies(CONNECTIONS, client))) {
        total += count.get();
      }
      return total * 1e9 / ROUND_NANOS;
    } finally {
      threads.shutdown();
    }
  }

  /** A client that does as little as it can, so that it does not hide the server's cost. */
  private static Long requests(int port, String path) throws IOException {
    byte[] request =
        ("GET " + path + " HTTP/1.1\r\nHost: localhost:" + port + "\r\n\r\n").getBytes(UTF_8);
    try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
      socket.setTcpNoDelay(true);
      Answers answers = new Answers(socket.getInputStream());
      long count = 0;
      for (long end = System.nanoTime() + ROUND_NANOS; System.nanoTime() < end; count++) {
        socket.getOutputStream().write(request);
        answers.skipOne();
      }
      return count;
    }
  }

  /** Reads HTTP/1.1 answers, and throws at any but a 200. */
  private static final class Answers {
    private final InputStream in;
    private final byte[] buffer = new byte[1 << 17];
    private int at;
    private int end;

    Answers(InputStream in) {
      this.in = in;
    }

    void skipOne() throws IOException {
      if (!line().startsWith("HTTP/1.1 200")) {
        throw new IOException("The server did not answer 200.");
      }
      int length = -1;
      for (String header = line(); !header.isEmpty(); header = line()) {
        length =
            header.startsWith("Content-Length: ") ? Integer.parseInt(header.substring(16)) : length;
      }
      skip(length);
      for (int chunk = length < 0 ? 1 : 0; chunk > 0; ) {
        chunk = Integer.parseInt(line(), 16);
        skip(chunk + 2);
      }
    }

    private String line() throws IOException {
      for (int scanned = at; ; scanned++) {
        if (scanned == end) {
          scanned -= at;
          fill();
        }
        if (buffer[scanned] == '\n') {
          String line = new String(buffer, at, scanned - at - 1, ISO_8859_1);
          at = scanned + 1;
          return line;
        }
      }
    }

    private void skip(int count) throws IOException {
      for (int left = count; left > 0; ) {
        if (at == end) {
          fill();
        }
        int step = Math.min(left, end - at);
        at += step;
        left -= step;
      }
    }

    private void fill() throws IOException {
      System.arraycopy(buffer, at, buffer, 0, end - at);
      end -= at;
      at = 0;
      int count = in.read(buffer, end, buffer.length - end);
      if (count < 0) {
        throw new IOException("The server closed the connection.");
      }
      end += count;
    }
  }
}
