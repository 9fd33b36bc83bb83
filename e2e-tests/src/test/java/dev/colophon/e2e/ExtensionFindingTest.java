package dev.colophon.e2e;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.WaitUntilState;
import com.sun.net.httpserver.HttpExchange;
import dev.colophon.Statement;
import dev.colophon.testing.Samples;
import dev.colophon.testing.Works;
import java.io.IOException;
import java.util.Base64;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The extension finds what people see, and a result never outlives its source. */
class ExtensionFindingTest extends WithExtension {
  private static final String SIZE = "width: 300px; height: 200px;";
  private static final String UNKNOWN_KEY = "Signed with an unknown key";

  /** The picture is the site's only sign of claims. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "<img src=/plain.jpg srcset='/signed.jpg 1x' width=300>",
        "<picture><source srcset=/signed.jpg><img src=/plain.jpg width=300></picture>",
        "<div><template shadowrootmode=open><img src=/signed.jpg width=300></template></div>",
        "<style>p { height: 200px; background: url(/signed.jpg) }</style><p>",
        "<p style='height: 200px; background: image-set(url(/signed.jpg) 1x, url(/plain.jpg) 3x)'>",
        "<p style='height: 200px; background: linear-gradient(#0003, #0000), url(/signed.jpg)'>"
      })
  void theFileThatIsShownGetsABadge(String html) {
    Expect.badge(show(html), GREEN);
  }

  @Test
  void aSignedFileThatIsOnlyOfferedGetsNone() {
    Page page =
        showWithSign(
            "<picture><source media='(max-width: 600px)' srcset=/signed.jpg>"
                + "<img src=/signed.jpg srcset='/plain.jpg 1x' width=300></picture>");
    Expect.that(browser.openPopup().locator("main")).containsText("1 picture has no claim");
    Expect.that(badges(page)).hasCount(0);

    page.setViewportSize(500, 500);
    Expect.badge(page, GREEN);
    page.setViewportSize(900, 500);
    Expect.that(badges(page)).hasCount(0);
  }

  @Test
  void aLazyPictureIsNeitherLoadedEarlyNorMissed() {
    Page page =
        show("<p style='height: 20000px'></p>" + IMAGE.formatted("/signed.jpg loading=lazy"));
    await(() -> site.paths().contains("/robots.txt"));
    assertThat(site.paths()).doesNotContain("/signed.jpg");
    page.locator("img").scrollIntoViewIfNeeded();
    Expect.badge(page, GREEN);
  }

  @Test
  void fastScrollingLosesNoBadge() {
    Page page =
        showWithSign(
            "<style>img { display: block; height: 430px } body { margin: 0 }</style>"
                + String.join(
                    "",
                    IntStream.range(0, 150)
                        .mapToObj(n -> IMAGE.formatted("/signed.jpg?" + n))
                        .toList()));
    page.evaluate(
        """
        async () => {
          for (let picture = 0; picture < 148; picture += 3) {
            scrollTo(0, picture * 430);
            await new Promise(requestAnimationFrame);
          }
        }\
        """);
    Expect.that(badges(page)).hasCount(2);
    page.evaluate("scrollTo(0, 0)");
    page.waitForFunction(
        "[...document.querySelector('colophon-badges').shadowRoot.querySelectorAll('.badge')].filter(b"
            + " => b.checkVisibility() && b.getBoundingClientRect().top < 860).length == 2");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "box.innerHTML = '<img src=/signed.jpg width=300>'",
        "box.attachShadow({mode: 'open'}).innerHTML = '<img src=/signed.jpg width=300>'",
        "box.style.background = 'url(/signed.jpg)'",
        "document.styleSheets[0].insertRule('#box { background: url(/signed.jpg) }')",
        "history.pushState(null, '', '/next'); document.body.innerHTML = '<img src=/signed.jpg>'",
        "document.images[0].src = '/signed.jpg'"
      })
  void aPictureThatComesLaterGetsABadge(String change) {
    Page page =
        showWithSign(
            "<style>#box { %s }</style><div id=box></div>".formatted(SIZE)
                + IMAGE.formatted("/plain.jpg"));
    Expect.that(browser.openPopup().locator("main")).containsText("1 picture has no claim");
    page.evaluate(change);
    Expect.badge(page, GREEN);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "document.images[0].src = '/plain.jpg'",
        "document.images[0].srcset = '/plain.jpg'",
        "document.images[0].src = '/missing.jpg'",
        "document.images[0].remove()",
        "box.style.background = 'url(/plain.jpg)'",
        "document.styleSheets[0].cssRules[0].style.background = 'url(/plain.jpg)'"
      })
  void aResultEndsWithItsSource(String change) {
    String background = "<style>#box { %s background: url(/signed.jpg) }</style><div id=box></div>";
    Page page =
        showWithSign(
            change.contains("images")
                ? IMAGE.formatted("/signed.jpg")
                : background.formatted(SIZE));
    Expect.badge(page, GREEN).click();
    Page popup = settledPopup();
    Expect.that(popup.locator("main")).containsText(GREEN);
    page.evaluate(change);
    Expect.that(page.locator("colophon-badges .badge")).hasCount(0);
    Expect.that(card(page)).hasCount(0);
    Expect.that(popup.locator("main")).not().containsText(GREEN);
  }

  @Test
  void aSlowResultDoesNotLandOnTheNextPicture() {
    site.on(
        "/signed.jpg.arr",
        exchange -> {
          holdUntilAskedFor("/plain.jpg");
          exchange.sendResponseHeaders(404, -1);
        });
    Page page = showWithSign(IMAGE.formatted("/signed.jpg"));
    await(() -> site.paths().contains("/signed.jpg.arr"));
    page.evaluate("document.images[0].src = '/plain.jpg'");
    await(() -> site.paths().containsAll(SIGNER.keyDocuments().keySet()));
    Expect.that(settledPopup().locator("main")).containsText("1 picture has no claim");
    Expect.that(page.locator("colophon-badges .badge")).hasCount(0);
  }

  private void holdUntilAskedFor(String path) {
    while (!site.paths().contains(path) && !Thread.currentThread().isInterrupted()) {
      LockSupport.parkNanos(20_000_000);
    }
  }

  @Test
  void picturesInFramesGetBadgesAndAreListed() {
    site.serve("/frame", HTML, IMAGE.formatted("/signed.jpg?own"));
    other.serve("/frame", HTML, IMAGE.formatted("/signed.jpg"));
    Page page =
        showWithSign(
            "<style>iframe { width: 350px; height: 250px }</style><iframe src=/frame></iframe>"
                + "<iframe srcdoc='<img src=/signed.jpg width=300>'></iframe>"
                + "<iframe src=%s></iframe>".formatted(elsewhere("/frame")));
    List<String> signers = List.of(HOST, HOST, OTHER_HOST);
    for (int i = 0; i < signers.size(); i++) {
      Expect.that(page.locator("iframe").nth(i).contentFrame().locator(".badge:visible"))
          .hasAccessibleName("Colophon: valid. Signed by " + signers.get(i));
    }
    Page popup = browser.openPopup();
    Expect.that(popup.locator("h3 img")).hasCount(3);
    page.evaluate("document.querySelector('iframe:last-of-type').remove()");
    Expect.that(popup.locator("h3 img")).hasCount(2);
  }

  @Test
  void dataAndBlobUrlsAreCheckedFromThePagesOwnBytes() {
    String data = "data:image/jpeg;base64," + Base64.getEncoder().encodeToString(SIGNED);
    Page page = show(IMAGE.formatted('"' + data + '"'));
    // No site served these bytes, so none vouches for their key.
    Expect.badge(page, UNKNOWN_KEY);
    page.evaluate(
        """
        async data => document.body.append(Object.assign(new Image(300, 200),
            {src: URL.createObjectURL(await (await fetch(data)).blob())}))\
        """,
        data);
    Expect.that(page.locator("[data-badge=signed]:visible")).hasCount(2);
  }

  @Test
  void aPictureFromAnotherOriginIsCheckedWithoutCorsOrCookies() {
    other.serve("/signed.jpg", JPEG, SIGNED, "Set-Cookie", "visitor=1");
    Page page = showWithSign(IMAGE.formatted(other.origin(HOST) + "/signed.jpg"));
    Expect.badge(page, GREEN).click();
    Expect.that(card(page).locator(".claim")).hasCount(2);
    assertThat(other.visits()).noneMatch(visit -> visit.headers().containsKey("Cookie"));
    browser.context().clearCookies();
  }

  @ParameterizedTest
  @CsvSource({"audio, plain.wav", "video, faststart.mp4"})
  void aRecordingIsCheckedOnlyOnDemand(String tag, String work) {
    byte[] signed = SIGNER.sign(Works.get(work), Statement.NONE).bytes();
    site.serve("/take", tag + "/" + work.substring(work.indexOf('.') + 1), signed);
    Page page = showWithSign("<%s controls src=/take></%1$s>".formatted(tag));
    page.waitForFunction("document.querySelector('[controls]').readyState > 0");
    Expect.that(settledPopup().locator("main")).containsText("1 is not checked");
    assertThat(site.paths()).doesNotContain("/take.arr");

    checkThis(page, tag);
    Expect.that(card(page)).containsText(GREEN);
    Expect.badge(page, GREEN);
    page.evaluate("document.querySelector('[controls]').src = '/other.wav'");
    Expect.that(badges(page)).hasCount(0);
  }

  @Test
  void aStreamSaysWhyItCannotBeChecked() {
    Page page =
        show("<video id=v></video><script>v.src = URL.createObjectURL(new MediaSource())</script>");
    checkThis(page, "video");
    Expect.that(card(page)).containsText("streamed in pieces");
  }

  @Test
  void aPictureThatIsOpenedByItselfGetsABadge() {
    Page page = browser.open(site.origin(HOST) + "/signed.jpg");
    Expect.badge(page, GREEN);
    assertThat(browser.toolbar(page)).isEqualTo("✓ Colophon: valid. " + GREEN);
    Expect.that(settledPopup().locator("article")).hasCount(1);
  }

  @Test
  void aPdfThatIsOpenedByItselfShowsOnTheToolbar() {
    byte[] signed = SIGNER.sign(Works.get("table.pdf"), Statement.NONE).bytes();
    site.serve("/paper.pdf", "application/pdf", signed);
    Page page = browser.open(site.origin(HOST) + "/paper.pdf");
    assertThat(browser.toolbar(page)).isEqualTo("✓ Colophon: valid. " + GREEN);
  }

  @Test
  void aQuietTabIsWokenThoughAnotherTabFoundTheSign() {
    Page quiet = show(IMAGE.formatted("/plain.jpg"));
    await(() -> site.paths().contains("/robots.txt"));
    Expect.badge(show(IMAGE.formatted("/signed.jpg")), GREEN);
    quiet.bringToFront();
    quiet.evaluate("document.images[0].src = '/signed.jpg?later'");
    Expect.badge(quiet, GREEN);
  }

  @Test
  void aSlowRobotsFileHoldsUpNoBadge() {
    AtomicBoolean wasStillArriving = new AtomicBoolean();
    site.on(
        "/robots.txt",
        exchange -> {
          trickleUntil(exchange, () -> site.paths().containsAll(SIGNER.keyDocuments().keySet()));
          wasStillArriving.set(true);
        });
    Expect.badge(show(IMAGE.formatted("/signed.jpg")), GREEN);
    await(wasStillArriving::get);
  }

  @Test
  void theLookAtASitesFilesSurvivesItsWorkerBeingStopped() {
    site.on("/robots.txt", exchange -> trickleUntil(exchange, () -> false));
    Page page = show(IMAGE.formatted(elsewhere("/signed.jpg")));
    await(() -> site.paths().contains("/robots.txt"));
    site.serve("/robots.txt", "text/plain", "AI-Training: disallowed");
    stopWorker();
    Expect.badge(page, "Signed by " + OTHER_HOST);
  }

  /** Makes enough progress that the reader does not give up, and throws if it has gone. */
  private static void trickleUntil(HttpExchange exchange, BooleanSupplier isDone)
      throws IOException {
    exchange.getResponseHeaders().set("Cache-Control", "no-store");
    exchange.sendResponseHeaders(200, 0);
    while (!isDone.getAsBoolean()) {
      exchange.getResponseBody().write('\n');
      exchange.getResponseBody().flush();
      LockSupport.parkNanos(50_000_000);
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aPictureGetsItsBadgeWhileThePageIsStillArriving(boolean isFirstPage) {
    if (!isFirstPage) {
      Expect.badge(show(IMAGE.formatted("/signed.jpg")), GREEN);
    }
    site.on(
        "/endless",
        exchange -> {
          exchange.getResponseHeaders().set("Content-Type", HTML);
          exchange.sendResponseHeaders(200, 0);
          exchange.getResponseBody().write(IMAGE.formatted("/signed.jpg?2").getBytes(UTF_8));
          exchange.getResponseBody().flush();
          holdUntilAskedFor("/never");
        });
    Page page = browser.context().newPage();
    page.navigate(
        site.origin(HOST) + "/endless",
        new Page.NavigateOptions().setWaitUntil(WaitUntilState.COMMIT));
    Expect.badge(page, GREEN);
    assertThat(page.evaluate("document.readyState")).isEqualTo("loading");
  }

  @Test
  void anyOtherFileThatIsOpenedByItselfIsCheckedFromThePopup() {
    serveWithSidecars("/poem.txt", "text/plain", Samples.picture("phash.json"));
    browser.open(site.origin(HOST) + "/poem.txt");
    Page popup = settledPopup();
    press(popup, "Check whole page");
    Expect.that(popup.locator("section:has(h2:text-is('File'))")).containsText(GREEN);
  }

  private void serveWithSidecars(String path, String type, byte[] file) {
    site.serve(path, type, file);
    SIGNER
        .signBeside(file, Statement.NONE)
        .sidecars()
        .forEach((suffix, json) -> site.serve(path + suffix, "application/json", json));
  }
}
