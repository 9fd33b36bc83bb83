package dev.colophon.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import dev.colophon.e2e.publisher.Engine;
import dev.colophon.e2e.publisher.Studio;
import dev.colophon.json.JsonObject;
import dev.colophon.json.JsonReader;
import dev.colophon.testing.Run;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** From a real WordPress client, through the server, to a reader's badge. */
class WordPressClientTest extends WithExtension {
  @ParameterizedTest
  @EnumSource(Engine.class)
  void whatWpapiPublishesIsGreenUntilItIsRevoked(Engine engine, @TempDir Path folder)
      throws Exception {
    try (Studio studio = new Studio(folder.resolve("home"), engine, HOST)) {
      Path picture = Files.write(folder.resolve("poster.jpg"), Studio.photograph(1200, 800));
      Run run =
          Node.run(
              folder,
              "--no-deprecation",
              Node.SCRIPTS.resolve("wpapi.js"),
              studio.origin,
              studio.admin.name(),
              studio.admin.password(),
              picture);
      assertThat(run.err()).as("a warning of a fallback, or a failure").isEmpty();
      JsonObject published = JsonReader.readObject(run.out());

      Page page = browser.open(published.text("link"));
      Expect.that(badges(page)).hasAttribute("aria-label", Pattern.compile(GREEN));
      Chromium.screenshot(page, "published-post");
      Chromium.screenshot(
          browser.open(studio.origin.replace("localhost", HOST)), "published-front");

      studio.admin.post("/colophon/v1/claims/" + published.text("claim") + "/revoke", "").json();
      page.bringToFront();
      page.reload();
      Expect.that(badges(page)).hasAttribute("aria-label", Pattern.compile("revoked"));
    }
  }
}
