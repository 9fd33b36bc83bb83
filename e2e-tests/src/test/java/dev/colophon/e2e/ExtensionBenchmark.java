package dev.colophon.e2e;

import static dev.colophon.e2e.WithExtension.HTML;
import static dev.colophon.e2e.WithExtension.JPEG;
import static dev.colophon.e2e.WithExtension.SIGNER;

import com.microsoft.playwright.Page;
import dev.colophon.Statement;
import dev.colophon.testing.LoopbackSite;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;

/**
 * What the extension costs a page in Chromium. The traced pages have no scripts, so every script
 * that runs in them is ours. scripts/bench runs it.
 */
public final class ExtensionBenchmark {
  private static final int PICTURES = 200;
  private static final int LONG_PAGE = 2_016;
  private static final int LOADS = 15;

  /** Twelve pictures fill the window. */
  private static final int SCREEN = 12;

  private static final int SCREEN_HEIGHT = 860;
  private static final String GRID =
      "<!doctype html><style>body { display: grid; grid-template-columns: repeat(4, 1fr); margin: 0"
          + " } img { width: 100%; height: 286.67px }</style>";

  /** Notes the time from a picture's arrival to the first frame with a badge. */
  private static final String STOPWATCH =
      """
      <script>
        let arrived;
        document.addEventListener("load", () => arrived ??= performance.now(), true);
        const delay = new Promise(function watch(resolve) {
          const root = document.querySelector("colophon-badges")?.shadowRoot;
          root?.querySelector("[data-badge=verified]:not([hidden])")
              ? resolve(performance.now() - arrived)
              : requestAnimationFrame(() => watch(resolve));
        });
      </script>
      """;

  private static final String IS_BADGED =
      """
      count => [...document.querySelector("colophon-badges")?.shadowRoot.querySelectorAll("[data-badge=verified]") ?? []]
          .map(badge => badge.getBoundingClientRect())
          .filter(box => box.width > 0 && box.top > 0 && box.bottom < innerHeight).length === count\
      """;

  private final LoopbackSite site;
  private final Page page;
  private int sites;

  private ExtensionBenchmark(Chromium browser, LoopbackSite site) throws IOException {
    this.site = site;
    browser.useResolver(site.resolver());
    page = browser.context().newPage();
    site.serveKeys(SIGNER);
    for (int n = 0; n < PICTURES; n++) {
      byte[] picture = draw(n);
      site.serve("/plain/" + n + ".jpg", JPEG, picture)
          .serve("/signed/" + n + ".jpg", JPEG, SIGNER.sign(picture, Statement.NONE).bytes());
    }
    String text = "<!doctype html>" + "<p>Words, and no claim.".repeat(500);
    site.serve("/text", HTML, text)
        .serve("/article", HTML, text.replace("html>", "html>" + article()))
        .serve("/gallery", HTML, GRID + pictures(PICTURES))
        .serve("/timed", HTML, GRID + STOPWATCH + pictures(PICTURES))
        .serve("/long", HTML, GRID + pictures(LONG_PAGE));
  }

  /** Takes the parts to run, with commas between. */
  public static void main(String[] args) throws IOException {
    // Or the JDK's server holds each small answer back for 40 ms.
    System.setProperty("sun.net.httpserver.nodelay", "true");
    try (Chromium browser = Chromium.withExtension();
        LoopbackSite site = new LoopbackSite()) {
      ExtensionBenchmark benchmark = new ExtensionBenchmark(browser, site);
      for (String part : args[0].split(",", -1)) {
        switch (part) {
          case "tasks" -> benchmark.scrollThroughGallery();
          case "badge" -> benchmark.timeFirstBadge();
          case "quiet" -> benchmark.timeQuietPages();
          case "memory" -> benchmark.watchMemory();
          default -> throw new IllegalArgumentException("There is no part named " + part + ".");
        }
      }
    }
  }

