package dev.colophon.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.CDPSession;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Mouse;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.AriaRole;
import com.microsoft.playwright.options.BoundingBox;
import com.microsoft.playwright.options.MouseButton;
import dev.colophon.FileSigner;
import dev.colophon.ReasoningSigner;
import dev.colophon.Statement;
import dev.colophon.arp.Arp;
import dev.colophon.testing.LoopbackSite;
import dev.colophon.testing.Samples;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.TestInstance;

/**
 * One browser for a class, and for each test two new sites and the extension as first installed.
 */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class WithExtension {
  static final String HOST = "studio.localhost";
  static final String OTHER_HOST = "other.localhost";
  static final String HTML = "text/html; charset=utf-8";
  static final String JPEG = "image/jpeg";
  static final String IMAGE = "<img src=%s width=300 height=200 alt=''>";
  static final String SIGN = "<meta name=ai-training content=disallowed>";
  static final String GREEN = "Signed by " + HOST;
  static final FileSigner SIGNER = Samples.signer().clock(Clock.systemUTC()).build();
  static final byte[] PLAIN = Samples.picture("rgb.jpg");
  static final byte[] SIGNED = SIGNER.sign(PLAIN, Statement.NONE).bytes();

  Chromium browser;
  LoopbackSite site;
  LoopbackSite other;

  @BeforeAll
  void startBrowser() {
    browser = Chromium.withExtension();
  }

  @AfterAll
  void stopBrowser() {
    if (browser != null) {
      browser.close();
    }
  }

  @BeforeEach
  void startSites() throws IOException {
    site = gallery();
    other = gallery();
    browser.asExtension(
        """
        async doh => {
          await chrome.storage.local.set({doh});
          await chrome.storage.local.remove(["mode", "sites", "keys", "registry"]);
          await chrome.runtime.sendMessage({type: "forget"});
        }\
        """,
        site.resolver());
  }

  @AfterEach
  void stopSites() {
    try {
      browser.closePages();
    } finally {
      site.close();
      other.close();
    }
  }

  static LoopbackSite gallery() throws IOException {
    return new LoopbackSite()
        .serveKeys(SIGNER)
        .serve("/signed.jpg", JPEG, SIGNED)
        .serve("/plain.jpg", JPEG, PLAIN);
  }

  /** Opens a page that shows no sign of claims, unless the markup or the headers hold one. */
  Page show(String html, String... headers) {
    site.serve("/", HTML, "<!doctype html>" + html, headers);
    return browser.open(site.origin(HOST));
  }

  Page showWithSign(String html) {
    return show(SIGN + html);
  }

  String elsewhere(String path) {
    return other.origin(OTHER_HOST) + path;
  }

  void publishStatement(String domain) throws IOException {
    ReasoningSigner signer = new ReasoningSigner(Samples.ARP_KEY);
    String value = signer.recordValue();
    byte[] statement = Samples.reasoning(domain).getBytes(StandardCharsets.UTF_8);
    site.serve(Arp.PATH, "application/json", signer.sign(statement, Instant.now()))
        .record(
            "arp._arp." + domain,
            "TXT",
            "\"%s\" \"%s\"".formatted(value.substring(0, 30), value.substring(30)));
  }

  void set(Map<String, Object> settings) {
    browser.asExtension("settings => chrome.storage.local.set(settings)", settings);
  }

  void stopWorker() {
    try (Page own = browser.openOwn("/page.css")) {
      CDPSession session = browser.context().newCDPSession(own);
      session.send("ServiceWorker.enable");
      session.send("ServiceWorker.stopAllWorkers");
    }
  }

  /** Waits for something that Playwright gets no event for, such as a request at a server. */
  void await(BooleanSupplier condition) {
    Page blank = browser.context().pages().get(0);
    for (int tries = 0; tries < 600 && !condition.getAsBoolean(); tries++) {
      blank.waitForTimeout(50);
    }
    assertThat(condition.getAsBoolean()).as("what was awaited").isTrue();
  }

  static Locator badges(Page page) {
    return page.locator("colophon-badges .badge:visible");
  }

  static Locator card(Page page) {
    return page.locator("colophon-badges [role=dialog]");
  }

  static void press(Page page, String name) {
    page.getByRole(AriaRole.BUTTON, new Page.GetByRoleOptions().setName(name)).first().click();
  }

  /** The popup, once it has heard from the page and nothing is being checked. */
  Page settledPopup() {
    Page popup = browser.openPopup();
    Expect.that(popup.locator("#status")).hasText("Finished checking.");
    return popup;
  }

  /** Opens the context menu on an element, and chooses our item as the browser would report it. */
  void checkThis(Page page, String selector) {
    Locator target = page.locator(selector);
    BoundingBox box = target.boundingBox();
    page.mouse()
        .click(box.x + 20, box.y + 10, new Mouse.ClickOptions().setButton(MouseButton.RIGHT));
    browser.asExtension(
        """
        async ([pageUrl, click]) => {
          const tab = (await chrome.tabs.query({})).find(tab => tab.url === pageUrl);
          await (await import("/worker/menu.js")).checkThis({pageUrl, ...click}, tab);
        }\
        """,
        List.of(
            page.url(),
            target.evaluate("e => e.href ? {linkUrl: e.href} : e.src ? {srcUrl: e.src} : {}")));
  }

  /** The full view that the action opens. */
  Page fullView(Runnable action) {
    action.run();
    await(() -> !fullViews().isEmpty());
    Page full = fullViews().get(0);
    Expect.that(full.locator(".overview")).isVisible();
    return full;
  }

  private List<Page> fullViews() {
    return browser.context().pages().stream()
        .filter(page -> page.url().contains("/full/full.html"))
        .toList();
  }
}
