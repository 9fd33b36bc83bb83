package dev.colophon.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.AriaRole;
import com.microsoft.playwright.options.ColorScheme;
import dev.colophon.Statement;
import dev.colophon.crypto.KeyText;
import dev.colophon.json.JsonObject;
import dev.colophon.testing.Run;
import dev.colophon.testing.Samples;
import dev.colophon.testing.Shared;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The card, the popup, the full view and the options, as people with any needs use them. */
class ExtensionViewsTest extends WithExtension {
  private static final String OPTIONS = "/options/options.html";

  private Page showWork(Statement statement) {
    site.serve("/work.jpg", JPEG, SIGNER.sign(PLAIN, statement).bytes())
        .serve("/robots.txt", "text/plain", "AI-Training: disallowed");
    return show(IMAGE.formatted("/work.jpg"));
  }

  /** Runs axe-core in the light and in the dark, and keeps a picture of each. */
  private static void expectAccessible(Page page, String within, String name) throws IOException {
    Path axe = Shared.ROOT.resolve("node_modules/axe-core/axe.min.js");
    page.evaluate("() => {" + Files.readString(axe) + "\n}");
    for (ColorScheme scheme : List.of(ColorScheme.LIGHT, ColorScheme.DARK)) {
      page.emulateMedia(new Page.EmulateMediaOptions().setColorScheme(scheme));
      Object violations =
          page.evaluate(
              """
              async within => {
                const {violations, passes} = await axe.run(within);
                if (!passes.some(rule => rule.id === "color-contrast")) return "nothing was judged";
                return violations.flatMap(v => v.nodes.map(node => `${v.id}: ${node.html}`));
              }\
              """,
              within);
      assertThat(violations).as(name + " " + scheme).isEqualTo(List.of());
      Chromium.screenshot(page, "axe-" + name + (scheme == ColorScheme.DARK ? "-dark" : ""));
    }
  }

  private static Locator value(Locator view, String label) {
    return view.locator(".verdict dt:text-is('" + label + "') + dd");
  }

  @Test
  void theCardAnswersAReadersQuestionsAndWorksByKeyboard() throws IOException {
    Page page = showWork(Statement.NONE.withLicense("CC-BY-NC-4.0"));
    Locator badge = Expect.badge(page, GREEN);
    page.keyboard().press("Tab");
    page.keyboard().press("Enter");
    Locator card = card(page);
    Expect.that(card).isFocused();
    Expect.that(badge).hasAttribute("aria-expanded", "true");
    Expect.that(value(card, "Who signed")).containsText(HOST);
    Expect.that(value(card, "When")).containsText("20");
    Expect.that(card.locator(".summary")).containsText("unchanged since it was signed");
    Expect.that(value(card, "Licence"))
        .hasText("CC-BY-NC-4.0 (reuse with credit, not commercially)");
    Expect.that(value(card, "AI use")).hasText("Not stated");
    Expect.that(value(card, "AI training")).hasText("Not allowed");

    page.keyboard().press("Tab");
    page.keyboard().press("Enter");
    Expect.that(card.locator("li.passed").first()).isVisible();
    // axe-core can work out colours only inside the body.
    page.evaluate("document.body.moveBefore(document.querySelector('colophon-badges'), null)");
    expectAccessible(page, "colophon-badges", "card");
    page.keyboard().press("Escape");
    Expect.that(card).hasCount(0);
    Expect.that(badge).isFocused();
  }

  @Test
  void aBadgesNameHoldsTheWordOnIt() {
    SIGNER.keyDocuments().keySet().forEach(path -> site.serve(path, HTML, "<p>Not here"));
    Expect.that(badges(showWork(Statement.NONE)))
        .hasAccessibleName("Colophon: valid. Signed with an unknown key (Signed, with limits)");
  }

  @Test
  void theShortcutOpensEachCardInTurn() {
    Page page =
        showWithSign(IMAGE.formatted("/signed.jpg") + IMAGE.formatted(elsewhere("/signed.jpg")));
    Expect.that(badges(page)).hasCount(2);
    for (String host : List.of(HOST, OTHER_HOST, HOST)) {
      browser.asExtension(
          """
          async url => chrome.tabs.sendMessage(
              (await chrome.tabs.query({})).find(tab => tab.url === url).id, {type: "nextCard"})\
          """,
          page.url());
      Expect.that(card(page).locator(".headline")).hasText("Signed by " + host);
    }
  }

