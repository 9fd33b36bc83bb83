package dev.colophon.servlet;

import dev.colophon.Attribution;
import dev.colophon.SignedAttribution;
import dev.colophon.json.JsonReader;
import dev.colophon.peac.Peac;
import dev.colophon.site.Publication;
import dev.colophon.text.Ascii;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.Base64;

/**
 * Signs PEAC attributions for an application behind {@link ColophonFilter}, which serves their
 * keys.
 *
 * <p>Both methods throw {@link IllegalArgumentException} if the attribution breaks one of the
 * protocol's rules, and {@link IllegalStateException} if the site has no key for PEAC.
 */
public final class Attributions {
  static final String SITE = Site.class.getName();
  private static final String COVERED = Attributions.class.getName() + ".covered";

  private Attributions() {}

  /** Signs it, for the application to put in a JSON body, an MCP result or an event stream. */
  public static SignedAttribution sign(HttpServletRequest request, Attribution attribution) {
    Site site = siteOf(request);
    return publication(site, request)
        .attributionSigner()
        .orElseThrow(
            () ->
                new IllegalStateException(
                    "The site has no key for PEAC. In its home folder, run: openssl genpkey"
                        + " -algorithm ed25519 -out keys/peac.pem. In code, call"
                        + " Site.Builder.peacKey."))
        .sign(attribution, site.clock().instant());
  }

  /**
   * Signs it, has the filter serve it, and links the response to it. Call it before writing the
   * body. If it names an output, the filter adds nothing to that body.
   */
  public static void attach(
      HttpServletRequest request, HttpServletResponse response, Attribution attribution) {
    if (response.isCommitted()) {
      throw new IllegalStateException("Attach the attribution before the body is written.");
    }
    Site site = siteOf(request);
    String jws = sign(request, attribution).jws();
    String path = site.state().attributions().keep(jws, site.clock().instant());
    response.addHeader(
        "Link",
        '<'
            + publication(site, request).origin().origin()
            + path
            + ">; rel=\""
            + Peac.RELATION
            + '"');
    response.addHeader("Access-Control-Expose-Headers", "Link");
    byte[] payload = Base64.getUrlDecoder().decode(Ascii.split(jws, '.').get(1));
    if (JsonReader.readObject(payload).object("evidence").has("output_hash")) {
      request.setAttribute(COVERED, true);
    }
  }

  /** Whether an attribution holds the hash of the body, which must then go out as it is. */
  static boolean coverBody(HttpServletRequest request) {
    return request.getAttribute(COVERED) != null;
  }

  private static Site siteOf(HttpServletRequest request) {
    if (request.getServletContext().getAttribute(SITE) instanceof Site site) {
      return site;
    }
    throw new IllegalStateException("This application has no ColophonFilter.");
  }

  private static Publication publication(Site site, HttpServletRequest request) {
    return SiteAccess.publication(site.state(), request, site.clock());
  }
}
