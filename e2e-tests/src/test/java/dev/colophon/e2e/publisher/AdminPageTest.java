package dev.colophon.e2e.publisher;

import static dev.colophon.e2e.Expect.that;
import static dev.colophon.e2e.publisher.AdminTab.field;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Response;
import com.microsoft.playwright.Route;
import com.microsoft.playwright.options.AriaRole;
import dev.colophon.AiTraining;
import dev.colophon.Badge;
import dev.colophon.ReasoningSigner;
import dev.colophon.Report;
import dev.colophon.e2e.Chromium;
import dev.colophon.javalin.store.Sessions;
import dev.colophon.javalin.store.User;
import dev.colophon.json.JsonObject;
import dev.colophon.json.JsonReader;
import dev.colophon.site.Policy;
import dev.colophon.testing.Samples;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.regex.Pattern;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The admin page in Chromium, on a real server. Every test also watches the page's CSP. */
class AdminPageTest {
  private static final String LOCAL = "studio.localhost";
  private static final String MARKUP = "<img src=x onerror=alert(1)><b>bold";

  private static Chromium browser;

  @TempDir Path folder;
  private AdminSite site;
  private AdminTab tab;
  private String password;

  @BeforeAll
  static void startBrowser() {
    browser = Chromium.plain();
    browser.context().grantPermissions(List.of("clipboard-read", "clipboard-write"));
  }

  @AfterAll
  static void stopBrowser() {
    browser.close();
  }

  @AfterEach
  void stop() {
    try {
      browser.context().clearCookies();
      browser.closePages();
      assertThat(tab.violations).isEmpty();
    } finally {
      site.close();
    }
  }

  private void start(String domain) throws IOException {
    site = new AdminSite(folder.resolve("home"), domain);
    password = site.addUser("ada", User.Role.ADMINISTRATOR);
    tab = new AdminTab(browser, site);
  }

  private void startAt(String section) throws IOException {
    start(LOCAL);
    tab.logIn("ada", password);
    tab.open(section);
  }

  private Path picture(String name) throws IOException {
    return Files.write(folder.resolve(name), Samples.picture("rgb.jpg"));
  }

  /** Returns the file's public address. */
  private String sign(Path file) {
    tab.drop(file);
    Locator upload = tab.upload(file.getFileName().toString());
    that(upload.locator(".pill")).hasText("Signed");
    return upload.getByRole(AriaRole.LINK).getAttribute("href");
  }

  private void save() {
    tab.press("Save");
    that(tab.shown(".savebar")).containsText("Saved and published.");
  }

  private static void expectFault(Locator field, String words) {
    that(field).hasAttribute("aria-invalid", "true");
    that(field).hasAccessibleDescription(Pattern.compile(words));
  }

  private Badge badgeOf(String url) {
    return site.verify(url).lead().orElseThrow().badge();
  }

  private List<Policy> policies() {
    return site.home.load().settings().policies();
  }

  @Test
  void leadsFromFirstRunToAnUploadThatVerifies() throws IOException {
    start(LOCAL);
    that(tab.shown("#login")).containsText("colophon user add NAME");
    tab.expectAccessible("login");
    tab.logIn("ada", password);
    that(tab.shown(".tally")).hasText("2 of 4 steps done");
    that(tab.step(1)).containsText("Local name");
    that(tab.step(3)).containsText("Studio Example: A small print studio.");

    tab.open("Set a policy");
    tab.press("Add a policy");
    save();
    tab.open("Start");
    that(tab.step(2)).containsText("For the site as a whole: not allowed.");
    tab.open("Upload a file");
    tab.field("Intent").fill("A poster for the spring fair");
    tab.field("Licence").fill("CC-BY-4.0");
    tab.field("Use of AI").selectOption("assisted");
    tab.field("AI model").fill("Sketcher 2");
    tab.field("A person reviewed the result").check();
    tab.field("AI training").selectOption("allowed");
    String url = sign(picture("Spring fair.jpg"));
    that(tab.upload("Spring fair.jpg"))
        .containsText("AI helped to make it, and a person reviewed it");
    tab.expectAccessible("upload");

    Report report = site.verify(url);
    assertThat(report.lead().orElseThrow().badge()).isEqualTo(Badge.VERIFIED);
    assertThat(report.aiTraining()).isEqualTo(AiTraining.ALLOWED);
    assertThat(report.toJson()).contains("A poster for the spring fair", "CC-BY-4.0", "Sketcher 2");
    tab.open("Start");
    that(tab.shown(".tally")).hasText("All set");
  }

