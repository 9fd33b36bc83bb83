package dev.colophon.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.BoundingBox;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The extension leaves the page alone, and its badges sit on their pictures and nothing else. */
class ExtensionPlacementTest extends WithExtension {
  private static final String PICTURE = IMAGE.formatted("/signed.jpg");
  private static final String BADGE =
      "document.querySelector('colophon-badges').shadowRoot.querySelector('.badge')";

  /** Waits until the badge is this far inside the picture's right and top edges. */
  private static void expectInset(Page page, int right, int top) {
    page.waitForFunction(
        """
        ([right, top]) => {
          const badge = %s.getBoundingClientRect();
          const picture = document.images[0].getBoundingClientRect();
          return Math.hypot(picture.right - badge.right - right, badge.top - picture.top - top) < 2;
        }\
        """
            .formatted(BADGE),
        List.of(right, top));
  }

  @Test
  void nothingOfThePageChangesOrShifts() {
    Page page =
        showWithSign(
            PICTURE
                + """
                <p style="height: 2000px">Text</p>
                <script>
                  const changes = [];
                  let shift = 0;
                  const state = () => [document.head.outerHTML, document.body.outerHTML,
                      document.documentElement.attributes.length, document.adoptedStyleSheets.length,
                      document.documentElement.scrollWidth, document.documentElement.scrollHeight].join();
                  new PerformanceObserver(list => list.getEntries().forEach(e => shift += e.value))
                      .observe({type: "layout-shift"});
                  addEventListener("DOMContentLoaded", () => {
                    window.before = state();
                    new MutationObserver(records => changes.push(...records.map(r =>
                        `${r.target.nodeName} ${r.addedNodes[0]?.nodeName}`)))
                        .observe(document, {subtree: true, childList: true, attributes: true});
                  });
                </script>
                """);
    Expect.badge(page, GREEN);
    page.evaluate("scrollTo(0, 100)");
    expectInset(page, 8, 164);
    Expect.badge(page, GREEN).click();
    Expect.that(card(page)).containsText("Not stated, which is not consent");
    assertThat(page.evaluate("changes")).isEqualTo(List.of("HTML COLOPHON-BADGES"));
    assertThat(page.evaluate("state()")).isEqualTo(page.evaluate("before"));
    assertThat(page.evaluate("shift")).isEqualTo(0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          <style>html { zoom: 1.5 }</style>%s                                        | 8   | 8
          <div style="width: 150px; height: 150px; overflow: hidden">%s</div>        | 158 | 8
          <div style="display: contents; overflow: hidden">%s</div>                  | 8   | 8
          <div style="transform: translate(90px, 120px) scale(.8)">%s</div>          | 8   | 8
          <style>html { transform: scale(.7) }</style>%s                             | 8   | 8
          <style>img { position: absolute }</style><p style="overflow: hidden">%s</p>| 8   | 8
          <html dir=rtl>%s                                                           | 8   | 8
          <a href=/ style="pointer-events: none">%s</a>                              | 8   | 8
          """)
  void aBadgeSitsOnTheVisiblePartOfItsPicture(String layout, int right, int top) {
    Page page = showWithSign(layout.formatted(PICTURE));
    Expect.badge(page, GREEN);
    expectInset(page, right, top);
  }

  @ParameterizedTest
  @ValueSource(strings = {"rotate: 40deg", "clip-path: circle(30%)", "border-radius: 50%"})
  void aBadgeStaysOnAPictureThatDoesNotFillItsBox(String style) {
    Page page = showWithSign("<style>img { margin: 99px; %s }</style>".formatted(style) + PICTURE);
    BoundingBox badge = Expect.badge(page, GREEN).boundingBox();
    assertThat(
            page.evaluate(
                "([x, y]) => document.elementsFromPoint(x, y).includes(document.images[0])",
                List.of(badge.x + badge.width - 14, badge.y + 14)))
        .isEqualTo(true);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "scrollTo(0, 70)",
        "box.scrollTop = 60",
        "box.style.transition = 'translate .3s'; box.style.translate = '200px 90px'",
        "box.animate({translate: '200px 0'}, {duration: 300, fill: 'forwards'}).finished",
        "box.before('More'); box.style.zoom = 1.2"
      })
  void aBadgeFollowsItsPicture(String move) {
    Page page =
        showWithSign(
            "<style>body { height: 3000px } img { margin: 100px 0 900px }</style>"
                + "<div id=box style='height: 500px; overflow: auto'>%s</div>".formatted(PICTURE));
    Expect.badge(page, GREEN);
    page.evaluate("async () => { await eval(`" + move + "`); }");
    page.waitForFunction("document.getAnimations().every(a => a.playState == 'finished')");
    expectInset(page, 8, 8);
  }

  @ParameterizedTest
  @ValueSource(strings = {"background: white", "backdrop-filter: blur(4px)"})
  void aBadgeKeepsOutFromOverAStickyHeader(String look) {
    Page page =
        showWithSign(
            "<body style='height: 3000px; margin: 0'>"
                + "<header style='position: sticky; top: 0; height: 90px; %s'></header>"
                    .formatted(look)
                + PICTURE);
    Expect.badge(page, GREEN);
    page.evaluate("scrollTo(0, 40)");
    expectInset(page, 8, 164);
    page.evaluate("scrollTo(0, 190)");
    Expect.that(badges(page)).hasCount(0);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "add('<img src=/plain.jpg width=300 height=200 style=\"position: absolute; left: 8px\">')",
        "add('<img src=/plain.jpg width=300 inert style=\"position: absolute; left: 8px\">')",
        "add('<dialog>Hello</dialog>').showModal()",
        "add('<p role=dialog style=\"position: fixed; inset: 0; margin: 0; background: #0003\">')",
        "add('<p popover style=\"margin: 0; width: 400px; height: 300px\">').showPopover()",
        "document.images[0].style.opacity = 0.01",
        "document.images[0].style.content = 'url(/plain.jpg)'",
        "document.images[0].style.cssText = 'position: fixed; top: 100%'"
      })
  void aPictureThatIsCoveredOrNotSeenLosesItsBadge(String change) {
    Page page =
        showWithSign(
            PICTURE
                + "<script>function add(html) { document.body.insertAdjacentHTML('beforeend',"
                + " html); return document.body.lastChild }</script>");
    Expect.badge(page, GREEN);
    page.evaluate(change);
    Expect.that(badges(page)).hasCount(0);
  }

  @Test
  void aPictureInAModalDialogHasABadgeThatWorksAndLeavesTheDialogAlone() {
    Page page =
        showWithSign(
            IMAGE.formatted("/signed.jpg?behind")
                + "<dialog id=d onclick='this.close()'>%s</dialog>".formatted(PICTURE));
    Expect.badge(page, GREEN);
    Object before = page.evaluate("d.showModal(); d.outerHTML");
    Expect.that(page.locator(".raised .badge")).isVisible();
    Expect.that(badges(page)).hasCount(1);
    BoundingBox badge = badges(page).boundingBox();
    page.mouse().click(badge.x + 14, badge.y + 14);
    card(page).locator("summary").first().click();
    Expect.that(card(page).locator("li.passed").first()).isVisible();
    Chromium.screenshot(page, "dialog");

    page.keyboard().press("Escape");
    Expect.that(card(page)).hasCount(0);
    page.mouse().click(badge.x + 14, badge.y + 14);
    Expect.that(card(page)).isVisible();
    page.mouse().click(5, 5);
    Expect.that(card(page)).hasCount(0);
    assertThat(page.evaluate("d.outerHTML")).isEqualTo(before);

    page.evaluate("d.close()");
    Expect.that(page.locator(".layer:not(.raised) .badge:visible")).hasCount(1);
    Expect.that(badges(page)).hasCount(1);
  }

  @Test
  void anIconGetsNoBadgeUntilItGrows() {
    Page page =
        showWithSign(
            "<img src=/signed.jpg width=32 height=32>"
                + "<p style='height: 99px; background: url(/signed.jpg) 0 0 / 16px no-repeat'>");
    Expect.that(settledPopup().locator("main")).containsText("There are none to check");
    Expect.that(page.locator("colophon-badges")).hasCount(0);
    page.evaluate("Object.assign(document.images[0], {width: 300, height: 200})");
    Expect.badge(page, GREEN);
    page.evaluate("Object.assign(document.images[0], {width: 32, height: 32})");
    Expect.that(badges(page)).hasCount(0);
  }

  @Test
  void aStrictPolicyNeitherStopsTheBadgeNorHearsOfIt() {
    site.serve(
        "/watch.js",
        "text/javascript",
        "var broken = []; onsecuritypolicyviolation = e => broken.push(e.violatedDirective)");
    Page page =
        show(
            "<script src=/watch.js></script>" + PICTURE,
            "Content-Security-Policy",
            "default-src 'none'; img-src 'self'; script-src 'self'; trusted-types 'none';"
                + " require-trusted-types-for 'script'");
    Expect.badge(page, GREEN).click();
    Expect.that(badges(page)).hasCSS("background-color", "rgb(23, 117, 63)");
    Expect.that(card(page)).hasCSS("border-radius", "12px");
    assertThat(page.evaluate("broken")).isEqualTo(List.of());
  }
}
