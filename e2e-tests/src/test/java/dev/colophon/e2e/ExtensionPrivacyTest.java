package dev.colophon.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import dev.colophon.Statement;
import dev.colophon.arp.Arp;
import dev.colophon.testing.LoopbackSite;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the extension sends, counted at the servers. */
class ExtensionPrivacyTest extends WithExtension {
  private static final String ROBOTS = "/robots.txt";
  private static final String OTHER_GREEN = "Signed by " + OTHER_HOST;

  /** The requests that a site got, but for the browser's own for an icon. */
  private static List<String> requests(LoopbackSite of) {
    return of.paths().stream().filter(path -> !path.equals("/favicon.ico")).toList();
  }

  private List<String> sidecarRequests() {
    return site.paths().stream().filter(path -> path.contains(".jpg.")).toList();
  }

  private static String plainPictures(int count) {
    return IntStream.range(0, count)
        .mapToObj(n -> "<img src=/plain.jpg?%d width=60 height=60>".formatted(n))
        .collect(Collectors.joining());
  }

  @Test
  void aSiteWithoutSignsGetsTwoRequestsADayAndNobodyElseGetsAny() {
    site.serve(ROBOTS, "text/plain", "User-agent: *\nDisallow: /admin\n")
        .serve("/fresh.jpg", JPEG, SIGNED, "Cache-Control", "no-store")
        .serve("/next", HTML, "<p>Next", "Cache-Control", "no-store");
    other.serve("/frame", HTML, IMAGE.formatted("/signed.jpg?framed"));
    Page page =
        show(
            IMAGE.formatted("/plain.jpg")
                + IMAGE.formatted("/fresh.jpg")
                + IMAGE.formatted(elsewhere("/signed.jpg"))
                + "<iframe src=%s></iframe>".formatted(elsewhere("/frame")));
    try (Page popup = settledPopup()) {
      Expect.that(popup.locator("main")).containsText("1 picture has no claim");
      Expect.that(popup.locator("main")).containsText("3 are not checked");
      Chromium.screenshot(popup, "popup-quiet");
    }
    Expect.that(page.locator("colophon-badges")).hasCount(0);

    stopWorker();
    page.navigate(site.origin(HOST) + "/next");
    Expect.that(settledPopup().locator("main")).containsText("publishes no statement");
    assertThat(requests(site))
        .containsExactlyInAnyOrder("/", "/plain.jpg", "/fresh.jpg", "/next", ROBOTS, Arp.PATH);
    assertThat(requests(other)).containsExactlyInAnyOrder("/signed.jpg", "/frame", "/signed.jpg");
  }

