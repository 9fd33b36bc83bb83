package dev.colophon.e2e;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.BoundingBox;
import dev.colophon.FileSigner;
import dev.colophon.ReasoningSigner;
import dev.colophon.Statement;
import dev.colophon.arp.Arp;
import dev.colophon.testing.LoopbackSite;
import dev.colophon.testing.Samples;
import java.io.IOException;
import java.time.Clock;
import java.time.Instant;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The built extension on sites that are not the demo. */
class ExtensionTest {
  private static final String HTML = "text/html; charset=utf-8";
  private static final String IMAGE = "<img src=%s width=300 height=200>";
  private static final FileSigner SIGNER = Samples.signer().clock(Clock.systemUTC()).build();
  private static final byte[] PLAIN = Samples.picture("rgb.jpg");
  private static final byte[] SIGNED = SIGNER.sign(PLAIN, Statement.NONE).bytes();

  private Chromium browser;
  private LoopbackSite site;

  @BeforeEach
  void start() throws IOException {
    site =
        new LoopbackSite()
            .serveKeys(SIGNER)
            .serve("/signed.jpg", "image/jpeg", SIGNED)
            .serve("/plain.jpg", "image/jpeg", PLAIN);
    browser = Chromium.withExtension();
    browser.useResolver(site.resolver());
  }

  @AfterEach
  void stop() {
    site.close();
    if (browser != null) {
      browser.close();
    }
  }

  private Page show(String host, String html, String... headers) {
    site.serve("/", HTML, "<!doctype html>" + html, headers);
    return browser.open(site.origin(host));
  }

  @Test
  void arpIsCheckedOnATestNameThroughDnsOverHttps() throws IOException {
    ReasoningSigner signer = new ReasoningSigner(Samples.ARP_KEY);
    String value = signer.recordValue();
    site.serve(
            Arp.PATH,
            "application/json",
            signer.sign(Samples.reasoning("studio.test").getBytes(UTF_8), Instant.now()))
        .record(
            "arp._arp.studio.test",
            "TXT",
            "\"%s\" \"%s\"".formatted(value.substring(0, 30), value.substring(30)));

    Page page = show("studio.test", "<p>Home");
    assertThat(browser.toolbar(page))
        .isEqualTo("✓ Colophon: valid. Site statement signed by studio.test");
    assertThat(site.paths()).contains("/dns-query");
    Expect.that(browser.openPopup().locator("main")).containsText("A print studio");

    page.navigate(site.origin("copycat.test"));
    assertThat(browser.toolbar(page)).isEqualTo("! Colophon: invalid. Invalid claim");
  }

  @Test
  void aPageWithoutClaimsIsLeftAsItIs() {
    Page page = show("studio.localhost", IMAGE.formatted("/plain.jpg"));
    Page popup = browser.openPopup();
    Expect.that(popup.locator("main")).containsText("1 picture has no claim");
    Chromium.screenshot(popup, "popup-empty");
    Expect.that(page.locator("colophon-badges")).hasCount(0);
    assertThat(site.paths()).containsOnlyOnce("/plain.jpg", "/");
  }

  @Test
  void aBadgeNeverOutlivesItsPictureOrSitsOnAnother() {
    Page page = show("studio.localhost", IMAGE.formatted("/signed.jpg"));
    Expect.badge(page, "Signed by studio.localhost");

    page.evaluate("document.images[0].src = '/plain.jpg'");
    Expect.that(page.locator("colophon-badges button")).hasCount(0);

    page.evaluate("html => document.body.innerHTML = html", IMAGE.formatted("/signed.jpg"));
    Expect.badge(page, "Signed by studio.localhost");
    page.evaluate(
        "html => document.body.insertAdjacentHTML('beforeend', html)",
        IMAGE.formatted("/plain.jpg style='position: absolute; left: 8px'"));
    Expect.that(page.locator("colophon-badges button:visible")).hasCount(0);
  }

  @Test
  void textFromAClaimStaysTextUnderAStrictPolicy() {
    Statement hostile = Statement.NONE.withDescription("<img src=x onerror=alert(1)>\u202Eevil");
    site.serve("/hostile.jpg", "image/jpeg", SIGNER.sign(PLAIN, hostile).bytes());
    Page page =
        show(
            "studio.localhost",
            IMAGE.formatted("/hostile.jpg"),
            "Content-Security-Policy",
            "default-src 'none'; img-src 'self'; require-trusted-types-for 'script'");
    Expect.badge(page, "Colophon: valid").click();
    Expect.that(page.locator("[role=dialog]"))
        .containsText("<img src=x onerror=alert(1)>\uFFFDevil");
    Expect.that(page.locator("[role=dialog] img")).hasCount(0);
  }

