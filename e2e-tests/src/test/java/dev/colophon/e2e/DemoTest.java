package dev.colophon.e2e;

import static dev.colophon.e2e.Demo.BADGES;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.BoundingBox;
import com.microsoft.playwright.options.ColorScheme;
import dev.colophon.testing.Run;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** {@code colophon demo}, as a newcomer meets it. */
class DemoTest {
  private static Demo demo;
  private static String url;

  @TempDir Path folder;

  @BeforeAll
  static void start() throws IOException {
    demo = new Demo();
    url = demo.url;
  }

  @AfterAll
  static void stop() {
    demo.close();
  }

  @Test
  void eachPictureHasItsBadgeAndThePopupListsEveryClaim() {
    try (Chromium browser = Chromium.withExtension()) {
      Page page = browser.open(url);
      Locator badges = page.locator("colophon-badges button:visible");
      Expect.that(badges).hasCount(BADGES.size());
      BADGES.forEach(
          (file, name) -> {
            BoundingBox picture = page.locator("img[src$='/" + file + "']").boundingBox();
            BoundingBox badge = Expect.badge(page, name).boundingBox();
            assertThat(badge.x)
                .as(file)
                .isBetween(picture.x, picture.x + picture.width - badge.width);
            assertThat(badge.y)
                .as(file)
                .isBetween(picture.y, picture.y + picture.height - badge.height);
          });
      Expect.that(page.locator("[data-badge=verified]")).hasCount(1);
      Chromium.screenshot(page, "gallery");

      Expect.badge(page, BADGES.get("valid.jpg")).click();
      Expect.that(page.locator("[role=dialog]")).containsText("CC0-1.0");
      Chromium.screenshot(page, "card");
      page.keyboard().press("Escape");
      Expect.that(page.locator("[role=dialog]")).hasCount(0);

      assertThat(browser.toolbar(page))
          .isEqualTo("✓ Colophon: valid. Site statement signed by studio.localhost");
      checkPopup(browser.openPopup());
    }
  }

  private static void checkPopup(Page popup) {
    String site = "valid ".repeat(5);
    String pictures = "valid ".repeat(6) + "unsigned altered altered expired expired invalid";
    Expect.that(popup.locator(".claim .status")).hasText((site + "valid " + pictures).split(" "));
    Expect.that(popup.locator(".training")).hasText("AI training on this page: conditional");
    Expect.that(popup.locator("h3 img")).hasCount(BADGES.size());
    Expect.that(popup.locator("main")).containsText("1 picture has no claim");
    Chromium.screenshot(popup, "popup");

    Locator forged = popup.locator("article").last();
    forged.locator("summary").click();
    Expect.that(forged.locator("li.failed")).containsText("The signature does not match");
    Expect.that(forged).not().containsText("CC-BY");
    popup.emulateMedia(new Page.EmulateMediaOptions().setColorScheme(ColorScheme.DARK));
    Chromium.screenshot(popup, "popup-dark");
  }

  @Test
  void theSecondPageChecksAFileWithoutTheExtension() throws IOException {
    try (Chromium browser = Chromium.plain()) {
      Page page = browser.open(url + "check.html");
      page.locator("input").setInputFiles(download(page, "valid.jpg"));
      Expect.that(page.locator(".headline")).containsText("Signed by studio.localhost");
      page.locator("summary").first().click();
      Chromium.screenshot(page, "check");

      page.locator("input")
          .setInputFiles(
              new Path[] {
                download(page, "unsigned.jpg.aios.json"), download(page, "unsigned.jpg")
              });
      Expect.that(page.locator(".headline")).hasText("Unsigned claim");

      page.evaluate(
          """
          () => {
            const dataTransfer = new DataTransfer();
            dataTransfer.items.add(new File(["text"], "<b>notes.txt"));
            dispatchEvent(new DragEvent("drop", {dataTransfer}));
          }\
          """);
      Expect.that(page.locator("#results")).containsText("<b>notes.txt");
      Expect.that(page.locator(".card")).containsText("No claim was found.");

      page.locator("button[value$='resized.jpg']").click();
      Expect.that(page.locator(".headline")).hasText("Resembles a signed picture");
      page.emulateMedia(new Page.EmulateMediaOptions().setColorScheme(ColorScheme.DARK));
      Chromium.screenshot(page, "check-dark");
    }
  }

  private Path download(Page page, String name) throws IOException {
    String encoded =
        (String)
            page.evaluate(
                "async name => btoa(Array.from(new Uint8Array(await (await fetch('/media/' +"
                    + " name)).arrayBuffer()), b => String.fromCharCode(b)).join(''))",
                name);
    return Files.write(folder.resolve(name), Base64.getDecoder().decode(encoded));
  }

  @ParameterizedTest
  @CsvSource({
    "'', 0",
    "media/valid.jpg, 0",
    "media/resized.jpg, 3",
    "media/plain.jpg, 3",
    "media/forged.jpg, 1",
    "media/missing.jpg, 2"
  })
  void theCommandAgrees(String path, int exit) throws Exception {
    Run run = Colophon.run(folder, "verify", url + path);
    assertThat(run.exit()).as(run.toString()).isEqualTo(exit);
    assertThat(run.out()).contains("Site statement signed by studio.localhost");
  }

  @Test
  void aPortInUseIsNamed() throws Exception {
    Run run = Colophon.run(folder, "demo", "--no-browser", "--port", URI.create(url).getPort());
    assertThat(run.exit()).isEqualTo(2);
    assertThat(run.err()).contains("is in use");
  }
}
