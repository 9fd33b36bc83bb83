package dev.colophon.javalin.registry;

import dev.colophon.javalin.rest.RestError;
import dev.colophon.jvm.Locations;
import dev.colophon.text.Ascii;
import dev.colophon.web.Addresses;
import dev.colophon.web.Url;
import dev.colophon.web.UrlPaths;
import java.net.URISyntaxException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Gives each address one spelling, so that no other spelling escapes its permission. */
final class Sources {
  static final int MAX_LENGTH = 4000;
  private static final int MAX_SEGMENTS = 100;

  private Sources() {}

  static Optional<Url> parse(String text) {
    if (text.length() > MAX_LENGTH) {
      return Optional.empty();
    }
    try {
      Url url = Url.parse(Locations.of(Locations.typed(text.strip())));
      if (url == null
          || url.isFile()
          || url.toString().length() > MAX_LENGTH
          || Ascii.split(url.path().substring(1), '/').size() > MAX_SEGMENTS) {
        return Optional.empty();
      }
      Url site = new Url(url.scheme(), url.domain(), url.port(), "/", "");
      return Optional.ofNullable(
          site.resolve(site.origin() + UrlPaths.normal(url.path()) + UrlPaths.normal(url.query())));
    } catch (URISyntaxException e) {
      return Optional.empty();
    }
  }

  static Url require(String text, String name) {
    return parse(text)
        .orElseThrow(
            () ->
                RestError.invalid(
                    name,
                    name
                        + " is not an http or https URL without credentials, of up to 100 segments"
                        + " and 4,000 characters when escaped."));
  }

  /** Without doubled or escaped slashes and path parameters, which many servers see through. */
  static Url asServersRead(Url url) {
    String path =
        url.path().replaceAll("%2F|%5C", "/").replaceAll(";[^/]*", "").replaceAll("/+", "/");
    return parse(url.origin() + path + url.query()).orElse(url);
  }

  /** What a policy for this address is filed under. A final slash makes no difference. */
  static String scope(Url url) {
    String path =
        url.path().endsWith("/") ? url.path().substring(0, url.path().length() - 1) : url.path();
    return url.origin() + path + url.query();
  }

  /** Every scope that covers the address on its own origin, the narrowest first. */
  static List<String> scopesOver(Url url) {
    List<String> scopes = new ArrayList<>();
    for (String path = url.path(); ; path = path.substring(0, path.lastIndexOf('/'))) {
      scopes.add(url.origin() + path + url.query());
      scopes.add(url.origin() + path);
      if (path.isEmpty()) {
        return scopes.stream().distinct().toList();
      }
    }
  }

  /**
   * The whole sites whose refusal it inherits: its name's by another scheme, then its parent
   * domains'.
   */
  static List<String> sitesOver(Url url) {
    List<String> sites = new ArrayList<>();
    for (String name = url.host(); !name.isEmpty(); ) {
      sites.add(new Url(url.scheme(), name, url.port(), "", "").origin());
      sites.add("https://" + name);
      sites.add("http://" + name);
      boolean hasParent = name.contains(".") && Addresses.parse(name) == null;
      name = hasParent ? name.substring(name.indexOf('.') + 1) : "";
    }
    return sites.stream().distinct().filter(site -> !site.equals(url.origin())).toList();
  }
}
