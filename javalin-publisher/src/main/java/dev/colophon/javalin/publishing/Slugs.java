package dev.colophon.javalin.publishing;

import dev.colophon.javalin.store.PlainText;
import java.util.Set;
import java.util.function.Predicate;

/** The names in addresses. */
public final class Slugs {
  private static final int MAX_LENGTH = 100;

  /** Paths that the server has, or may come to need. */
  private static final Set<String> RESERVED =
      Set.of(
          "admin",
          "audit",
          "colophon",
          "content",
          "dns-query",
          "feed",
          "healthz",
          "permissions",
          "readyz",
          "wp-admin",
          "wp-content",
          "wp-json");

  private Slugs() {}

  /** Letters and digits of any script, with hyphens between the words. It may be empty. */
  public static String of(String text) {
    String words =
        PlainText.fold(text).replaceAll("['’]", "").replaceAll("[^\\p{L}\\p{M}\\p{N}_]+", "-");
    return PlainText.cut(words, MAX_LENGTH).replaceAll("^-|-$", "");
  }

  /** The slug, or if that is taken the first with a number after it that is not. */
  public static String free(String slug, long id, Predicate<String> isTaken) {
    String candidate = slug;
    // Past a few, counting on would take longer with each namesake.
    for (long n = 2;
        RESERVED.contains(candidate) || isTaken.test(candidate);
        n = n == 9 ? Math.max(10, id) : n + 1) {
      candidate = slug + '-' + n;
    }
    return candidate;
  }
}
