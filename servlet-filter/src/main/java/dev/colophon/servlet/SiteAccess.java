package dev.colophon.servlet;

import dev.colophon.site.Publication;
import dev.colophon.site.SiteState;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.time.Clock;
import java.util.function.Supplier;

/**
 * What Colophon's own publishing server needs from the filter. Not public API.
 *
 * @hidden
 */
@SuppressWarnings("InvalidBlockTag") // Error Prone does not know this one of Javadoc's own.
public final class SiteAccess {
  private SiteAccess() {}

  public static Site over(Supplier<SiteState> state, Clock clock) {
    return new Site(state, clock);
  }

  /** The claims for the origin that the filter takes a request to be for. */
  public static Publication publication(SiteState state, HttpServletRequest request, Clock clock) {
    return state.at(Exchange.origin(state.settings().domains(), request), clock);
  }

  /** Opens a public response to every origin, without credentials. */
  public static void allowAnyOrigin(HttpServletResponse response) {
    Cors.allow(response);
  }

  public static void answerPreflight(HttpServletResponse response) {
    Cors.answerPreflight(response);
  }

  /** Whether an If-None-Match header names the tag. */
  public static boolean isUnchanged(HttpServletRequest request, String etag) {
    return Validators.matches(request.getHeader("If-None-Match"), etag);
  }
}