  @Test
  void resumesAfterAReloadAndKeepsNoPassword() throws IOException {
    start(LOCAL);
    tab.logIn("ada", "wröng ✓");
    that(tab.shown("#login .alert")).hasText("The name or the application password is wrong.");
    tab.logIn("ada", password);
    tab.open("Claims");
    that(tab.page.locator("input[type=password]")).hasCount(0);
    assertThat(tab.page.evaluate("[document.cookie, localStorage.length, sessionStorage.length]"))
        .isEqualTo(List.of("", 0, 0));

    tab.page.reload();
    that(tab.shown(".view")).containsText("Nothing is signed yet.");
    tab.press("Log out");
    that(tab.field("Application password")).isVisible();
    tab.page.reload();
    that(tab.field("Application password")).isVisible();
  }

  @Test
  void keepsEditsThroughAnEndedSession() throws IOException {
    startAt("Description");
    tab.field("Tagline").fill("Ink on everything");
    site.advance(Sessions.LIFETIME.plusSeconds(1));
    tab.press("Save");
    that(tab.shown("#login")).containsText("Your session has ended.");
    tab.logIn("ada", password);

    that(tab.shown(".savebar")).containsText("Saved and published.");
    that(tab.field("Tagline")).hasValue("Ink on everything");
    assertThat(site.home.reasoning().object("identity").text("tagline"))
        .isEqualTo("Ink on everything");
  }

  @Test
  void savesNoEditsAsTheNextUserToLogIn() throws IOException {
    startAt("Description");
    tab.field("Tagline").fill("Ink on everything");
    site.advance(Sessions.LIFETIME.plusSeconds(1));
    tab.press("Save");
    tab.logIn("bea", site.addUser("bea", User.Role.ADMINISTRATOR));

    that(tab.shown("#account")).containsText("bea");
    that(tab.field("Tagline")).hasValue("");
    assertThat(site.home.reasoning().has("identity")).isFalse();
  }

  /** Copies the record that the page shows last into DNS. */
  private void publishRecord() throws IOException {
    Locator copies = tab.page.locator(".record").last().getByRole(AriaRole.BUTTON);
    site.neighbour.record(copy(copies.first()), "TXT", '"' + copy(copies.last()) + '"');
  }

  private String copy(Locator button) {
    button.click();
    that(button).hasText("Copied");
    return (String) tab.page.evaluate("navigator.clipboard.readText()");
  }

  @Test
  void noticesTheRecordInDnsAndChangesTheKey() throws IOException {
    start("studio.test");
    tab.logIn("ada", password);
    that(tab.step(1).locator(".pill")).hasText(new String[] {"To do", "Not in DNS yet"});
    publishRecord();
    that(tab.step(1).locator(".pill")).hasText(new String[] {"Done", "Found in DNS"});

    tab.press("Change the key…");
    tab.press("Make a new key");
    that(tab.page.locator(".record .pill"))
        .hasText(new String[] {"Found in DNS", "Not in DNS yet"});
    tab.press("Switch to the new key");
    that(tab.step(1)).containsText("is not in DNS yet, so the old key still signs.");
    tab.expectAccessible("rotation");
    publishRecord();
    tab.press("Check again");
    that(tab.step(1)).containsText("You can switch to this key now.");
    that(tab.step(1)).not().containsText("the old key still signs");
    tab.press("Switch to the new key");
    that(tab.step(1)).containsText("Keep the record of the earlier key arp until 31 May 2027.");
    assertThat(site.home.arpKeys(site.home.load().settings()).rotation().active())
        .isEqualTo("arp20270301");
  }

  @Test
  void callsDnsDoneOnlyForTheSitesOwnKey() throws IOException {
    start("studio.test");
    site.neighbour.on("/dns-query", exchange -> exchange.sendResponseHeaders(503, -1));
    tab.logIn("ada", password);
    that(tab.step(1).locator(".pill")).hasText(new String[] {"To do", "Could not ask DNS"});

    site.close();
    site = new AdminSite(folder.resolve("other"), "studio.test");
    ReasoningSigner stranger = new ReasoningSigner(Samples.ARP_KEY);
    site.neighbour.record(
        stranger.recordName("studio.test"), "TXT", '"' + stranger.recordValue() + '"');
    tab.page.navigate(site.origin + "/admin/");
    tab.logIn("ada", site.addUser("ada", User.Role.ADMINISTRATOR));
    that(tab.step(1).locator(".pill")).hasText(new String[] {"To do", "DNS has another key"});
    tab.expectAccessible("start");
  }

