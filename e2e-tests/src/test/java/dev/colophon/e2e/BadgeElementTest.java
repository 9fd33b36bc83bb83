package dev.colophon.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Route;
import com.microsoft.playwright.options.BoundingBox;
import com.microsoft.playwright.options.ColorScheme;
import dev.colophon.FileSigner;
import dev.colophon.Statement;
import dev.colophon.testing.LoopbackSite;
import dev.colophon.testing.Samples;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** {@code <colophon-badge>} in Chromium, under a strict CSP and Trusted Types. */
class BadgeElementTest {
  private static final String POLICY =
      "default-src 'none'; script-src 'self' 'wasm-unsafe-eval'; style-src 'self'; img-src *;"
          + " connect-src *; require-trusted-types-for 'script'; trusted-types 'none'";
  private static final String MARKUP = "<img src=x onerror=alert(1)> javascript:alert(1)";
  private static final FileSigner SIGNER = Samples.signer().clock(Clock.systemUTC()).build();

  private static Chromium browser;
  private LoopbackSite site;

  @BeforeAll
  static void launch() {
    browser = Chromium.plain();
  }

  @AfterAll
  static void quit() {
    if (browser != null) {
      browser.close();
    }
  }

  @BeforeEach
  void serve() throws IOException {
    site = new LoopbackSite().serveKeys(SIGNER);
    WasmPackage.servePackage(site, WasmPackage.FOLDER);
    byte[] picture = Samples.picture("rgb.png");
    Statement statement = Statement.NONE.withDescription(MARKUP + (char) 0x202e + "gpj.exe");
    site.serve("/signed.png", "image/png", SIGNER.sign(picture, statement).bytes())
        .serve("/plain.png", "image/png", picture)
        .serve("/site.css", "text/css", ".far { margin-top: 5000px }")
        .serve(
            "/watch.js",
            "text/javascript",
            "var violations = []; addEventListener('securitypolicyviolation', event =>"
                + " violations.push(event.violatedDirective));");
  }

  @AfterEach
  void stop() {
    site.close();
  }

  private Page open(String body) {
    return open(body, POLICY);
  }

  private Page open(String body, String policy) {
    String head =
        "<!doctype html><link rel=stylesheet href=/site.css><script src=/watch.js></script>"
            + "<script type=module src=/lib/badge.js></script>";
    site.serve("/", "text/html", head + body, "Content-Security-Policy", policy);
    return browser.open(site.origin("studio.localhost"));
  }

  private static void awaitReport(Page page, String file) {
    page.waitForCondition(
        () ->
            String.valueOf(
                    page.evaluate("document.querySelector('colophon-badge').report?.subject"))
                .endsWith(file));
  }

  @Test
  void itWorksByKeyboardAndShowsAClaimOnlyAsText() {
    Page page = open("<img id=a src=/signed.png><colophon-badge for=a></colophon-badge>");
    Locator badge = Expect.badge(page, "Signed: Signed by studio.localhost. Checked by this page.");
    Locator card = page.locator("[role=dialog]");
    Expect.that(card).isHidden();
    page.keyboard().press("Tab");
    page.keyboard().press("Enter");
    Expect.that(card).isFocused();
    Expect.that(card).containsText(MARKUP);
    Expect.that(card).containsText("a page can show anything");
    Expect.that(card.locator("img, a")).hasCount(0);
    assertThat(card.textContent()).doesNotContain(String.valueOf((char) 0x202e));
    page.keyboard().press("Escape");
    Expect.that(card).isHidden();
    Expect.that(badge).isFocused();
    assertThat(page.evaluate("violations")).isEqualTo(List.of());
    assertThat(site.paths()).doesNotContain("/.well-known/reasoning.json", "/dns-query");
  }

  @Test
  void nothingIsLoadedOrCheckedUntilABadgeIsNear() {
    Page page = open("<colophon-badge class=far src=/signed.png></colophon-badge>");
    // An observer that starts after the element's has reported after it, too.
    page.evaluate("new Promise(done => new IntersectionObserver(done).observe(document.body))");
    page.evaluate("fetch('/site.css').then(answer => answer.ok)");
    assertThat(site.paths())
        .contains("/lib/badge.js")
        .doesNotContain("/lib/check.js", "/lib/colophon.wasm", "/signed.png");
    page.locator("colophon-badge").scrollIntoViewIfNeeded();
    Expect.badge(page, "Signed by studio.localhost");
  }

  @Test
  void aResultNeverOutlivesItsPicture() {
    Page page = open("<img id=a src=/signed.png><colophon-badge for=a></colophon-badge>");
    Locator badge = Expect.badge(page, "Signed by");
    page.evaluate("a.srcset = '/plain.png'");
    awaitReport(page, "/plain.png");
    Expect.that(badge).hasCount(0);

    page.evaluate("a.replaceWith(Object.assign(new Image(), {id: 'a', src: '/signed.png'}))");
    Expect.that(badge).isVisible();
    page.evaluate("a.src = '/missing.png'");
    Expect.that(badge).hasCount(0);
  }

