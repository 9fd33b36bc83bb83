package dev.colophon.e2e;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import dev.colophon.FileSigner;
import dev.colophon.Statement;
import dev.colophon.testing.Samples;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Which bytes the extension checks, and that its verdict is about those that the reader sees. */
class ExtensionTest extends WithExtension {
  private static final String SECOND_DOWNLOAD = "A second download was checked";
  private static final String REPLACED = "Its address now gives another file";
  private static final byte[] ARTICLE =
      "<!doctype html><head><title>Article</title></head><p>Words".getBytes(UTF_8);

  @Test
  void arpIsCheckedOnATestNameThroughDnsOverHttps() throws IOException {
    publishStatement("studio.test");
    site.serve("/", HTML, "<p>Home");
    Page page = browser.open(site.origin("studio.test"));
    assertThat(browser.toolbar(page))
        .isEqualTo("✓ Colophon: valid. Site statement signed by studio.test");
    assertThat(site.paths()).contains("/dns-query");
    Expect.that(browser.openPopup().locator("main")).containsText("A print studio");

    page.navigate(site.origin("copycat.test"));
    assertThat(browser.toolbar(page)).isEqualTo("! Colophon: invalid. Invalid claim");
  }

  @Test
  void aPictureThatIsNotInTheCacheIsDownloadedWithoutCookies() {
    site.serve("/fresh.jpg", JPEG, SIGNED, "Cache-Control", "no-store", "Set-Cookie", "visitor=1");
    Expect.badge(showWithSign(IMAGE.formatted("/fresh.jpg")), GREEN);
    assertThat(site.visits())
        .filteredOn(visit -> visit.path().equals("/fresh.jpg"))
        .hasSize(2)
        .noneMatch(visit -> visit.headers().containsKey("Cookie"));
    browser.context().clearCookies();
  }

