package dev.colophon.e2e.publisher;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.Gson;
import com.microsoft.playwright.CDPSession;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.AriaRole;
import com.microsoft.playwright.options.BoundingBox;
import com.microsoft.playwright.options.ColorScheme;
import dev.colophon.e2e.Chromium;
import dev.colophon.e2e.Expect;
import dev.colophon.testing.Shared;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The admin page in a browser's tab, used as a person would: by labels and roles. */
final class AdminTab {
  private static final String VIOLATION = "Violated: ";

  final Page page;

  /** The directives of the page's CSP that anything has run into. */
  final List<String> violations = new ArrayList<>();

  private final CDPSession devTools;

  AdminTab(Chromium browser, AdminSite site) {
    page = browser.context().newPage();
    devTools = browser.context().newCDPSession(page);
    page.addInitScript(
        "addEventListener('securitypolicyviolation', event => console.log('%s' + event.effectiveDirective))"
            .formatted(VIOLATION));
    page.onConsoleMessage(
        message -> {
          if (message.text().startsWith(VIOLATION)) {
            violations.add(message.text().substring(VIOLATION.length()));
          }
        });
    page.navigate(site.origin + "/admin/");
  }

  /** By the keyboard alone. */
  void logIn(String name, String password) {
    Expect.that(field("Application password")).isVisible();
    field("Name").fill(name);
    page.keyboard().press("Tab");
    page.keyboard().insertText(password);
    page.keyboard().press("Enter");
  }

  void open(String section) {
    named(AriaRole.LINK, section).click();
  }

  void press(String button) {
    named(AriaRole.BUTTON, button).click();
  }

  Locator named(AriaRole role, String name) {
    return page.getByRole(role, new Page.GetByRoleOptions().setName(name).setExact(true));
  }

  Locator field(String label) {
    return field(page.locator("body"), label);
  }

  static Locator field(Locator within, String label) {
    return within
        .getByLabel(label, new Locator.GetByLabelOptions().setExact(true))
        .filter(new Locator.FilterOptions().setVisible(true));
  }

  /** What is in sight, of all that the selector finds. */
  Locator shown(String selector) {
    return page.locator(selector).filter(new Locator.FilterOptions().setVisible(true));
  }

  Locator step(int number) {
    return page.locator(".steps > li").nth(number - 1);
  }

  Locator upload(String name) {
    return page.locator(".transfers > li").filter(new Locator.FilterOptions().setHasText(name));
  }

  /** Drags files in from outside the browser, with the events that the system would send. */
  void drop(Path... files) {
    Locator zone = page.locator(".drop");
    zone.scrollIntoViewIfNeeded();
    BoundingBox box = zone.boundingBox();
    List<String> paths = Stream.of(files).map(Path::toString).toList();
    Map<String, Object> data = Map.of("items", List.of(), "files", paths, "dragOperationsMask", 1);
    for (String type : List.of("dragEnter", "dragOver", "drop")) {
      send(
          "Input.dispatchDragEvent",
          Map.of("type", type, "x", box.x + 30, "y", box.y + 30, "data", data));
    }
  }

  void limitUploads(int bytesPerSecond) {
    send("Network.enable", Map.of());
    send(
        "Network.emulateNetworkConditions",
        Map.of(
            "offline",
            false,
            "latency",
            0,
            "downloadThroughput",
            -1,
            "uploadThroughput",
            bytesPerSecond));
  }

  private void send(String method, Map<String, Object> parameters) {
    devTools.send(method, new Gson().toJsonTree(parameters).getAsJsonObject());
  }

  /** Runs axe-core in the light, in the dark and on a phone, and keeps a picture of each. */
  void expectAccessible(String name) throws IOException {
    if (page.evaluate("typeof axe").equals("undefined")) {
      Path axe = Shared.ROOT.resolve("node_modules/axe-core/axe.min.js");
      page.evaluate("() => {" + Files.readString(axe) + "\n}");
    }
    judge(name + "-narrow", ColorScheme.LIGHT, 360);
    judge(name + "-dark", ColorScheme.DARK, 1280);
    judge(name, ColorScheme.LIGHT, 1280);
  }

  private void judge(String name, ColorScheme scheme, int width) {
    page.emulateMedia(new Page.EmulateMediaOptions().setColorScheme(scheme));
    page.setViewportSize(width, 860);
    Object faults =
        page.evaluate(
            """
            async () => {
              const {violations, passes} = await axe.run();
              if (!passes.some(rule => rule.id === "color-contrast")) return "nothing was judged";
              if (document.documentElement.scrollWidth > innerWidth) return "it scrolls sideways";
              return violations.flatMap(v => v.nodes.map(node => `${v.id}: ${node.html}`));
            }\
            """);
    page.screenshot(
        new Page.ScreenshotOptions()
            .setFullPage(true)
            .setPath(Chromium.SCREENSHOTS.resolve("admin-" + name + ".png")));
    assertThat(faults).as(name).isEqualTo(List.of());
  }
}
