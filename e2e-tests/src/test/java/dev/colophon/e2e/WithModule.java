package dev.colophon.e2e;

import com.microsoft.playwright.Page;
import dev.colophon.testing.LoopbackSite;
import java.io.IOException;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.TestInstance;

/** One page in Chromium for a class, which has the module as {@code colophon}. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class WithModule {
  LoopbackSite site;
  Chromium browser;
  Page page;

  @BeforeAll
  void start() throws IOException {
    site = new LoopbackSite();
    WasmPackage.serveModule(site);
    browser = Chromium.plain();
    page = browser.open(site.origin("agent.localhost"));
  }

  @AfterAll
  void stop() {
    site.close();
    if (browser != null) {
      browser.close();
    }
  }
}
