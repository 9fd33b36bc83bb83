package dev.colophon.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.CDPSession;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Playwright;
import com.microsoft.playwright.PlaywrightException;
import dev.colophon.testing.Shared;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** A real browser that can reach only loopback. */
public final class Chromium implements AutoCloseable {
  public static final Path SCREENSHOTS = Shared.ROOT.resolve("e2e-tests/target/screenshots");
  private static final Path EXTENSION = Shared.ROOT.resolve("browser-extension/target/chromium");

  private final Playwright playwright =
      Playwright.create(
          new Playwright.CreateOptions().setEnv(Map.of("PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD", "1")));
  private final BrowserContext context;
  private final List<String> errors = new ArrayList<>();
  private String extensionOrigin = "";

  private Chromium(List<String> more) {
    List<String> flags =
        new ArrayList<>(
            List.of(
                "--no-proxy-server",
                "--host-resolver-rules=MAP *.test 127.0.0.1, MAP *.localhost 127.0.0.1, MAP *"
                    + " ~NOTFOUND, EXCLUDE 127.0.0.1",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--disable-quic",
                "--no-first-run"));
    flags.addAll(more);
    BrowserType.LaunchPersistentContextOptions options =
        new BrowserType.LaunchPersistentContextOptions().setArgs(flags).setViewportSize(1280, 860);
    // scripts/test names the browser on the PATH, or downloads Playwright's own.
    String named = Objects.toString(System.getenv("COLOPHON_CHROMIUM"), "");
    if (named.equals("playwright")) {
      options.setChannel("chromium");
    } else {
      options.setExecutablePath(
          Path.of(named.isEmpty() ? Shared.program("chromium", "chromium-browser") : named));
    }
    context = playwright.chromium().launchPersistentContext(Path.of(""), options);
    context.onWebError(error -> errors.add(error.error()));
  }

  public static Chromium plain() {
    return new Chromium(List.of());
  }

  static Chromium withExtension() {
    return new Chromium(
        List.of("--disable-extensions-except=" + EXTENSION, "--load-extension=" + EXTENSION));
  }

  public Page open(String url) {
    Page page = context.newPage();
    page.navigate(url);
    return page;
  }

  /** The popup as a tab, where it reports on the web page that was used last. */
  Page openPopup() {
    Page popup = openOwn("/popup/popup.html");
    popup.setViewportSize(400, 600);
    return popup;
  }

  /** One of the extension's own files, where a script may use its APIs. */
  Page openOwn(String path) {
    if (extensionOrigin.isEmpty()) {
      extensionOrigin = findExtension();
    }
    return open(extensionOrigin + path);
  }

  /** Runs a script as the extension, without the effects of opening its popup. */
  Object asExtension(String script, Object argument) {
    try (Page page = openOwn("/page.css")) {
      return page.evaluate(script, argument);
    }
  }

  /** Turns on "Allow in Incognito", which reloads the extension. */
  void allowInPrivateWindows() {
    String id = (String) asExtension("() => chrome.runtime.id", "");
    try (Page settings = open("chrome://extensions")) {
      settings.evaluate(
          """
          async extensionId => {
            const api = chrome.developerPrivate;
            await api.updateProfileConfiguration({inDeveloperMode: true});
            await api.updateExtensionConfiguration({extensionId, incognitoAccess: true});
            while ((await api.getExtensionInfo(extensionId).catch(() => ({}))).state !== "ENABLED") {
              await new Promise(resume => setTimeout(resume, 50));
            }
          }\
          """,
          id);
    }
  }

  public BrowserContext context() {
    return context;
  }

  void useResolver(String doh) {
    asExtension("async doh => (await import('/settings.js')).saveSettings({doh})", doh);
  }

  /** The toolbar button's mark and title for a tab, once its title has been set. */
  String toolbar(Page page) {
    return (String)
        asExtension(
            """
            async url => {
              const {id: tabId} = (await chrome.tabs.query({})).find(tab => tab.url === url);
              for (let tries = 0; tries < 300 && await chrome.action.getTitle({tabId}) === "Colophon"; tries++) {
                await new Promise(resume => setTimeout(resume, 100));
              }
              return `${await chrome.action.getBadgeText({tabId})} ${await chrome.action.getTitle({tabId})}`;
            }\
            """,
            page.url());
  }

  private String findExtension() {
    Page blank = context.pages().get(0);
    CDPSession session = context.newCDPSession(blank);
    List<String> found = new ArrayList<>();
    blank.waitForCondition(
        () -> {
          for (JsonElement target :
              session.send("Target.getTargets").getAsJsonArray("targetInfos")) {
            String url = target.getAsJsonObject().get("url").getAsString();
            if (url.endsWith("/worker/worker.js")) {
              found.add(url.replace("/worker/worker.js", ""));
            }
          }
          return !found.isEmpty() || waitBriefly(blank);
        });
    return found.get(0);
  }

  private static boolean waitBriefly(Page page) {
    page.waitForTimeout(50);
    return false;
  }

  /** Keeps a picture in target/screenshots, for a person to look at. */
  static void screenshot(Page page, String name) {
    page.screenshot(new Page.ScreenshotOptions().setPath(SCREENSHOTS.resolve(name + ".png")));
  }

  /** Closes every page but the first, and fails if one of them threw. */
  public void closePages() {
    Page first = context.pages().get(0);
    CDPSession session = context.newCDPSession(first);
    JsonObject kept = session.send("Target.getTargetInfo").getAsJsonObject("targetInfo");
    // Chromium drops a request to close that meets a navigation, and Page.close then waits for
    // ever.
    first.waitForCondition(
        () -> {
          for (JsonElement target :
              session.send("Target.getTargets").getAsJsonArray("targetInfos")) {
            JsonObject info = target.getAsJsonObject();
            if (info.get("type").equals(kept.get("type"))
                && !info.get("targetId").equals(kept.get("targetId"))) {
              askToClose(session, info);
            }
          }
          return context.pages().size() == 1 || waitBriefly(first);
        });
    session.detach();
    List<String> thrown = List.copyOf(errors);
    errors.clear();
    assertThat(thrown).as("uncaught errors in pages").isEmpty();
  }

  private static void askToClose(CDPSession session, JsonObject target) {
    try {
      session.send("Target.closeTarget", target);
    } catch (PlaywrightException e) {
      assertThat(e).hasMessageContaining("No target with given id");
    }
  }

  @Override
  public void close() {
    context.close();
    playwright.close();
    assertThat(errors).as("uncaught errors in pages").isEmpty();
  }
}
