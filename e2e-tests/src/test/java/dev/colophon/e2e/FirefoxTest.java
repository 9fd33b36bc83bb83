package dev.colophon.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import dev.colophon.json.JsonObject;
import dev.colophon.json.JsonReader;
import dev.colophon.testing.LoopbackSite;
import dev.colophon.testing.Samples;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The demo in Firefox, and the zips that go to the stores. */
class FirefoxTest {
  private static final String OVERLAY = "document.querySelector('colophon-badges')?.shadowRoot";

  /** The name of the visible badge that lies on each picture, by its file. */
  private static final String BADGES_BY_FILE =
      """
      Object.fromEntries([...%s?.querySelectorAll("button[data-badge]") ?? []]
        .filter(badge => badge.checkVisibility())
        .map(badge => {
          const b = badge.getBoundingClientRect();
          const under = [...document.images].find(picture => {
            const p = picture.getBoundingClientRect();
            return p.left <= b.left && b.right <= p.right && p.top <= b.top && b.bottom <= p.bottom;
          });
          return [under?.src.split("/").at(-1), badge.ariaLabel.split(" (")[0]];
        }))\
      """
          .formatted(OVERLAY);

  private static Demo demo;

  @TempDir Path folder;

  @BeforeAll
  static void start() throws IOException {
    demo = new Demo();
  }

  @AfterAll
  static void stop() {
    demo.close();
  }

  @Test
  void eachPictureHasItsBadgeAndThePopupListsThem() throws Exception {
    try (Firefox browser = new Firefox(folder)) {
      browser.installExtension();
      Firefox.Tab page = browser.open(demo.url);
      page.expect(BADGES_BY_FILE, new TreeMap<>(Demo.BADGES));
      page.expect(OVERLAY + ".querySelectorAll('button[data-badge=verified]').length", 1);
      page.screenshot("firefox-gallery");

      page.click(OVERLAY + ".querySelector('button[data-badge=verified]')");
      page.expect(OVERLAY + ".querySelector('[role=dialog]')?.textContent.includes('CC0')", true);
      page.screenshot("firefox-card");

      Firefox.Tab popup = browser.openExtensionPage("popup/popup.html");
      popup.resize(400, 600);
      popup.expect("document.querySelectorAll('h3 img').length", Demo.BADGES.size());
      popup.expect("document.querySelector('.training')?.textContent.includes('condition')", true);
      popup.screenshot("firefox-popup");
    }
  }

  @Test
  void theElementAndTheModuleNeedNoExtension() throws Exception {
    try (Firefox browser = new Firefox(folder)) {
      Firefox.Tab page = browser.open(demo.url + "badges.html");
      page.expect(
          "[...document.querySelectorAll('colophon-badge')]"
              + ".map(one => one.shadowRoot?.querySelector('button')?.dataset.badge)",
          List.of("verified", "similar", "altered", "invalid", "verified"));
      String first = "document.querySelector('colophon-badge').shadowRoot";
      page.click(first + ".querySelector('button')");
      page.expect(first + ".querySelector(':popover-open')?.textContent.includes('CC0-1.0')", true);
      page.screenshot("firefox-element");
    }
  }

  @Test
  void aPageOnAnotherOriginLoadsTheModuleFromTheFilterAndIsToldOfCors() throws Exception {
    try (Firefox browser = new Firefox(folder);
        LoopbackSite site = new LoopbackSite()) {
      site.serve("/", "text/html", "<!doctype html>")
          .serve("/closed.png", "image/png", Samples.picture("rgb.png"))
          .serve("/closed.json", "application/json", "{}");
      Firefox.Tab page = browser.open(site.origin("agent.localhost"));
      String verify = "(await (await import('%s.well-known/colophon/colophon.js')).verify('%s'))";
      page.expect(verify.formatted(demo.url, demo.url + "media/valid.jpg") + ".proved", true);
      for (String path : List.of("/closed.png", "/closed.json")) {
        String closed = verify.formatted(demo.url, site.origin("closed.localhost") + path);
        assertThat(page.evaluate(closed + ".error").getAsString())
            .contains("Access-Control-Allow-Origin");
      }
      assertThat(browser.takeErrors()).allMatch(error -> error.contains("closed.localhost"));
    }
  }

  @Test
  void webExtFindsNothing() throws Exception {
    JsonObject findings =
        JsonReader.readObject(
            Node.run(
                    folder,
                    Node.MODULES.resolve("web-ext/bin/web-ext.js"),
                    "lint",
                    "--no-config-discovery",
                    "--output=json",
                    "--source-dir=" + Firefox.EXTENSION)
                .out());
    for (String kind : List.of("errors", "warnings", "notices")) {
      assertThat(findings.get(kind)).as(kind).hasToString(JsonReader.read("[]").toString());
    }
  }

  @Test
  void theZipsDifferOnlyInTheirManifestsAndHoldNothingUnused() throws IOException {
    Map<String, Long> chromium = checksums("colophon-chromium.zip");
    Map<String, Long> firefox = checksums("colophon-firefox.zip");
    assertThat(firefox.remove("manifest.json"))
        .isNotNull()
        .isNotEqualTo(chromium.remove("manifest.json"));
    assertThat(firefox).isEqualTo(chromium);
    assertThat(firefox.keySet())
        .contains("core/colophon.wasm", "icons/128.png")
        .doesNotContain("core/node.js", "core/badge.js", "core/report.js", "core/package.json")
        .noneMatch(name -> name.endsWith(".ts") || name.endsWith(".md"));
  }

  private static Map<String, Long> checksums(String name) throws IOException {
    Map<String, Long> checksums = new TreeMap<>();
    try (ZipFile zip = new ZipFile(Firefox.EXTENSION.resolveSibling(name).toFile())) {
      for (ZipEntry entry : zip.stream().toList()) {
        checksums.put(entry.getName(), entry.getCrc());
      }
    }
    return checksums;
  }
}
