package dev.colophon.e2e.filter;

import dev.colophon.servlet.ColophonFilter;
import dev.colophon.servlet.Site;
import dev.colophon.site.Home;
import jakarta.servlet.Filter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.logging.Level;
import java.util.logging.Logger;

/**
 * Requests a second through the filter, over those of the bare container. Both run in this JVM and
 * take turns, so that noise from the machine falls on both. scripts/bench runs it.
 */
public final class FilterBenchmark {
  private static final Logger TOMCAT_LOG = Logger.getLogger("org.apache");
  private static final int ROUNDS = 151;
  private static final int WARM_UP_ROUNDS = 120;
  private static final long ROUND_NANOS = 40_000_000;

  private FilterBenchmark() {}

  public static void main(String[] args) throws Exception {
    TOMCAT_LOG.setLevel(Level.SEVERE);
    Path folder = Files.createTempDirectory(Path.of(args[0]), "benchmark");
    Path files = Files.createDirectories(folder.resolve("files/media")).getParent();
    new Home(folder.resolve("home"), Map.of()).init("localhost", "A studio", "It prints.", null);
    Files.writeString(folder.resolve("home/colophon.json"), Fixture.SETTINGS);
    Files.writeString(files.resolve("style.css"), "p { margin: 0 }\n".repeat(320));
    Files.writeString(files.resolve("large.css"), "p { margin: 0 }\n".repeat(3125));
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
            container + ", headers only, 50 KB file",
            "/large.css",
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
    try (Load onBare = new Load(bare.port(), path);
        Load onFiltered = new Load(filtered.port(), path)) {
      for (int round = -WARM_UP_ROUNDS; round < ROUNDS; round++) {
        boolean bareFirst = round % 2 == 0;
        double first = (bareFirst ? onBare : onFiltered).rate(ROUND_NANOS);
        double second = (bareFirst ? onFiltered : onBare).rate(ROUND_NANOS);
        bareRates[Math.max(0, round)] = bareFirst ? first : second;
        ratios[Math.max(0, round)] = bareFirst ? second / first : first / second;
      }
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
}
