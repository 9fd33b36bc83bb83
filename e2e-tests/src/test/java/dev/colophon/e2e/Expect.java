package dev.colophon.e2e;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.assertions.LocatorAssertions;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import com.microsoft.playwright.options.AriaRole;

/** Playwright's waiting assertions, with patience enough for a busy machine. */
public final class Expect {
  static {
    PlaywrightAssertions.setDefaultAssertionTimeout(30_000);
  }

  private Expect() {}

  public static LocatorAssertions that(Locator locator) {
    return PlaywrightAssertions.assertThat(locator);
  }

  /** The visible badge whose accessible name contains the text. */
  static Locator badge(Page page, String name) {
    Locator badge = page.getByRole(AriaRole.BUTTON, new Page.GetByRoleOptions().setName(name));
    that(badge).isVisible();
    return badge;
  }
}