  @Test
  void withdrawsDoneWhenTheServerStopsAnswering() throws IOException {
    startAt("Start");
    that(tab.step(1)).containsText("Done");
    tab.page.route("**/wp-json/**", Route::abort);
    tab.press("Check again");
    that(tab.step(1)).containsText("The server did not answer.");
    that(tab.step(1).locator(".pill")).hasCount(0);

    tab.open("Claims");
    that(tab.shown("#trouble")).containsText("The server did not answer.");
    tab.page.unrouteAll();
    tab.press("Try again");
    that(tab.shown(".view")).containsText("Nothing is signed yet.");
  }

  @Test
  void tellsOfEachFileByItself() throws IOException {
    startAt("Upload");
    tab.drop(
        Files.writeString(
            folder.resolve("page.jpg"), "<!doctype html><html><body>Hi</body></html>"),
        Files.writeString(folder.resolve("huge.txt"), "a".repeat(AdminSite.MAX_UPLOAD * 2)),
        Files.createDirectory(folder.resolve("album")),
        Files.write(folder.resolve("plate.png"), Samples.picture("rgb.png")));
    that(tab.upload("plate.png").locator(".pill")).hasText("Signed");
    that(tab.upload("page.jpg")).containsText("not allowed to upload this file type");
    that(tab.upload("huge.txt")).containsText("larger than");
    that(tab.upload("album")).containsText("If it is a folder, drop the files in it.");
    that(tab.shown(".pill.good")).hasCount(1);
    tab.expectAccessible("upload-errors");
  }

  @Test
  void showsTheSignersNotesOnAFileFromTheButton() throws IOException {
    startAt("Upload");
    Path gif = folder.resolve("dot.gif");
    ImageIO.write(new BufferedImage(8, 8, BufferedImage.TYPE_BYTE_INDEXED), "gif", gif.toFile());
    Response answer =
        tab.page.waitForResponse(
            "**/wp/v2/media",
            () -> tab.page.waitForFileChooser(() -> tab.press("Choose files")).setFiles(gif));
    List<String> notes =
        JsonReader.readObject(answer.text()).object("provenance").object("signed").texts("notes");
    assertThat(notes).isNotEmpty();
    that(tab.upload("dot.gif").locator(".notice")).hasText(notes.toArray(String[]::new));
  }

  @Test
  void showsProgressAndCancelsAndTriesAgain() throws IOException {
    startAt("Upload");
    tab.limitUploads(20_000);
    tab.drop(Files.writeString(folder.resolve("long.txt"), "word ".repeat(600_000)));
    Locator state = tab.upload("long.txt").locator(".pill");
    that(state).hasText(Pattern.compile("Sending, [1-9]\\d?%"));
    tab.expectAccessible("upload-progress");
    tab.press("Cancel long.txt");
    that(state).hasText("Cancelled");

    tab.limitUploads(-1);
    tab.press("Try again with long.txt");
    that(state).hasText("Signed");
    tab.open("Claims");
    that(tab.shown(".claim")).hasCount(1);
  }

  @Test
  void previewsPoliciesAndMarksTheirFaults() throws IOException {
    startAt("Training");
    tab.press("Add a policy");
    Locator root = tab.page.locator("fieldset.card").first();
    field(root, "AI training").selectOption("conditional");
    field(root, "Images").check();
    field(root, "Licence").fill("CC-BY-4.0");
    field(root, "Credit").fill("From {source}");
    field(root, "Payment").fill("https://studio.example/rates");
    field(root, "No commercial training").check();
    for (String carrier : List.of("HTTP headers", "Meta tags", "JSON-LD", "robots.txt")) {
      that(tab.named(AriaRole.GROUP, carrier)).containsText("CC-BY-4.0");
    }
    that(tab.named(AriaRole.GROUP, "JSON-LD")).containsText("\"contentTypes\":[\"images\"]");
    tab.expectAccessible("training");

    tab.press("Add a policy");
    Locator second = tab.page.locator("fieldset.card").last();
    field(second, "Path").fill("/");
    expectFault(field(second, "Path"), "Two policies have this path");
    field(second, "Path").fill("drafts");
    field(root, "Licence").fill("<mine>");
    expectFault(field(second, "Path"), "which is not a path");
    expectFault(field(root, "Licence"), "is not a licence");
    that(tab.shown("pre")).hasCount(0);
    tab.press("Save");
    that(field(root, "Licence")).isFocused();
    tab.expectAccessible("training-errors");
    assertThat(policies()).isEmpty();

    field(root, "Licence").fill("CC0-1.0");
    field(second, "Path").fill("/drafts");
    that(tab.named(AriaRole.GROUP, "robots.txt")).containsText("/drafts");
    that(tab.shown("[aria-invalid]")).hasCount(0);
    save();
    Policy whole =
        new Policy(
            "/",
            AiTraining.CONDITIONAL,
            List.of("images"),
            "CC0-1.0",
            "From {source}",
            "https://studio.example/rates",
            true);
    assertThat(policies())
        .containsExactly(
            new Policy("/drafts", AiTraining.DISALLOWED, List.of(), null, null, null, false),
            whole);

    assertThat(browser.open(site.origin + "/robots.txt").content()).contains("/drafts", "CC0-1.0");

    tab.page.reload();
    tab.press("Remove Policy for /drafts");
    save();
    assertThat(policies()).containsExactly(whole);
    tab.open("Start");
    that(tab.step(2)).containsText("For images only: allowed on conditions.");
  }