  @Test
  void thePopupShowsTheCheckedBytesWhateverThePageDraws() throws IOException {
    publishStatement(HOST);
    Page page = showWork(Statement.NONE);
    page.evaluate("document.images[0].style.filter = 'brightness(0)'");
    Page popup = settledPopup();
    Locator thumbnail = popup.locator("h3 img");
    assertThat(
            (Integer)
                thumbnail.evaluate(
                    """
                    async image => {
                      await image.decode();
                      const context = new OffscreenCanvas(8, 8).getContext("2d");
                      context.drawImage(image, 0, 0, 8, 8);
                      return new Set(context.getImageData(0, 0, 8, 8).data).size;
                    }\
                    """))
        .as("distinct levels in the thumbnail")
        .isGreaterThan(20);
    popup.locator("summary").first().click();
    expectAccessible(popup, "html", "popup");
    Page full = fullView(() -> popup.locator("article button").last().click());
    Expect.that(full.locator("h2").first()).hasText("work.jpg");
  }

  @Test
  void theFullViewShowsEverythingAndItsEvidenceReplays(@TempDir Path folder) throws Exception {
    Page page = showWork(Statement.NONE.withDescription("A print"));
    Expect.badge(page, GREEN).click();
    Page full = fullView(() -> press(page, "Full report"));
    Expect.that(full.locator("h3 b")).hasText(new String[] {"ARR", "AIOSchema", "ATPE"});
    Expect.that(full.locator("li.passed:has-text('Signature')").first()).isVisible();
    Expect.that(full.locator("main")).containsText("from the browser's cache");
    Locator raw = full.locator("details:has(summary:text-is('Raw claim'))").first();
    raw.locator("summary").click();
    Expect.that(raw.locator("pre")).containsText("\"signature\"");
    expectAccessible(full, "html", "full");

    Path evidence = folder.resolve("evidence.json");
    full.waitForDownload(() -> press(full, "Save evidence")).saveAs(evidence);
    Run replay = Colophon.run(folder, "verify", "--replay", evidence);
    assertThat(replay.exit()).as(replay.toString()).isZero();
    assertThat(replay.out()).contains(GREEN);

    page.close();
    full.reload();
    Expect.that(full.locator("main")).containsText("The page no longer shows this");
  }

  @Test
  void theFullViewChecksALocalFileWithItsSidecar(@TempDir Path folder) throws IOException {
    String sidecar = SIGNER.signBeside(PLAIN, Statement.NONE).sidecars().get(".aios.json");
    Page full = browser.openOwn("/full/full.html");
    Expect.that(full.locator("input")).isVisible();
    full.locator("input")
        .setInputFiles(
            new Path[] {
              Files.writeString(folder.resolve("my work.jpg.aios.json"), sidecar),
              Files.write(folder.resolve("my work.jpg"), PLAIN)
            });
    Expect.that(full.locator("h3")).containsText("AIOSchema beside the file");
  }

  @Test
  void markupLinksAndDirectionOverridesInAClaimAreHarmlessText() {
    String markup = "<img src=x onerror=alert(1)><a href=javascript:alert(2)>x</a>";
    Page page =
        showWork(
            Statement.NONE
                .withDescription(markup + "\u202Eevil")
                .withLicense("javascript:alert(3)"));
    Expect.badge(page, GREEN).click();
    Page popup = settledPopup();
    Page full = fullView(() -> press(page, "Full report"));
    for (Locator view : List.of(card(page), popup.locator("main"), full.locator("main"))) {
      Expect.that(view).containsText(markup + "\uFFFDevil");
      Expect.that(view).containsText("javascript:alert(3)");
      Expect.that(view.locator("a, [onerror], img:not(.thumbnail)")).hasCount(0);
      assertThat(view.textContent()).doesNotContain("\u202E");
    }
  }

  @Test
  void aPageCannotPressTheCardsButtons() {
    Page page = showWork(Statement.NONE);
    Expect.badge(page, GREEN).dispatchEvent("click");
    Expect.that(card(page)).hasCount(0);
  }

