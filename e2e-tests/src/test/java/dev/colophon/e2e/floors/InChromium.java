package dev.colophon.e2e.floors;

import com.microsoft.playwright.Page;
import dev.colophon.e2e.Chromium;
import dev.colophon.e2e.WasmPackage;
import dev.colophon.json.Json;
import dev.colophon.json.JsonWriter;
import dev.colophon.testing.LoopbackSite;
import dev.colophon.testing.Shared;
import dev.colophon.text.Base64Codec;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** The package in a page, with floors.js as its stopwatch. */
final class InChromium {

  private static final int TURNS = 21;
  private static final int LOADS = 15;

  private InChromium() {}

  static void measure() throws IOException {
    // Or the JDK's server holds each small answer back for 40 ms.
    System.setProperty("sun.net.httpserver.nodelay", "true");
    try (LoopbackSite site = new LoopbackSite();
        Chromium browser = Chromium.plain()) {
      serve(site);
      Page page = browser.open(site.origin("agent.localhost"));
      page.evaluate("stopwatch.takeTurn(500)");
      Pairs pairs = new Pairs();
      for (int turn = 0; turn < TURNS; turn++) {
        List<?> times = (List<?>) page.evaluate("stopwatch.takeTurn(50)");
        pairs.add(((Number) times.get(0)).doubleValue(), ((Number) times.get(1)).doubleValue());
      }
      pairs.print("A 1 MB JPEG with both claims, Chromium", 2);

      List<Double> loads = new ArrayList<>();
      for (int load = 0; load < LOADS; load++) {
        // Each site has a process and caches of its own.
        page.navigate(site.origin("site" + load + ".localhost"));
        page.waitForTimeout(1000);
        loads.add(((Number) page.evaluate("stopwatch.firstVerdict()")).doubleValue());
      }
      System.out.printf(
          "%-46s %9.0f ms (%.0f to %.0f); at most 150: %s%n",
          "From loading the module to the first verdict",
          Pairs.median(loads),
          Collections.min(loads),
          Collections.max(loads),
          Pairs.verdict(Pairs.median(loads), 150));
    }
    double size = WasmPackage.gzippedSize() / 1000.0;
    System.out.printf(
        "%-46s %9.0f KB; at most 350: %s%n", "The Wasm, gzipped", size, Pairs.verdict(size, 350));
  }

  private static void serve(LoopbackSite site) throws IOException {
    WasmPackage.servePackage(site, WasmPackage.FOLDER);
    Inputs.Signed photo = Inputs.photo(1);
    Json signatures =
        Json.array(
            photo.signatures(),
            signature ->
                Json.array(
                    List.of(signature.key(), signature.message(), signature.value()),
                    bytes -> Json.of(Base64Codec.standard(bytes))));
    site.serve(
            "/floors.js",
            "text/javascript",
            Files.readAllBytes(Shared.ROOT.resolve("e2e-tests/src/test/js/floors.js")))
        .serve("/photo.jpg", "image/jpeg", photo.bytes())
        .serve("/signatures.json", "application/json", JsonWriter.compact(signatures))
        .serve("/", "text/html", "<script type=module src=/floors.js></script>");
  }
}