  @Test
  void marksThePayloadsFaultsBesideTheirFields() throws IOException {
    startAt("Description");
    JsonObject before = site.home.reasoning();
    tab.field("Name").fill("");
    tab.field("Year founded").fill("long ago");
    tab.field("What you are good at").fill("Etching\n" + "x".repeat(81));
    tab.press("Add a correction");
    tab.field("Topic").fill("Opening hours");
    tab.press("Save");
    expectFault(tab.field("Name"), "must be present");
    expectFault(tab.field("Year founded"), "must be an integer");
    expectFault(tab.field("What you are good at"), "Item 2: This must be text of up to 80");
    expectFault(tab.field("The fact"), "must be present");
    that(tab.field("Name")).isFocused();
    tab.expectAccessible("description");
    assertThat(site.home.reasoning()).isEqualTo(before);

    tab.field("Name").fill("Atelier Ada");
    tab.field("Year founded").fill("1998");
    tab.field("What you are good at").fill("Etching\n\nRisograph\n");
    tab.field("The fact").fill("It is closed on Mondays.");
    save();
    that(tab.shown("[aria-invalid]")).hasCount(0);
    assertThat(site.home.reasoning().object("identity"))
        .isEqualTo(
            JsonReader.readObject(
                "{\"founded\": 1998, \"core_competencies\": [\"Etching\", \"Risograph\"]}"));
    String published = tab.named(AriaRole.LINK, "See what is published").getAttribute("href");
    assertThat(browser.open(published).content()).contains("Atelier Ada", "closed on Mondays");
  }

  @Test
  void keepsWhatOnlyTheJsonViewShows() throws IOException {
    startAt("Description");
    tab.press("JSON");
    Locator json = tab.field("The whole payload");
    String first = json.inputValue();
    json.fill("{ not JSON");
    tab.press("Form");
    expectFault(json, "This is not a JSON object");

    json.fill(first.replaceFirst("\\{", "{\"authority\": {\"awards\": [7]},"));
    tab.press("Save");
    expectFault(json, "authority.awards\\[0\\]: This must be text");
    tab.expectAccessible("description-json");
    tab.press("Form");
    that(tab.shown(".view")).containsText("Mend these in the JSON view. authority.awards[0]");

    tab.press("JSON");
    json.fill(first.replaceFirst("\\{", "{\"authority\": {\"awards\": [\"Gold\"]},"));
    tab.press("Form");
    tab.field("Website").fill("https://studio.example");
    tab.open("Claims");
    tab.open("Description");
    save();
    assertThat(site.home.reasoning().object("authority"))
        .isEqualTo(
            JsonReader.readObject(
                "{\"awards\": [\"Gold\"], \"official_website\": \"https://studio.example\"}"));
  }

  @Test
  void renewsAndRevokes() throws IOException {
    startAt("Upload");
    String kept = sign(picture("Harbour.jpg"));
    site.advance(Duration.ofMinutes(1));
    String withdrawn =
        sign(Files.write(folder.resolve("Misprint.png"), Samples.picture("rgb.png")));
    tab.open("Claims");
    Locator harbour = tab.shown(".claim").last();
    that(harbour).containsText("Expires 1 Mar 2032");
    tab.press("Renew Harbour");
    tab.field("New expiry").fill("2040-06-30");
    tab.press("Renew");
    that(harbour).containsText("Expires 30 Jun 2040");

    tab.press("Revoke Misprint");
    tab.page.keyboard().press("Escape");
    that(tab.named(AriaRole.BUTTON, "Revoke Misprint")).isFocused();
    assertThat(badgeOf(withdrawn)).isEqualTo(Badge.VERIFIED);
    tab.page.keyboard().press("Enter");
    tab.field("Reason").fill("The wrong plate");
    tab.expectAccessible("revoke");
    site.advance(Sessions.LIFETIME);
    tab.press("Revoke");
    tab.logIn("ada", password);
    that(tab.shown(".claim .pill")).hasText(new String[] {"Revoked", "Current"});
    that(tab.shown(".claim").first().getByRole(AriaRole.BUTTON)).hasCount(0);
    tab.expectAccessible("claims");
    tab.open("Upload");
    that(tab.shown(".pill")).hasText(new String[] {"Revoked", "Signed"});
    that(tab.upload("Harbour.jpg")).containsText("30 Jun 2040");

    assertThat(badgeOf(withdrawn)).isEqualTo(Badge.REVOKED);
    assertThat(site.home.folder().resolve("revocations.json"))
        .content()
        .contains("The wrong plate");
    assertThat(badgeOf(kept)).isEqualTo(Badge.VERIFIED);
    assertThat(site.verify(kept).toJson()).contains("2040-06-30");
  }