  @Test
  void aPinnedKeyIsNamedToTheReaderButNotToThePage() throws IOException {
    SIGNER.keyDocuments().keySet().forEach(path -> site.serve(path, HTML, "<p>Not here"));
    Page page = showWork(Statement.NONE);
    Expect.badge(page, "Signed with an unknown key");

    Page options = browser.openOwn(OPTIONS);
    options.getByLabel("Name", new Page.GetByLabelOptions().setExact(true)).fill("The studio");
    options.getByLabel("Public key").fill("not a key");
    press(options, "Pin key");
    Expect.that(options.locator("#add-key output")).containsText("Not saved");
    options.getByLabel("Public key").fill(Samples.AIOSCHEMA_KEY.publicKey());
    press(options, "Pin key");
    Expect.that(options.locator("#keys")).containsText(Samples.AIOSCHEMA_KEY.fingerprint());
    options.locator("[name=site]").fill("https://News.Example/today");
    press(options, "Add site");
    Expect.that(options.locator("#sites b")).hasText("news.example");
    expectAccessible(options, "html", "options");

    Expect.badge(page, "Signed with a key you trust").click();
    Expect.that(value(card(page), "Who signed")).hasText("");
    Expect.that(browser.openPopup().locator("main"))
        .containsText("The studio, whose key you pinned");
    press(options, "Remove The studio");
    Expect.badge(page, "Signed with an unknown key");
  }

  @Test
  void aKeyOfAnotherKindIsListedUnderItsOwnFingerprint() throws GeneralSecurityException {
    String key =
        Samples.signedWithP256(JsonObject.EMPTY, "SHA256withECDSA")
            .object("verificationMetadata")
            .text("publicKeyId");
    Page options = browser.openOwn(OPTIONS);
    options.locator("[name=name]").fill("The agency");
    options.getByLabel("Public key").fill(key);
    press(options, "Pin key");
    Expect.that(options.locator("#keys code")).hasText(KeyText.parse(key).fingerprint());
  }

  @Test
  void aSitesSwitchOverridesTheUsualModeAtOnce() {
    Page page = showWork(Statement.NONE);
    Expect.badge(page, GREEN);
    settledPopup().getByLabel("This site").selectOption("demand");
    Expect.that(badges(page)).hasCount(0);

    Page options = browser.openOwn(OPTIONS);
    Expect.that(options.getByLabel("When to check " + HOST)).hasValue("demand");
    press(options, "Remove " + HOST);
    Expect.badge(page, GREEN);
    options.getByRole(AriaRole.RADIO).last().check();
    Expect.that(badges(page)).hasCount(0);
  }

  @Test
  void theResolverCanBeChangedButNotToAnInsecureOne() throws IOException {
    Page options = browser.openOwn(OPTIONS);
    Expect.that(options.locator("[name=doh]")).hasValue(site.resolver());
    options.locator("[name=doh]").fill("http://resolver.test/dns-query");
    press(options, "Save resolver");
    Expect.that(options.locator("#resolver output")).containsText("Not saved");
    options.locator("[name=doh]").fill(other.resolver());
    press(options, "Save resolver");
    Expect.that(options.locator("#resolver output")).hasText("Saved.");

    publishStatement("studio.test");
    site.serve("/", HTML, "<p>Home");
    browser.open(site.origin("studio.test"));
    await(() -> other.paths().contains("/dns-query"));
    assertThat(site.paths()).doesNotContain("/dns-query");
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 3})
  void anUpdateKeepsTheResolverOfAnyFormat(int version) {
    Object migrated =
        browser.asExtension(
            """
            async version => {
              await chrome.storage.local.remove("version");
              await chrome.storage.local.set(version ? {version} : {});
              const {migrateSettings, loadSettings} = await import("/settings.js");
              await migrateSettings();
              return {...await loadSettings(), ...await chrome.storage.local.get("version")};
            }\
            """,
            version);
    assertThat(migrated)
        .isEqualTo(
            Map.of(
                "version",
                Math.max(2, version),
                "doh",
                site.resolver(),
                "mode",
                "automatic",
                "sites",
                Map.of(),
                "registry",
                "",
                "keys",
                List.of()));
  }

  @ParameterizedTest
  @ValueSource(strings = {OPTIONS, "/popup/popup.html", "/full/full.html"})
  void everyMarkedTextHasAMessage(String path) {
    Page page = browser.openOwn(path);
    page.waitForFunction("document.documentElement.dir == 'ltr'");
    Expect.that(page.locator("[data-say]")).not().hasCount(0);
    Expect.that(page.locator("[data-say]:empty")).hasCount(0);
  }
}
