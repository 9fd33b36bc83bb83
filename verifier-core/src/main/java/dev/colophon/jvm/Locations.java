package dev.colophon.jvm;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.colophon.text.Ascii;
import dev.colophon.text.Normalising;
import dev.colophon.web.DnsMessage;
import dev.colophon.web.Url;
import dev.colophon.web.UrlPaths;
import java.net.IDN;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Turns the JDK's URIs, paths and names into the ASCII that the core works with. */
public final class Locations {
  private static final String SAFE = ":/?@!$&'()*+,;=%";
  private static final Pattern STRAY_PERCENT = Pattern.compile("%(?![0-9a-fA-F]{2})");

  /** Sharp s, final sigma, and the two joiners. */
  private static final String DEVIATIONS = "\u00df\u03c2\u200c\u200d";

  private Locations() {}

  /** Anything but an http or https URL comes out as text that the core refuses. */
  public static String of(URI url) {
    String authority = url.getRawAuthority();
    String scheme = Objects.toString(url.getScheme(), "");
    if (scheme.equalsIgnoreCase("file")) {
      // A program that checks its users' URLs must not be led to its own disk.
      return "file:" + url.getRawSchemeSpecificPart().replaceFirst("^/+", "/").replace(":", "%3A");
    }
    if (authority == null) {
      return url.toString();
    }
    String host =
        Ascii.isAscii(authority)
            ? authority
            : asciiName(authority.replaceFirst(":\\d*$", ""))
                + authority.replaceFirst("^.*?(:\\d*)?$", "$1");
    String query = url.getRawQuery() == null ? "" : '?' + url.getRawQuery();
    // A password must not reach a report; the mark that is left makes the core refuse the URL.
    return scheme + "://" + host.replaceFirst("^.*@", "…@") + escape(url.getRawPath() + query);
  }

  public static String of(Path file) {
    String url = file.toAbsolutePath().toUri().toASCIIString();
    return url.startsWith("file:/") && !url.startsWith("file://")
        ? "file://" + url.substring("file:".length())
        : url;
  }

  /** Whether a file's name says that it is HTML. */
  public static boolean isPage(Path file) {
    return file.toString().matches("(?is).*\\.html?");
  }

  /** A site's origin; throws {@link IllegalArgumentException} if it is not one. */
  public static Url origin(URI site) {
    Url url = Url.parse(site.toString());
    if (url == null || url.isFile()) {
      throw new IllegalArgumentException(
          "The site must be an http or https URL with an ASCII host.");
    }
    return url.at("/");
  }

  /** Reads a URL as people type it, with spaces and other characters that a URI may not hold. */
  public static URI typed(String url) throws URISyntaxException {
    return new URI(escapeAfterAuthority(url.replaceFirst("#.*", ""), Locations::escape));
  }

  /** The name as A-labels; throws {@link IllegalArgumentException} if it is not a domain. */
  public static String domain(String name) {
    String ascii = Ascii.lower(asciiName(name.strip().replaceFirst("\\.$", "")));
    if (!DnsMessage.isName(ascii)) {
      throw new IllegalArgumentException("it is not a domain name such as studio.example");
    }
    return ascii;
  }

  /** The name as A-labels, or the empty string. */
  static String asciiName(String name) {
    if (!Normalising.takesName(name)) {
      return "";
    }
    // The JDK has IDNA 2003, which turns these letters into others and so names another domain.
    if (name.chars().anyMatch(c -> DEVIATIONS.indexOf(c) >= 0)) {
      return "";
    }
    try {
      return IDN.toASCII(name, IDN.ALLOW_UNASSIGNED);
    } catch (IllegalArgumentException e) {
      return "";
    }
  }

  /** The target of a redirect, or null if it is not an http or https URL. */
  public static @Nullable Url resolve(Url from, String location) {
    try {
      // A header's bytes arrive as one character each.
      String target = escapeBytes(location.strip().replaceFirst("#.*", ""), "[]");
      URI next =
          target.startsWith("?")
              ? new URI(toUri(from.at(from.path())) + target)
              : toUri(from).resolve(escapeAfterAuthority(target, rest -> escapeBytes(rest, "")));
      Url url = Url.parse(next.toString());
      return url == null || url.isFile() ? null : url;
    } catch (URISyntaxException | IllegalArgumentException e) {
      return null;
    }
  }

  private static String escapeAfterAuthority(String target, UnaryOperator<String> escape) {
    Matcher authority = Pattern.compile("^(?:[a-zA-Z]+:)?//[^/?]*").matcher(target);
    int from = authority.find() ? authority.end() : 0;
    return target.substring(0, from) + escape.apply(target.substring(from));
  }

  static URI toUri(Url url) {
    return URI.create(url.origin() + escape(url.path() + url.query()));
  }

  private static String escape(String text) {
    return escapeBytes(Ascii.ofBytes(text.getBytes(UTF_8)), "");
  }

  private static String escapeBytes(String bytes, String alsoSafe) {
    return UrlPaths.escape(STRAY_PERCENT.matcher(bytes).replaceAll("%25"), SAFE + alsoSafe);
  }
}
