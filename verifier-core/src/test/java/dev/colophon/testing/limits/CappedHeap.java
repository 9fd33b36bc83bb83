package dev.colophon.testing.limits;

import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;

import dev.colophon.Checker;
import dev.colophon.Report;
import dev.colophon.Verifier;
import dev.colophon.jvm.Host;
import dev.colophon.testing.Run;
import dev.colophon.testing.Samples;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;

/** Makes checks in another JVM, which has a heap of 256 MB. */
public final class CappedHeap {
  private CappedHeap() {}

  public static String nameOf(Shape shape, int size) {
    return shape.name() + ", " + size;
  }

  /** Each shape at its two sizes, by {@link #nameOf}. */
  public static CompletableFuture<Map<String, Gist>> checkShapes() {
    return start(List.of());
  }

  /** URLs on loopback, side by side. */
  public static CompletableFuture<Map<String, Gist>> check(List<String> urls) {
    return start(urls);
  }

  private static CompletableFuture<Map<String, Gist>> start(List<String> arguments) {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx256m",
                "-XX:+UseSerialGC",
                "-Djava.awt.headless=true",
                "-cp",
                System.getProperty("java.class.path"),
                CappedHeap.class.getName()));
    command.addAll(arguments);
    return CompletableFuture.supplyAsync(() -> run(command), work -> new Thread(work).start());
  }

  private static Map<String, Gist> run(List<String> command) {
    try {
      Run run = Run.of(Path.of("."), command);
      assertThat(run.exit()).as(run.err()).isZero();
      return run.out().lines().map(Gist::read).collect(toMap(Gist::name, gist -> gist));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException(e);
    }
  }

  public static void main(String[] urls) throws InterruptedException {
    if (urls.length == 0) {
      printShapes();
    } else {
      printUrls(List.of(urls));
    }
  }

  private static void printShapes() {
    try (Host host = new Host(null, null, null)) {
      for (Shape shape : Shape.all()) {
        for (int size : new int[] {shape.most(), shape.beyond().size()}) {
          if (size > 0) {
            System.out.println(
                Gist.of(nameOf(shape, size), () -> replay(shape, size, host)).line());
          }
        }
      }
    }
  }

  private static Report replay(Shape shape, int size, Host host) {
    Checker checker = Checker.replaying(shape.input().apply(size));
    host.serve(checker::needs);
    return checker.report();
  }

  private static void printUrls(List<String> urls) throws InterruptedException {
    List<Thread> threads = new ArrayList<>();
    for (String url : urls) {
      threads.add(
          new Thread(() -> System.out.println(Gist.of(url, () -> verify(URI.create(url))).line())));
    }
    threads.forEach(Thread::start);
    for (Thread thread : threads) {
      thread.join();
    }
  }

  private static Report verify(URI url) {
    try (Verifier verifier =
        Verifier.builder()
            .clock(Samples.at(Samples.NOW))
            .trustKey(Samples.ARR_KEY.publicKey())
            .trustKey(Samples.AIOSCHEMA_KEY.publicKey())
            .dnsOverHttps(url.resolve("/dns-query"))
            .build()) {
      return verifier.verify(url);
    }
  }
}