  private void scrollThroughGallery() {
    Runnable scroll =
        () -> {
          // Waiting for a badge would run a script of Playwright's in the page.
          for (int passed = 0; passed < PICTURES; passed += SCREEN) {
            page.waitForTimeout(1500);
            page.mouse().wheel(0, SCREEN_HEIGHT);
          }
        };
    Trace trace = Trace.ofVisit(page, newSite() + "/gallery", scroll);
    page.waitForFunction(IS_BADGED, SCREEN);
    List<Trace.Task> tasks = trace.scriptTasks();
    System.out.printf(
        "%d signed pictures: %d layout shifts; the longest of %d tasks took %.1f ms (%.1f ms of"
            + " processor time at most)%n",
        PICTURES,
        trace.layoutShifts(),
        tasks.size(),
        tasks.stream().mapToDouble(Trace.Task::elapsed).max().orElseThrow(),
        tasks.stream().mapToDouble(Trace.Task::processor).max().orElseThrow());
  }

  private void timeFirstBadge() {
    onEachKindOfVisit(
        "First badge after its picture",
        "/timed",
        url -> {
          page.navigate(url);
          double delay = ((Number) page.evaluate("delay")).doubleValue();
          page.waitForTimeout(1500);
          return delay;
        });
  }

  private void timeQuietPages() {
    for (String path : List.of("/text", "/article")) {
      onEachKindOfVisit(
          "Our scripts without claims",
          path,
          url -> Trace.ofVisit(page, url, () -> page.waitForTimeout(800)).scriptTime());
      onEachKindOfVisit(
          "Their whole tasks",
          path,
          url ->
              Trace.ofVisit(page, url, () -> page.waitForTimeout(800)).scriptTasks().stream()
                  .mapToDouble(Trace.Task::processor)
                  .sum());
    }
  }

  private interface Measure {
    double millisecondsAt(String url);
  }

  /** A site's first page starts a process, in which the browser sets up the extension's APIs. */
  private void onEachKindOfVisit(String name, String path, Measure measure) {
    String known = newSite();
    measure.millisecondsAt(known + path);
    print(name + ", " + path + ", a later page", measure, () -> known + path + "?" + ++sites);
    print(name + ", " + path + ", a site's first page", measure, () -> newSite() + path);
  }

  private static void print(String name, Measure measure, Supplier<String> url) {
    double[] sorted =
        DoubleStream.generate(() -> measure.millisecondsAt(url.get()))
            .limit(LOADS)
            .sorted()
            .toArray();
    System.out.printf(
        "%s: median %.1f ms, from %.1f to %.1f%n",
        name, sorted[LOADS / 2], sorted[0], sorted[LOADS - 1]);
  }

  private void watchMemory() {
    page.navigate(newSite() + "/long");
    Heaps heaps = new Heaps(page);
    for (int passed = SCREEN; passed <= LONG_PAGE; passed += SCREEN) {
      page.waitForFunction(IS_BADGED, SCREEN);
      if (passed % (LONG_PAGE / 4) == 0) {
        System.out.printf(
            "Heap after %d pictures: %.2f MB in the page, %.2f MB in the worker%n",
            passed, heaps.ofPage() / 1e6, heaps.ofWorker() / 1e6);
      }
      page.evaluate("height => scrollBy(0, height)", SCREEN_HEIGHT);
    }
  }

  private String newSite() {
    return site.origin("site" + ++sites + ".localhost");
  }

  private static String pictures(int count) {
    return IntStream.range(0, count)
        .mapToObj(n -> "<img loading=lazy src=/signed/%d.jpg?%d>".formatted(n % PICTURES, n))
        .collect(Collectors.joining());
  }

  /** Three of its pictures are in view. */
  private static String article() {
    return IntStream.range(0, 20)
        .mapToObj(n -> "<p><img src=/plain/%d.jpg width=400 height=300>".formatted(n))
        .collect(Collectors.joining());
  }

  private static byte[] draw(int seed) throws IOException {
    BufferedImage image = new BufferedImage(800, 600, BufferedImage.TYPE_INT_RGB);
    Graphics2D canvas = image.createGraphics();
    Random random = new Random(seed);
    for (int shape = 0; shape < 600; shape++) {
      canvas.setColor(new Color(random.nextInt(1 << 24)));
      canvas.fillOval(random.nextInt(900) - 100, random.nextInt(700) - 100, 100, 100);
    }
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    ImageIO.write(image, "jpeg", file);
    return file.toByteArray();
  }
}
