package dev.colophon.site;

import dev.colophon.jvm.Locations;
import dev.colophon.web.Addresses;
import dev.colophon.web.DnsMessage;
import dev.colophon.web.Url;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.Optional;

/**
 * A name that the site answers to.
 *
 * @param origin its usual origin: HTTPS unless the owner wrote another, or it is on localhost
 * @param isFixed whether the owner wrote the scheme and port
 */
public record Domain(Url origin, boolean isFixed) {
  public static Optional<Domain> parse(String text) {
    try {
      if (text.contains("://")) {
        Url url = Url.parse(Locations.of(new URI(text)));
        boolean isOrigin =
            url != null && !url.isFile() && url.path().equals("/") && url.query().isEmpty();
        return Optional.ofNullable(isOrigin ? url : null)
            .filter(origin -> isName(origin.host()))
            .map(origin -> new Domain(origin, true));
      }
      String name = Locations.domain(text);
      return Optional.ofNullable(
              Url.parse((Addresses.isLocalhost(name) ? "http://" : "https://") + name))
          .filter(origin -> isName(name))
          .map(origin -> new Domain(origin, false));
    } catch (URISyntaxException | IllegalArgumentException e) {
      return Optional.empty();
    }
  }

  private static boolean isName(String host) {
    return DnsMessage.isName(host)
        && Addresses.parse(host) == null
        && (host.contains(".") || host.equals("localhost"));
  }

  public String name() {
    return origin.host();
  }

  public boolean isLocal() {
    return Addresses.isLocalhost(name());
  }
}
