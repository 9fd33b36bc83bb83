package dev.colophon.web;

import dev.colophon.text.Ascii;
import org.jspecify.annotations.Nullable;

/**
 * An absolute http, https or file URL, without a fragment. It accepts only what every host reads
 * alike, so that the origin that we reason about is the one that is fetched.
 *
 * @param port the port, or -1 for the scheme's own
 * @param query with its question mark, or empty
 */
public record Url(String scheme, String host, int port, String path, String query) {
  /** The longest subject. Each of a site's rules is compared with its path and query. */
  public static final int MAX_LENGTH = 16_384;

  /** Returns null for anything else, and for a URL with credentials. */
  public static @Nullable Url parse(@Nullable String text) {
    int colon = text == null ? -1 : text.indexOf("://");
    if (text == null || colon < 0) {
      return null;
    }
    String scheme = Ascii.lower(text.substring(0, colon));
    String rest = before(text.substring(colon + 3), '#');
    String location = before(rest, '?');
    String query = rest.substring(location.length());
    String authority = Ascii.lower(before(location, '/'));
    String path =
        location.length() == authority.length() ? "/" : location.substring(authority.length());
    if (scheme.equals("file")) {
      return new Url(scheme, authority, -1, path, "");
    }
    int portAt = authority.indexOf(':', authority.indexOf(']') + 1);
    String host = portAt < 0 ? authority : authority.substring(0, portAt);
    String digits = portAt < 0 ? "" : authority.substring(portAt + 1);
    int usual = scheme.equals("https") ? 443 : scheme.equals("http") ? 80 : -1;
    int port =
        digits.isEmpty()
            ? usual
            : Ascii.isDigits(digits) && digits.length() <= 5 ? Integer.parseInt(digits) : -1;
    if (usual < 0 || port < 0 || port > 0xffff || !isHost(host)) {
      return null;
    }
    return new Url(scheme, host, port == usual ? -1 : port, path, query);
  }

  private static String before(String text, char mark) {
    int at = text.indexOf(mark);
    return at < 0 ? text : text.substring(0, at);
  }

  private static boolean isHost(String host) {
    return host.startsWith("[")
        ? Addresses.parse(host) != null
        : Ascii.isWord(host, "-._")
            && host.length() <= 254
            && !host.startsWith(".")
            && !host.contains("..");
  }

  public boolean isFile() {
    return scheme.equals("file");
  }

  public String authority() {
    return port < 0 ? host : host + ':' + port;
  }

  public String origin() {
    return scheme + "://" + authority();
  }

  public boolean hasOriginOf(@Nullable Url other) {
    return other != null && origin().equals(other.origin());
  }

  /** The host without a final dot. */
  public String domain() {
    return DnsMessage.plainName(host);
  }

  /** Another path, with any query, on the same origin. */
  public Url at(String target) {
    String other = before(target, '?');
    return new Url(scheme, host, port, other, target.substring(other.length()));
  }

  /** RFC 3986 section 5.2. Returns null unless the result is an http or https URL. */
  public @Nullable Url resolve(String reference) {
    String target = before(reference, '#');
    boolean hasScheme = before(before(target, '/'), '?').contains(":");
    String base =
        hasScheme
            ? ""
            : target.startsWith("//")
                ? scheme + ':'
                : target.startsWith("/")
                    ? origin()
                    : target.startsWith("?")
                        ? origin() + path
                        : target.isEmpty()
                            ? toString()
                            : origin() + path.substring(0, path.lastIndexOf('/') + 1);
    Url url = parse(base + target);
    return url == null || url.isFile() ? null : url.at(UrlPaths.withoutDots(url.path) + url.query);
  }

  /** Whether nobody between us and the site can change its answers. */
  public boolean isSecure() {
    return scheme.equals("https") || Addresses.isLoopback(domain());
  }

  /** Whether the host, by its name alone, is on this machine or a private network. */
  public boolean isPrivate() {
    return !isFile() && Addresses.isPrivate(domain());
  }

  @Override
  public String toString() {
    return origin() + path + query;
  }
}