  @Test
  void aTransparentPictureIsComparedInTheWorker() {
    byte[] clear = Samples.picture("alpha.png");
    site.serve("/clear.png", "image/png", clear)
        .serve(
            "/clear.png.aios.json",
            "application/json",
            SIGNER.sign(clear, Statement.NONE).sidecars().get(".aios.json"));
    Expect.badge(showWithSign(IMAGE.formatted("/clear.png")), "Resembles a signed picture");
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
    Page page = showWithSign(IMAGE.formatted("/negotiated"));
    Expect.that(browser.openPopup().locator("main")).containsText("1 picture has no claim");
    Expect.that(page.locator("colophon-badges")).hasCount(0);
    assertThat(site.paths()).containsOnlyOnce("/negotiated");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<img src=/latest.jpg width=300 height=200 style='margin-top: 9000px'>",
        "<p style='margin-top: 9000px; height: 200px; background: url(/latest.jpg)'>"
      })
  void aCopyThatReplacedTheShownPictureInTheCacheGetsNoBadge(String html) {
    site.serve("/latest.jpg", JPEG, Samples.picture("grey.jpg"));
    Page page = showWithSign(html);
    site.serve("/latest.jpg", JPEG, SIGNED);
    page.evaluate("async () => { await (await fetch('/latest.jpg', {cache: 'reload'})).blob(); }");
    page.evaluate("scrollTo(0, 9000)");
    Expect.that(browser.openPopup().locator("main")).containsText(REPLACED);
    Expect.that(page.locator("colophon-badges")).hasCount(0);
  }

  @Test
  void aSecondDownloadThatItsServerDidNotSignIsNotGreen() {
    pinTheSigner();
    Page page = showWithSign(IMAGE.formatted(unlisted("/signed.jpg", SIGNED, SIGNED)));
    Expect.badge(page, "A separate download is signed").click();
    Expect.that(card(page)).containsText(SECOND_DOWNLOAD);
    Expect.that(page.locator("[data-badge=verified]")).hasCount(0);
  }

  @Test
  void aSecondDownloadWithThePixelsThatAreShownIsGreen() {
    pinTheSigner();
    Page page =
        showWithSign(IMAGE.formatted(unlisted("/signed.jpg", SIGNED, SIGNED) + " crossorigin"));
    Expect.badge(page, "Signed with a key you trust").click();
    Expect.that(card(page)).not().containsText(SECOND_DOWNLOAD);
    Page full = fullView(() -> press(page, "Full report"));
    Expect.that(full.locator(".overview")).containsText("Signed with a key you trust");
    Expect.that(full.locator("main")).containsText("with the same pixels as the page shows");
  }

  @Test
  void oneOtherPixelKeepsASecondDownloadFromBeingGreen() throws IOException {
    byte[] original = Samples.picture("rgb.png");
    BufferedImage pixels = ImageIO.read(new ByteArrayInputStream(original));
    pixels.setRGB(1, 1, pixels.getRGB(1, 1) ^ 1);
    ByteArrayOutputStream edited = new ByteArrayOutputStream();
    ImageIO.write(pixels, "png", edited);
    pinTheSigner();
    String url =
        unlisted("/two-faced", edited.toByteArray(), SIGNER.sign(original, Statement.NONE).bytes());
    Expect.badge(showWithSign(IMAGE.formatted(url + " crossorigin")), "A separate download");
  }

  private void pinTheSigner() {
    set(
        Map.of(
            "keys",
            List.of(
                Map.of("key", Samples.ARR_KEY.publicKey()),
                Map.of("key", Samples.AIOSCHEMA_KEY.publicKey()))));
  }

  /** A picture on a host that lists no keys, which sends one file first and then another. */
  private String unlisted(String path, byte[] first, byte[] later) {
    SIGNER.keyDocuments().keySet().forEach(keys -> other.serve(keys, HTML, "<p>Not here"));
    AtomicInteger requests = new AtomicInteger();
    other.on(
        path,
        exchange -> {
          byte[] body = requests.getAndIncrement() == 0 ? first : later;
          exchange.getResponseHeaders().set("Access-Control-Allow-Origin", "*");
          exchange.sendResponseHeaders(200, body.length);
          exchange.getResponseBody().write(body);
        });
    return elsewhere(path);
  }

  @Test
  void aFailingClaimIsNotHiddenByAPassingOne() {
    FileSigner arr = FileSigner.builder().arr(Samples.ARR_KEY).clock(Clock.systemUTC()).build();
    String sidecar =
        arr.signBeside(PLAIN, Statement.NONE.withLicense("MIT")).sidecars().get(".arr");
    site.serve("/signed.jpg.arr", "application/json", sidecar.replace("MIT", "Forged"));
    Page page = showWithSign(IMAGE.formatted("/signed.jpg"));
    Expect.badge(page, "Invalid claim").click();
    Expect.that(badges(page)).hasCount(1);
    Expect.that(card(page).locator(".status")).hasText(new String[] {"valid", "invalid", "valid"});
    Expect.that(card(page)).not().containsText("Forged");
  }

  @Test
  void aSignedPageShowsOnTheToolbarAndInThePopup() {
    Page page = openArticle();
    assertThat(browser.toolbar(page)).startsWith("✓ Colophon: valid. " + GREEN);
    Expect.that(browser.openPopup().locator("main")).containsText("An article");
  }

  @Test
  void aPageWhoseLiveManifestDiffersIsUnverified() {
    Page page = openArticle();
    Page popup = settledPopup();
    Expect.that(popup.locator("main")).containsText(GREEN);
    page.evaluate(
        "const s = document.querySelector('script'); s.text = s.text.replace('An art', 'No art')");
    Expect.that(popup.locator("main")).containsText("Could not be checked");
    Expect.that(popup.locator("main")).not().containsText(GREEN);
    assertThat(browser.toolbar(page)).startsWith("? Colophon: unverified.");
  }

  @Test
  void aPageThatIsSentDifferentlyTheSecondTimeIsUnverified() {
    AtomicInteger requests = new AtomicInteger();
    site.on(
        "/",
        exchange -> {
          Statement statement =
              Statement.NONE.withDescription("Copy " + requests.incrementAndGet());
          byte[] body = SIGNER.signPage(ARTICLE, statement).bytes();
          exchange.getResponseHeaders().set("Content-Type", HTML);
          exchange.getResponseHeaders().set("Cache-Control", "no-store");
          exchange.sendResponseHeaders(200, body.length);
          exchange.getResponseBody().write(body);
        });
    assertThat(browser.toolbar(browser.open(site.origin(HOST))))
        .startsWith("? Colophon: unverified.");
  }

  @ParameterizedTest
  @ValueSource(strings = {"/next", "/article?id=2", "/article#/next"})
  void aPagesClaimEndsWhenTheApplicationMovesOn(String route) {
    Page page = openArticle();
    Page popup = settledPopup();
    Expect.that(popup.locator("main")).containsText(GREEN);
    page.evaluate("route => history.pushState(null, '', route)", route);
    Expect.that(popup.locator("main")).not().containsText(GREEN);
    page.goBack();
    Expect.that(popup.locator("main")).containsText(GREEN);
  }

  @Test
  void theToolbarDoesNotHideAChangedPageBehindItsSitesStatement() throws IOException {
    publishStatement(HOST);
    String signed = new String(SIGNER.signPage(ARTICLE, Statement.NONE).bytes(), UTF_8);
    site.serve("/", HTML, signed.replace("Words", "Other words"));
    assertThat(browser.toolbar(browser.open(site.origin(HOST))))
        .isEqualTo("≠ Colophon: altered. Changed since signing");
  }

  private Page openArticle() {
    site.serve(
        "/article",
        HTML,
        SIGNER.signPage(ARTICLE, Statement.NONE.withDescription("An article")).bytes());
    return browser.open(site.origin(HOST) + "/article#part");
  }

  @Test
  void aCheckSurvivesItsWorkerBeingStopped() {
    AtomicInteger requests = new AtomicInteger();
    other.on(
        "/slow.jpg",
        exchange -> {
          boolean isFirstCheck = requests.incrementAndGet() == 2;
          exchange.getResponseHeaders().set("Cache-Control", "no-store");
          exchange.sendResponseHeaders(200, SIGNED.length);
          OutputStream body = exchange.getResponseBody();
          for (byte next : SIGNED) {
            body.write(next);
            if (isFirstCheck) {
              // Enough progress that the check never gives up by itself.
              body.flush();
              LockSupport.parkNanos(200_000_000);
            }
          }
        });
    Page page = showWithSign(IMAGE.formatted(elsewhere("/slow.jpg")));
    await(() -> requests.get() == 2);
    Expect.that(badges(page)).hasCount(0);

    stopWorker();
    Expect.badge(page, "Signed by " + OTHER_HOST);
    assertThat(requests).hasValue(3);
  }
}