  @Test
  void aPictureFromAnotherOriginIsCheckedWithoutCorsOrCookies() throws IOException {
    try (LoopbackSite other = new LoopbackSite()) {
      other.serveKeys(SIGNER).serve("/signed.jpg", "image/jpeg", SIGNED, "Set-Cookie", "visitor=1");
      Expect.badge(
          show(
              "studio.localhost",
              IMAGE.formatted(other.origin("studio.localhost") + "/signed.jpg")),
          "Signed by studio.localhost");
      assertThat(other.visits()).noneMatch(visit -> visit.headers().containsKey("Cookie"));
    }
  }

  @Test
  void aPictureThatIsNotInTheCacheIsStillChecked() {
    site.serve(
        "/fresh.jpg", "image/jpeg", SIGNED, "Cache-Control", "no-store", "Set-Cookie", "visitor=1");
    Expect.badge(
        show("studio.localhost", IMAGE.formatted("/fresh.jpg")), "Signed by studio.localhost");
    assertThat(site.visits())
        .filteredOn(visit -> visit.path().equals("/fresh.jpg"))
        .hasSize(2)
        .noneMatch(visit -> visit.headers().containsKey("Cookie"));
  }

  @Test
  void aTransparentPictureIsComparedInTheWorker() {
    byte[] clear = Samples.picture("alpha.png");
    site.serve("/clear.png", "image/png", clear)
        .serve(
            "/clear.png.aios.json",
            "application/json",
            SIGNER.sign(clear, Statement.NONE).sidecars().get(".aios.json"));
    Expect.badge(
        show("studio.localhost", IMAGE.formatted("/clear.png")), "Resembles a signed picture");
  }

  @Test
  void aSignedPageShowsOnTheToolbarAndInThePopup() {
    byte[] html = "<!doctype html><head><title>Article</title></head><p>Words".getBytes(UTF_8);
    site.serve(
        "/article",
        HTML,
        SIGNER.signPage(html, Statement.NONE.withDescription("An article")).bytes());
    Page page = browser.open(site.origin("studio.localhost") + "/article#part");
    assertThat(browser.toolbar(page)).startsWith("✓ Colophon: valid. Signed by studio.localhost");
    Expect.that(browser.openPopup().locator("main")).containsText("An article");
  }

  @Test
  void aServerThatChoosesAFormatIsCheckedOnWhatTheReaderGot() {
    site.on(
        "/negotiated",
        exchange -> {
          byte[] body =
              exchange.getRequestHeaders().getFirst("Accept").contains("webp")
                  ? Samples.picture("lossy.webp")
                  : SIGNED;
          exchange.getResponseHeaders().set("Vary", "Accept");
          exchange.sendResponseHeaders(200, body.length);
          exchange.getResponseBody().write(body);
        });
    Page page = show("studio.localhost", IMAGE.formatted("/negotiated"));
    Expect.that(browser.openPopup().locator("main")).containsText("1 picture has no claim");
    Expect.that(page.locator("colophon-badges")).hasCount(0);
  }

  @Test
  void aCopyThatReplacedTheShownPictureInTheCacheGetsNoBadge() {
    site.serve("/latest.jpg", "image/jpeg", Samples.picture("grey.jpg"));
    Page page = show("studio.localhost", IMAGE.formatted("/latest.jpg style='margin-top: 9000px'"));
    site.serve("/latest.jpg", "image/jpeg", SIGNED);
    page.evaluate("async () => { await (await fetch('/latest.jpg', {cache: 'reload'})).blob(); }");
    Expect.that(browser.openPopup().locator("main"))
        .containsText("1 picture has not been fully checked");
    Expect.that(page.locator("colophon-badges")).hasCount(0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          <style>html { zoom: 1.5 }</style>%s                                        | 0
          <div style="width: 150px; height: 150px; overflow: hidden">%s</div>        | 150
          <div style="display: contents; overflow: hidden">%s</div>                  | 0
          """)
  void aBadgeSitsOnTheVisiblePartOfItsPicture(String layout, int cropped) {
    Page page = show("studio.localhost", layout.formatted(IMAGE.formatted("/signed.jpg")));
    BoundingBox badge = Expect.badge(page, "Signed by").boundingBox();
    BoundingBox picture = page.locator("img").boundingBox();
    assertThat(picture.x + picture.width - cropped - badge.x - badge.width).isBetween(6.0, 10.0);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "document.body.insertAdjacentHTML('beforeend', '<img src=/plain.jpg width=300 inert"
            + " style=\"position: absolute; left: 8px\">')",
        "document.images[0].style.opacity = 0.01",
        "document.images[0].style.content = 'url(/plain.jpg)'",
        "document.images[0].style.cssText = 'position: fixed; top: 100%'"
      })
  void aPictureThatIsNotSeenLosesItsBadge(String change) {
    Page page = show("studio.localhost", IMAGE.formatted("/signed.jpg"));
    Expect.badge(page, "Signed by");
    page.evaluate(change);
    Expect.that(page.locator("colophon-badges button:visible")).hasCount(0);
  }
}