  @Test
  void neitherAFailureNorARedirectCostsAQuietSiteMoreRequests() {
    site.on(ROBOTS, exchange -> exchange.sendResponseHeaders(503, -1))
        .redirect(Arp.PATH, elsewhere("/login"));
    Page page = show("<p>Home");
    settledPopup().close();
    page.reload();
    settledPopup();
    assertThat(requests(site)).containsExactlyInAnyOrder("/", "/", ROBOTS, Arp.PATH);
    assertThat(requests(other)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          statement |
          robots    | AI-Training: disallowed
          markup    | <meta name=AI-Training content=allowed>
          markup    | <img src=/signed.jpg width=300>
          markup    | <script type=application/ld+json>{"core": {"hash_original": ""}}</script>
          header    | AI-Training: disallowed
          header    | Link: </a.json>; rel="peac-attribution"
          header    | Link: </a.aios.json>; rel=describedby
          """)
  void aSignOfClaimsHasPicturesFromOtherOriginsChecked(String where, String sign)
      throws IOException {
    String html = IMAGE.formatted(elsewhere("/signed.jpg"));
    switch (where) {
      case "statement" -> publishStatement(HOST);
      case "robots" -> site.serve(ROBOTS, "text/plain", sign);
      default -> {}
    }
    Page page =
        where.equals("header")
            ? show(html, sign.split(": "))
            : show(where.equals("markup") ? sign + html : html);
    Expect.badge(page, OTHER_GREEN);
  }

  @Test
  void aLinkToSomeOtherDescriptionIsNoSignOfClaims() {
    show(IMAGE.formatted(elsewhere("/signed.jpg")), "Link", "</about.rdf>; rel=describedby");
    settledPopup();
    assertThat(other.paths()).containsExactly("/signed.jpg");
  }

  @Test
  void aCommonSignalIsShownButIsNoSignOfClaims() {
    show("<meta name=robots content=noai>" + IMAGE.formatted(elsewhere("/signed.jpg")));
    Page popup = settledPopup();
    Expect.that(popup.locator(".training")).hasText("AI training on this page: disallowed");
    Expect.that(popup.locator("main")).containsText("noai in meta tags");
    assertThat(requests(site)).containsExactlyInAnyOrder("/", ROBOTS, Arp.PATH);
    assertThat(requests(other)).containsExactly("/signed.jpg");
  }

  @Test
  void checkThisChecksOnePictureAndSaysSoIfItHasNoClaim() {
    Page page =
        show(
            IMAGE.formatted(elsewhere("/signed.jpg id=asked"))
                + IMAGE.formatted(elsewhere("/plain.jpg id=plain")));
    checkThis(page, "#asked");
    Expect.that(card(page)).containsText(OTHER_GREEN);
    assertThat(other.paths()).containsOnlyOnce("/plain.jpg");

    page.keyboard().press("Escape");
    checkThis(page, "#plain");
    Expect.that(card(page)).containsText("No claim found");
    Chromium.screenshot(page, "card-no-claim");
    assertThat(
            browser.asExtension("id => chrome.contextMenus.update(id, {}).then(() => id)", "check"))
        .isEqualTo("check");
  }

  @Test
  void checkThisOnALinkOrOnTextOpensTheFullView() {
    Page page =
        show("<p><a href=%s>A signed picture</a><h1>Text".formatted(elsewhere("/signed.jpg")));
    try (Page full = fullView(() -> checkThis(page, "a"))) {
      Expect.that(full.locator(".overview")).containsText(OTHER_GREEN);
    }
    Page full = fullView(() -> checkThis(page, "h1"));
    Expect.that(full.locator(".overview")).containsText("No claim found");
  }

  @Test
  void thePopupChecksTheWholePage() {
    other.serve("/frame", HTML, IMAGE.formatted("/plain.jpg"));
    Page page =
        show(
            "<iframe src=%s></iframe><p style='height: 9000px'></p>".formatted(elsewhere("/frame"))
                + IMAGE.formatted(elsewhere("/signed.jpg")));
    Page popup = settledPopup();
    press(popup, "Check whole page");
    Expect.that(popup.locator("main")).containsText(OTHER_GREEN);
    Expect.that(popup.locator("main")).containsText("1 picture has no claim");
    page.locator("img").scrollIntoViewIfNeeded();
    Expect.badge(page, OTHER_GREEN);
  }

  @Test
  void aFrameThatGetsItsSizeLateStillAnswersThePopup() {
    other.serve("/frame", HTML, IMAGE.formatted("/plain.jpg"));
    Page page = show("<iframe width=0 height=0 src=%s></iframe>".formatted(elsewhere("/frame")));
    Page popup = settledPopup();
    press(popup, "Check whole page");
    page.locator("iframe").evaluate("frame => { frame.width = frame.height = 300; }");
    Expect.that(popup.locator("main")).containsText("1 picture has no claim");
  }

  @Test
  void onlyPicturesNearTheViewportAreCheckedAndOnlyAFewAtATime() {
    AtomicInteger running = new AtomicInteger();
    AtomicInteger most = new AtomicInteger();
    site.on(
        "/plain.jpg.arr",
        exchange -> {
          most.accumulateAndGet(running.incrementAndGet(), Math::max);
          LockSupport.parkNanos(150_000_000);
          running.decrementAndGet();
          exchange.getResponseHeaders().set("Cache-Control", "no-store");
          exchange.sendResponseHeaders(404, -1);
        });
    showWithSign(
        plainPictures(10) + "<p style='height: 9000px'></p>" + IMAGE.formatted("/signed.jpg"));
    Expect.that(browser.openPopup().locator("main")).containsText("10 pictures have no claim");
    assertThat(most.get()).isBetween(1, 4);
    assertThat(sidecarRequests()).isNotEmpty().allMatch(path -> path.startsWith("/plain.jpg."));
  }

  @Test
  void thePictureThatShowsTheSignIsCheckedOnceAndNotBeforeItIsNear() {
    Page page = show("<p style='height: 9000px'></p>" + IMAGE.formatted("/signed.jpg"));
    await(() -> site.paths().contains("/.arr"));
    assertThat(sidecarRequests()).isEmpty();

    site.serve("/", HTML, IMAGE.formatted("/signed.jpg"));
    page.navigate(site.origin(OTHER_HOST));
    Expect.badge(page, OTHER_GREEN);
    settledPopup();
    assertThat(sidecarRequests()).isNotEmpty().doesNotHaveDuplicates();
  }

  @Test
  void sidecarProbesStopAfterRepeatedMissesUntilTheReaderAsks() {
    site.serve("/late.jpg", JPEG, PLAIN);
    SIGNER
        .signBeside(PLAIN, Statement.NONE)
        .sidecars()
        .forEach((suffix, json) -> site.serve("/late.jpg" + suffix, "application/json", json));
    Page page = showWithSign(plainPictures(40));
    Page popup = browser.openPopup();
    Expect.that(popup.locator("main")).containsText("40 pictures have no claim");
    // The page's own sidecars count towards the limit too.
    assertThat(site.paths())
        .filteredOn(path -> path.matches(".*\\.(arr|json)") && !path.equals(Arp.PATH))
        .hasSize(24);

    int before = sidecarRequests().size();
    page.evaluate("html => document.body.innerHTML = html", IMAGE.formatted("/late.jpg"));
    Expect.that(popup.locator("main")).containsText("1 picture has no claim");
    assertThat(sidecarRequests()).hasSize(before);
    checkThis(page, "img");
    Expect.that(card(page)).containsText(GREEN);
  }

  @Test
  void keysAreFetchedOnceForManyPictures() {
    Page page = showWithSign(plainPictures(8).replace("plain", "signed"));
    Expect.that(badges(page)).hasCount(8);
    assertThat(site.paths())
        .containsOnlyOnce(SIGNER.keyDocuments().keySet().toArray(String[]::new));
  }

  @Test
  void theResolverHearsOnlyOfASiteThatServesAStatement() throws IOException {
    site.serve("/", HTML, SIGN + IMAGE.formatted("/signed.jpg"));
    Page page = browser.open(site.origin("studio.test"));
    Expect.badge(page, "Colophon: valid").click();
    Expect.that(card(page)).containsText("Not stated, which is not consent");
    settledPopup().close();
    assertThat(site.paths()).doesNotContain("/dns-query");

    publishStatement("second.test");
    page.navigate(site.origin("second.test"));
    await(() -> site.paths().contains("/dns-query"));
  }

  @Test
  void onDemandNothingIsSentUntilTheReaderAsks() {
    set(Map.of("mode", "demand"));
    Page page = showWithSign(IMAGE.formatted("/signed.jpg"));
    Page popup = settledPopup();
    Expect.that(popup.locator("main")).containsText("waits for you to ask");
    assertThat(requests(site)).containsExactly("/", "/signed.jpg");
    press(popup, "Check whole page");
    Expect.badge(page, GREEN);
  }

  @Test
  void everythingChecksASiteWithoutSigns() {
    set(Map.of("mode", "everything"));
    Expect.badge(show(IMAGE.formatted(elsewhere("/signed.jpg"))), OTHER_GREEN);
  }

  @Test
  void aPrivateWindowLeavesNothingBehind() {
    site.serve("/", HTML, IMAGE.formatted("/signed.jpg"))
        .serve(ROBOTS, "text/plain", "User-agent: *", "Cache-Control", "max-age=9999");
    try (Chromium own = Chromium.withExtension()) {
      own.useResolver(site.resolver());
      own.allowInPrivateWindows();
      String stored =
          """
          async () => JSON.stringify([
            await chrome.storage.local.get(null),
            await chrome.storage.session.get(null),
            (await Promise.all((await caches.keys()).map(async n => (await caches.open(n)).keys())))
                .flat().map(request => request.url)])\
          """;
      Object before = own.asExtension(stored, "");
      String keys = SIGNER.keyDocuments().keySet().iterator().next();

      own.asExtension("url => chrome.windows.create({url, incognito: true})", site.origin(HOST));
      await(() -> site.paths().contains(keys));
      assertThat(own.asExtension(stored, "")).isEqualTo(before);

      // An ordinary window knows nothing of the site, and so asks it again.
      Expect.badge(own.open(site.origin(HOST)), GREEN);
      assertThat(site.paths()).filteredOn(ROBOTS::equals).hasSize(2);
      assertThat(own.asExtension(stored, "")).isNotEqualTo(before);
    }
  }
}