  @Test
  void anAnswerForAnEarlierAddressIsDropped() {
    Page page = open("<colophon-badge></colophon-badge>");
    awaitReport(page, "/");
    Object subjects =
        page.evaluate(
            """
            () => new Promise(done => {
              const badge = document.querySelector("colophon-badge");
              badge.addEventListener("report", () => badge.report && done(badge.report.subject));
              badge.setAttribute("src", "/signed.png");
              badge.setAttribute("src", "/plain.png");
            })\
            """);
    assertThat((String) subjects).endsWith("/plain.png");
    Expect.that(page.locator("button")).hasCount(0);
  }

  @Test
  void aPageThatChangesItsAddressIsCheckedAgain() {
    Page page = open("<colophon-badge></colophon-badge>");
    awaitReport(page, "/");
    page.evaluate("history.pushState(null, '', '/elsewhere')");
    Expect.badge(page, "Not checked").click();
    Expect.that(page.locator("[role=dialog]")).containsText("the server answered 404");
  }

  @Test
  void aPictureSignedByAnotherSiteIsNotGreenOnASecondDownload() {
    FileSigner maker =
        FileSigner.builder().arr(Samples.ARP_KEY).site(URI.create("https://maker.test")).build();
    site.serve(
        "/theirs.png", "image/png", maker.sign(Samples.picture("rgb.png"), Statement.NONE).bytes());
    Page page = open("<img id=a src=/theirs.png>");
    page.route(
        "https://maker.test/**",
        route -> {
          String json = maker.keyDocuments().get(URI.create(route.request().url()).getPath());
          route.fulfill(
              new Route.FulfillOptions()
                  .setStatus(json == null ? 404 : 200)
                  .setHeaders(Map.of("Access-Control-Allow-Origin", "*"))
                  .setBody(json == null ? "" : json));
        });
    page.evaluate(
        """
        for (const [name, value] of [["for", "a"], ["src", "/theirs.png"]]) {
          a.insertAdjacentElement("beforebegin", document.createElement("colophon-badge"))
            .setAttribute(name, value);
        }\
        """);
    Expect.that(page.locator("button")).hasText(new String[] {"Signed, with limits", "Signed"});
  }

  @Test
  void aPictureWithoutCorsNamesTheHeader() {
    String other = site.origin("cdn.localhost") + "/signed.png";
    Page page = open("<img id=a src=" + other + "><colophon-badge for=a></colophon-badge>");
    Expect.badge(page, "Not checked").click();
    Expect.that(page.locator("[role=dialog]")).containsText("Access-Control-Allow-Origin");
  }

  @Test
  void aPolicyThatForbidsWasmIsNamedOnTheCard() {
    Page page = open("<colophon-badge expanded src=/signed.png></colophon-badge>", "default-src *");
    Expect.that(page.locator(".card")).containsText("'wasm-unsafe-eval'");
  }

  @Test
  void theDemosPageIsAccessibleAndStillInBothSchemesAndOnAPhone() throws IOException {
    try (Demo demo = new Demo()) {
      Page page = browser.open(demo.url + "badges.html");
      Locator badges = page.locator("colophon-badge button");
      Expect.that(badges)
          .hasText(new String[] {"Signed", "Similar", "Changed", "Invalid", "Signed"});
      assertThat(
              page.evaluate(
                  "() => { const seen = new PerformanceObserver(() => {});"
                      + " seen.observe({type: 'layout-shift', buffered: true});"
                      + " return seen.takeRecords().length; }"))
          .isEqualTo(0);
      page.evaluate(Files.readString(Node.MODULES.resolve("axe-core/axe.min.js")));
      for (ColorScheme scheme : List.of(ColorScheme.LIGHT, ColorScheme.DARK)) {
        page.emulateMedia(new Page.EmulateMediaOptions().setColorScheme(scheme));
        badges.nth(scheme == ColorScheme.LIGHT ? 1 : 3).click();
        page.locator("summary:visible").first().click();
        assertThat(page.evaluate("axe.run().then(({violations}) => JSON.stringify(violations))"))
            .isEqualTo("[]");
        Chromium.screenshot(page, scheme == ColorScheme.LIGHT ? "element" : "element-dark");
        page.keyboard().press("Escape");
      }
      page.setViewportSize(340, 560);
      badges.first().click();
      BoundingBox card = page.locator("[role=dialog]:visible").boundingBox();
      Chromium.screenshot(page, "element-phone");
      assertThat(card.x).isBetween(0.0, 340 - card.width);
      assertThat(card.y).isBetween(0.0, 560 - card.height);
    }
  }
}
