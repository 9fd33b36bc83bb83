package dev.colophon.e2e;

import static dev.colophon.e2e.WithExtension.HOST;
import static dev.colophon.e2e.WithExtension.HTML;
import static dev.colophon.e2e.WithExtension.IMAGE;
import static dev.colophon.e2e.WithExtension.JPEG;
import static dev.colophon.e2e.WithExtension.OTHER_HOST;
import static dev.colophon.e2e.WithExtension.SIGNED;
import static org.assertj.core.api.Assertions.assertThat;

import dev.colophon.arp.Arp;
import dev.colophon.testing.LoopbackSite;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What Firefox does its own way: the cache, the Accept header, a page's policy and messages. */
class ExtensionInFirefoxTest {
  private static final String OVERLAY = "document.querySelector('colophon-badges')?.shadowRoot";
  private static final String NAMES =
      "[...%s?.querySelectorAll('.badge:not([hidden])') ?? []].map(b => b.title).sort()"
          .formatted(OVERLAY);

  private Firefox browser;
  private LoopbackSite site;
  private LoopbackSite other;

  @BeforeEach
  void start(@TempDir Path profile) throws IOException {
    site = WithExtension.gallery();
    other = WithExtension.gallery();
    browser = new Firefox(profile);
    browser.installExtension();
  }

  @AfterEach
  void stop() {
    site.close();
    other.close();
    browser.close();
  }

  private Firefox.Tab show(String picture, String... headers) {
    String foreign = other.origin(OTHER_HOST) + "/signed.jpg";
    site.serve(
        "/",
        HTML,
        "<!doctype html>" + IMAGE.formatted(picture) + IMAGE.formatted(foreign),
        headers);
    return browser.open(site.origin(HOST));
  }

  private static String holds(String text) {
    return "document.body.textContent.includes('" + text + "')";
  }

  @Test
  void aCachedPictureWakesAPageWithAStrictPolicy() throws Exception {
    site.serve("/signed.jpg", JPEG, SIGNED, "Vary", "Accept");
    Firefox.Tab page =
        show(
            "/signed.jpg",
            "Content-Security-Policy",
            "default-src 'self'; img-src *; require-trusted-types-for 'script'");
    page.expect(NAMES, List.of("Signed by " + OTHER_HOST, "Signed by " + HOST));
    page.expect("getComputedStyle(" + OVERLAY + ".querySelector('.badge')).height", "28px");
    assertThat(site.paths()).containsOnlyOnce("/signed.jpg");
  }

  @Test
  void aPolicyThatForbidsReadingTheCacheIsNotTriedAgain() throws Exception {
    String html = "<!doctype html>" + WithExtension.SIGN + IMAGE.formatted("/signed.jpg");
    site.serve("/", HTML, html, "Content-Security-Policy", "connect-src 'none'");
    Firefox.Tab page = browser.open(site.origin(HOST));
    page.expect(NAMES + ".length", 1);
    assertThat(browser.takeErrors()).isNotEmpty().allMatch(error -> error.contains("connect-src"));
    page.evaluate("document.body.append(Object.assign(new Image(300), {src: '/signed.jpg?2'}))");
    page.expect(NAMES + ".length", 2);
    assertThat(browser.takeErrors()).isEmpty();
  }

  @Test
  void aSiteWithoutSignsGetsTwoRequestsUntilTheReaderAsks() throws Exception {
    show("/plain.jpg");
    Firefox.Tab popup = browser.openExtensionPage("popup/popup.html");
    popup.expect(holds("publishes no statement"), true);
    assertThat(site.paths())
        .filteredOn(path -> !path.equals("/favicon.ico"))
        .containsExactlyInAnyOrder("/", "/plain.jpg", "/robots.txt", Arp.PATH);
    assertThat(other.paths()).containsExactly("/signed.jpg");

    popup.evaluate("document.querySelector('#check-all').click()");
    popup.expect(holds("Signed by " + OTHER_HOST), true);
  }

  @Test
  void theFullViewAndTheOptionsRunTheCore() throws Exception {
    Firefox.Tab full =
        browser.openExtensionPage("full/full.html?url=" + site.origin(HOST) + "/signed.jpg");
    full.expect(holds("Signed by " + HOST), true);
    full.expect(holds("Save evidence"), true);

    Firefox.Tab options = browser.openExtensionPage("options/options.html");
    options.expect("document.querySelector('#modes :checked')?.value", "automatic");
    options.evaluate("document.querySelector('[name=doh]').value = '" + site.resolver() + "'");
    options.evaluate("document.querySelector('#resolver').requestSubmit()");
    options.expect("document.querySelector('#resolver output').value", "Saved.");
  }
}