  @Test
  void pagesThroughClaimsAndShowsThemExpire() throws IOException {
    startAt("Upload");
    Path[] files = new Path[11];
    for (int i = 0; i < files.length; i++) {
      files[i] = Files.writeString(folder.resolve("note-" + i + ".txt"), "Note " + i);
    }
    tab.drop(files);
    that(tab.shown(".pill.good")).hasCount(11);
    tab.open("Claims");
    that(tab.shown(".claim")).hasCount(10);
    that(tab.named(AriaRole.BUTTON, "Newer claims")).isDisabled();
    tab.press("Older claims");
    that(tab.shown(".view")).containsText("Page 2 of 2, 11 claims");
    that(tab.shown(".claim")).hasCount(1);

    site.advance(Duration.ofDays(6 * 366));
    tab.press("Newer claims");
    tab.logIn("ada", password);
    that(tab.shown(".claim .pill:text-is('Expired')")).hasCount(10);
  }

  @Test
  void showsAnAuthorOnlyUploadAndTheirOwnClaims() throws IOException {
    startAt("Upload");
    sign(picture("By Ada.jpg"));
    tab.press("Log out");
    tab.logIn("bea", site.addUser("bea", User.Role.AUTHOR));
    that(tab.shown("nav a")).hasText(new String[] {"Upload", "Claims"});

    tab.page.navigate(site.origin + "/admin/#training");
    that(tab.shown("h1")).hasText("Upload");
    sign(picture("By Bea.jpg"));
    tab.open("Claims");
    that(tab.shown(".claim h2")).hasText(new String[] {"By Bea"});
  }

  @Test
  void showsMarkupAsText() throws IOException {
    startAt("Description");
    tab.field("Name").fill(MARKUP);
    save();
    tab.open("Start");
    that(tab.step(3)).containsText(MARKUP);
    tab.open("Upload");
    tab.field("Intent").fill(MARKUP + " intent");
    sign(picture(MARKUP + ".jpg"));
    that(tab.upload(MARKUP)).containsText(MARKUP + " intent");
    tab.open("Claims");
    that(tab.shown(".claim h2")).hasText(MARKUP);
    tab.press("Revoke " + MARKUP);
    that(tab.shown("dialog h2")).containsText(MARKUP);
    that(tab.page.locator("img[src=x]")).hasCount(0);
  }

  /** This also shows that the other tests would notice a violation. */
  @Test
  void runsUnderACspThatRefusesMarkupFromScripts() throws IOException {
    start(LOCAL);
    assertThat(tab.page.evaluate("try { document.body.innerHTML = '<p>' } catch (e) { e.name }"))
        .isEqualTo("TypeError");
    tab.page.waitForCondition(() -> !tab.violations.isEmpty());
    assertThat(tab.violations).containsExactly("require-trusted-types-for");
    tab.violations.clear();
  }

  /** Another port of the same name is the same site, so the browser does send the cookie. */
  @Test
  void refusesAnotherOriginsRequestWithTheCookie() throws IOException {
    startAt("Claims");
    String api = site.origin + "/wp-json/colophon/v1";
    site.neighbour.serve(
        "/",
        "text/html",
        """
        <!doctype html><title>Neighbour</title><form method="post" action="%s/policies">
        <input name="policies[/]" value="allowed"><button>Send</button></form>\
        """
            .formatted(api));
    Page other = browser.open(site.neighbour.origin(LOCAL));
    assertThat(
            other.evaluate(
                "url => fetch(url, {credentials: 'include'}).then(() => 'read', () => 'refused')",
                api + "/session"))
        .isEqualTo("refused");

    Response answer = other.waitForResponse(api + "/policies", () -> other.click("button"));
    assertThat(answer.request().headerValue("Cookie")).contains("colophon_session=");
    assertThat(answer.status()).isEqualTo(401);
    assertThat(policies()).isEmpty();
  }
}
