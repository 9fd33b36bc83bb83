package dev.colophon.e2e;

import static dev.colophon.testing.LoopbackRegistry.LOOKUP;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import dev.colophon.Statement;
import dev.colophon.testing.LoopbackRegistry;
import dev.colophon.testing.Photos;
import java.io.IOException;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/**
 * "Check this" finds a stripped picture's claim in the reader's registry, and nothing else asks.
 */
class ExtensionRegistryTest extends WithExtension {
  private static final byte[] ORIGINAL = Photos.draw(1);
  private static final String MANIFEST =
      SIGNER
          .signBeside(ORIGINAL, Statement.NONE.withDescription("Balloons"))
          .sidecars()
          .get(".aios.json");
  private static final String COPY = IMAGE.formatted("/copy.jpg");
  private static final String FOUND = "Resembles a signed picture in a registry";

  private LoopbackRegistry registry;

  @BeforeEach
  void startRegistry() throws IOException {
    registry = new LoopbackRegistry();
    site.serve("/copy.jpg", JPEG, Photos.resizedAndStripped(ORIGINAL));
  }

  @AfterEach
  void stopRegistry() {
    registry.close();
  }

  private void choose() {
    set(Map.of("registry", registry.url().toString()));
  }

  private String whereFound() {
    return "found in the registry " + registry.url().getAuthority() + ", and did not come with";
  }

  @Test
  void theCardThePopupAndTheFullViewSayWhereTheClaimWasFound() {
    registry.register(MANIFEST);
    choose();
    Page page = show(COPY);
    checkThis(page, "img");
    Expect.that(card(page)).containsText(FOUND);
    Expect.that(card(page)).containsText(whereFound());
    Expect.that(card(page)).containsText("Balloons");
    Expect.that(card(page)).not().containsText("Checking");
    Chromium.screenshot(page, "card-registry");
    Page popup = settledPopup();
    Expect.that(popup.locator("main")).containsText(whereFound());
    Chromium.screenshot(popup, "popup-registry");
    assertThat(registry.site.visits())
        .singleElement()
        .satisfies(visit -> assertThat(visit.headers()).doesNotContainKeys("Cookie", "Referer"));
    Expect.that(fullView(() -> press(popup, "Full report")).locator(".overview"))
        .containsText(whereFound());
  }

  @Test
  void aLinkIsLookedUpToo() {
    registry.register(MANIFEST);
    choose();
    Page page = show("<a href=/copy.jpg>A picture that was shared</a>");
    Expect.that(fullView(() -> checkThis(page, "a")).locator(".overview")).containsText(FOUND);
  }

  @Test
  void nothingButCheckThisAsksIt() {
    registry.register(MANIFEST);
    choose();
    set(Map.of("mode", "everything"));
    Page page = show(COPY + IMAGE.formatted("/signed.jpg"));
    Expect.badge(page, GREEN);
    Page popup = settledPopup();
    int before = site.visits().size();
    press(popup, "Check whole page");
    await(() -> site.paths().stream().skip(before).anyMatch("/copy.jpg.aios.json"::equals));
    Expect.that(popup.locator("#status")).hasText("Finished checking.");
    Expect.that(badges(page)).hasCount(1);
    assertThat(registry.site.visits()).isEmpty();
  }

  @Test
  void aForgeryIsDroppedAndAFailureIsToldFromNothingFound() {
    registry.registerAs(MANIFEST, MANIFEST.replace("Balloons", "Mine"));
    choose();
    Page page = show(COPY);
    checkThis(page, "img");
    Expect.that(card(page)).containsText("no claim that could be confirmed");
    Expect.that(card(page).locator(".headline")).hasText("No claim found");
    Expect.that(settledPopup().locator("main")).containsText("no claim that could be confirmed");

    registry.answer(LOOKUP, 429, "{}");
    page.keyboard().press("Escape");
    checkThis(page, "img");
    Expect.that(card(page).locator(".warning").last())
        .containsText("could not be searched: the server answered 429");
    Chromium.screenshot(page, "card-registry-failed");
  }

  @Test
  void thereIsNoneUntilTheReaderSavesOneAndSavingAsksNothing() {
    registry.register(MANIFEST);
    Page options = browser.openOwn("/options/options.html");
    Expect.that(options.getByLabel("Registry address")).hasValue("");
    options.getByLabel("Registry address").fill("http://registry.test");
    press(options, "Save registry");
    Expect.that(options.locator("#registry output")).containsText("Not saved: the registry must");
    options.getByLabel("Registry address").fill(registry.url().toString());
    press(options, "Save registry");
    Expect.that(options.locator("#registry output")).hasText("Saved.");
    Chromium.screenshot(options, "options-registry");
    assertThat(registry.site.visits()).isEmpty();

    Page page = show(COPY);
    checkThis(page, "img");
    Expect.that(card(page)).containsText(FOUND);

    options.getByLabel("Registry address").fill("");
    press(options, "Save registry");
    Expect.that(card(page)).hasCount(0);
    checkThis(page, "img");
    Expect.that(card(page)).containsText("No claim found");
    assertThat(registry.queries).hasSize(1);
  }
}
